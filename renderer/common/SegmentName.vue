<script setup lang="ts">
import { segmentColor } from '#shared/presentation/charts/theme.ts';

defineProps<{ name: string; index: number }>();
</script>

<template>
  <span><span class="swatch" :style="{ background: segmentColor(index) }" />{{ name }}</span>
</template>

<style scoped>
.swatch {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 3px;
}
</style>
