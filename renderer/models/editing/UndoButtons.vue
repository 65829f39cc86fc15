<script setup lang="ts">
import { RefreshLeft, RefreshRight } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { onWindow } from '../../common/events.ts';
import { useNavigation, type Screen } from '../../shell/navigation.ts';
import type { History } from './history.ts';

const props = withDefaults(defineProps<{ history: History<unknown>; screen?: Screen }>(), {
  screen: 'models',
});
const navigation = useNavigation();

// A text field and a dialog keep the keys for themselves, and a grid's cell does while it is typed in.
const OWNS_KEYS =
  'input:not([type=checkbox], [type=radio], [data-place]), [data-unsaved], textarea, [role=dialog]';

onWindow('keydown', (event) => {
  if (navigation.screen !== props.screen || !(event.ctrlKey || event.metaKey) || event.altKey)
    return;
  const key = event.key.toLowerCase();
  if ((key !== 'z' && key !== 'y') || (event.target as Element).closest(OWNS_KEYS)) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) props.history.redo();
  else props.history.undo();
});
</script>

<template>
  <ElButton :icon="RefreshLeft" :disabled="!history.canUndo" @click="history.undo()">Undo</ElButton>
  <ElButton :icon="RefreshRight" :disabled="!history.canRedo" @click="history.redo()"
    >Redo</ElButton
  >
</template>
