// The parts of ECharts that are used. It is loaded only when a chart is first shown.
import type { EChartsOption, TooltipComponentOption } from 'echarts';
import {
  BarChart,
  BoxplotChart,
  CustomChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  TreeChart,
} from 'echarts/charts';
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use, type EChartsType } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { SVGRenderer } from 'echarts/renderers';
import { withSafeNames } from '#shared/presentation/charts/safe-names.ts';
import { chartTheme, type Scheme } from '#shared/presentation/charts/theme.ts';

export { drawSvg } from '#shared/presentation/charts/svg.ts';

use([BarChart, BoxplotChart, CustomChart, HeatmapChart, LineChart, ScatterChart, TreeChart]);
use([DataZoomComponent, GridComponent, LegendComponent, MarkLineComponent, TooltipComponent]);
use([VisualMapComponent, LabelLayout, SVGRenderer]);

const PNG_SCALE = 2;

export function createChart(element: HTMLElement, scheme: Scheme): EChartsType {
  return init(element, chartTheme(scheme), { renderer: 'svg' });
}

export function drawOn(chart: EChartsType, option: EChartsOption): void {
  const safe = withTextTooltips(withSafeNames(option));
  chart.setOption({ animation: false, ...safe }, { notMerge: true });
}

/** ECharts takes what a tooltip's formatter returns for HTML. Here it is plain text, with line breaks. */
function withTextTooltips(option: EChartsOption): EChartsOption {
  const series = [option.series ?? []].flat().map((one) => {
    const { tooltip } = one as { tooltip?: TooltipComponentOption };
    return tooltip ? { ...one, tooltip: asText(tooltip) } : one;
  });
  const [tooltip = {}] = [option.tooltip ?? []].flat();
  return { ...option, series, tooltip: asText({ confine: true, ...tooltip }) } as EChartsOption;
}

function asText(tooltip: TooltipComponentOption): TooltipComponentOption {
  const { formatter } = tooltip;
  if (typeof formatter !== 'function') return tooltip;
  return {
    ...tooltip,
    formatter(point, ticket) {
      const element = document.createElement('div');
      element.style.whiteSpace = 'pre';
      element.textContent = String(formatter(point, ticket, () => {}));
      return element;
    },
  };
}

export async function drawPng(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
