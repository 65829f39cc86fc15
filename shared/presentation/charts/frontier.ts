import type { EChartsOption } from 'echarts';
import type { FrontierPoint } from '../../advice/insights.ts';
import { describeSet, statusLabels } from '../../advice/words.ts';
import { formatNumber, listNames } from '../../support/text.ts';
import type { ChartColors } from './theme.ts';

/** The best value for each number of added options. A hollow point is not proved. */
export function frontierChart(
  points: readonly FrontierPoint[],
  measure: string,
  colors: ChartColors,
  /** The place of the point whose set is on show. */
  shown = -1,
): EChartsOption {
  const counted = points.every(({ value }) => value === null || Number.isInteger(value));
  return {
    grid: { left: 48, right: 16, top: 32, bottom: 48 },
    xAxis: {
      type: 'category',
      data: points.map(({ size }) => String(size)),
      name: 'Options added, at most',
      nameLocation: 'middle',
      nameGap: 32,
      axisLabel: { margin: 12 },
    },
    yAxis: {
      type: 'value',
      name: measure,
      nameTextStyle: { align: 'left' },
      minInterval: counted ? 1 : undefined,
    },
    tooltip: {
      formatter(point) {
        const { added, value, status } = points[[point].flat()[0].dataIndex];
        const set = added?.length ? listNames(added, 4) : describeSet(added);
        return `${set}\n${measure}: ${formatNumber(value ?? 0)}\n${statusLabels[status]}`;
      },
    },
    series: {
      type: 'line',
      color: colors.accent,
      data: points.map(({ value, status }, place) => ({
        value,
        symbol: 'circle',
        symbolSize: place === shown ? 16 : 10,
        itemStyle: {
          color: status === 'optimal' ? colors.accent : colors.background,
          borderColor: colors.accent,
          borderWidth: 2,
        },
      })),
    },
  };
}
