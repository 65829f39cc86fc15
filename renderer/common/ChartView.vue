<script setup lang="ts">
import { Download } from '@element-plus/icons-vue';
import type { ECElementEvent, EChartsOption } from 'echarts';
import type { EChartsType } from 'echarts/core';
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { chartColors, chartTheme, type ChartColors } from '#shared/presentation/charts/theme.ts';
import ActionMenu from './ActionMenu.vue';
import { saveFile } from './files.ts';
import { scheme } from './scheme.ts';

const props = withDefaults(
  defineProps<{
    /** Names the chart for a screen reader, and the exported file. */
    label: string;
    /** Is called again when what it reads changes. A tooltip's formatter gives plain text. */
    option: (colors: ChartColors) => EChartsOption;
    height?: number;
  }>(),
  { height: 280 },
);
const emit = defineEmits<{ pick: [event: ECElementEvent] }>();

const loading = import('./echarts.ts');
const element = useTemplateRef('element');
const library = shallowRef<Awaited<typeof loading>>();
const chart = shallowRef<EChartsType>();

// A screen that is out of view has no size, and a chart cannot be laid out in none.
const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0 || !element.value || !library.value) return;
  if (chart.value) return chart.value.resize();
  chart.value = library.value.createChart(element.value, scheme.value);
  chart.value.on('click', (event) => emit('pick', event as ECElementEvent));
});

onMounted(async () => {
  library.value = await loading;
  if (element.value) observer.observe(element.value);
});

onBeforeUnmount(() => {
  observer.disconnect();
  chart.value?.dispose();
});

watch(scheme, () => chart.value?.setTheme(chartTheme(scheme.value)));

// Drawing gets a task of its own, so that it and the rest of the page do not add up to one long block.
watchEffect(
  (onCleanup) => {
    const [target, echarts] = [chart.value, library.value];
    if (!target || !echarts) return;
    const option = props.option(chartColors[scheme.value]);
    const timer = setTimeout(() => echarts.drawOn(target, option));
    onCleanup(() => clearTimeout(timer));
  },
  { flush: 'post' },
);

async function save(format: 'svg' | 'png'): Promise<void> {
  const { drawSvg, drawPng } = await loading;
  const width = element.value?.clientWidth ?? 800;
  const svg = drawSvg(props.option(chartColors.light), width, props.height);
  await saveFile(props.label, format, format === 'svg' ? svg : await drawPng(svg));
}

const exports = [
  { label: 'Save as SVG', run: () => save('svg') },
  { label: 'Save as PNG', run: () => save('png') },
];
</script>

<template>
  <div class="chart">
    <div
      ref="element"
      role="img"
      :aria-label="label"
      :aria-busy="!chart"
      :style="{ height: `${height}px` }"
    />
    <ActionMenu
      class="export"
      :label="`Export chart: ${label}`"
      :icon="Download"
      :actions="exports"
    />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  min-width: 0;
  padding-right: 28px;
}

.export {
  position: absolute;
  top: 0;
  right: 0;
}
</style>
