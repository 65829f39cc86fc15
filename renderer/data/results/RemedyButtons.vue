<script setup lang="ts">
// A button for each remedy that says what to set.
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { withRemedy } from '#shared/data/settings.ts';
import type { Remedy } from '#shared/support/errors.ts';
import { shorten } from '#shared/support/text.ts';
import { controlOf } from '../../common/remedies.ts';
import { useData } from '../store.ts';

const { remedies = [] } = defineProps<{ remedies?: Remedy[] }>();
const data = useData();

const buttons = computed(() =>
  remedies.flatMap((remedy) => {
    const control = withRemedy({}, remedy) && controlOf(remedy);
    return control ? { remedy, ...control } : [];
  }),
);
</script>

<template>
  <div v-if="buttons.length > 0" class="stack">
    <ElButton
      v-for="{ remedy, label, shown } in buttons"
      :key="shown"
      size="small"
      :title="`Set “${label}” to “${shown}”`"
      @click="data.take(remedy)"
    >
      Set to “{{ shorten(shown, 24) }}”
    </ElButton>
  </div>
</template>

<style scoped>
.stack {
  flex: none;
  gap: 6px;
}

.el-button {
  margin: 0;
}
</style>
