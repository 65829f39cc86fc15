import type { EChartsOption } from 'echarts';
import type { TradeOffPoint } from '../../advice/insights.ts';
import { describeMenu, tradeOffLabels } from '../../advice/words.ts';
import { formatNumber, formatPercent } from '../../support/text.ts';
import { pointStyle } from './frontier.ts';
import type { ChartColors } from './theme.ts';

/** Revenue against share. A hollow point is not proved. */
export function tradeOffChart(
  points: readonly TradeOffPoint[],
  colors: ChartColors,
  /** The place of the point whose set is on show. */
  shown = -1,
): EChartsOption {
  return {
    grid: { left: 48, right: 24, top: 32, bottom: 48 },
    xAxis: {
      type: 'value',
      scale: true,
      name: 'Share of the options with a price (%)',
      nameLocation: 'middle',
      nameGap: 32,
    },
    yAxis: {
      type: 'value',
      scale: true,
      name: 'Revenue per choice',
      nameTextStyle: { align: 'left' },
    },
    tooltip: {
      formatter(point) {
        const set = points[[point].flat()[0].dataIndex];
        return [
          describeMenu(set, 4),
          `Revenue ${formatNumber(set.revenue)}, share ${formatPercent(set.share)}`,
          tradeOffLabels[set.status],
        ].join('\n');
      },
    },
    series: {
      type: 'line',
      color: colors.accent,
      data: points.map(({ share, revenue, status }, place) => ({
        value: [100 * share, revenue],
        ...pointStyle(status, place === shown, colors),
      })),
    },
  };
}
