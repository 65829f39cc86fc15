<script setup lang="ts">
import { ArrowLeft, ArrowRight } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import type { Pages } from './paging.ts';

const { pages, what = 'segments' } = defineProps<{ pages: Pages; what?: string }>();
</script>

<template>
  <div v-if="pages.shown.length < pages.total" class="pager row muted small">
    {{ pages.shown[0] + 1 }}–{{ pages.shown[0] + pages.shown.length }} of {{ pages.total }}
    {{ what }}
    <ElButton
      size="small"
      :icon="ArrowLeft"
      :aria-label="`Previous ${what}`"
      :disabled="pages.shown[0] === 0"
      @click="pages.turn(-1)"
    />
    <ElButton
      size="small"
      :icon="ArrowRight"
      :aria-label="`Next ${what}`"
      :disabled="pages.shown.includes(pages.total - 1)"
      @click="pages.turn(1)"
    />
  </div>
</template>

<style scoped>
.pager {
  flex: none;
}
</style>
