// Draws a chart with no page. It has the parts of ECharts that a report needs; the window adds others.
import type { EChartsOption } from 'echarts';
import {
  BarChart,
  CustomChart,
  HeatmapChart,
  LineChart,
  SankeyChart,
  ScatterChart,
} from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { withSafeNames } from './safe-names.ts';
import { chartColors, chartTheme } from './theme.ts';

use([BarChart, CustomChart, HeatmapChart, LineChart, SankeyChart, ScatterChart, SVGRenderer]);
use([GridComponent, LegendComponent, TooltipComponent, VisualMapComponent]);

/** Always on white, as it is bound for a page or a slide. */
export function drawSvg(option: EChartsOption, width: number, height: number): string {
  const chart = init(null, chartTheme('light'), { renderer: 'svg', ssr: true, width, height });
  chart.setOption({
    ...withSafeNames(option),
    animation: false,
    backgroundColor: chartColors.light.background,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
