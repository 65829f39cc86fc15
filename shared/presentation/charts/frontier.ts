import type { EChartsOption } from 'echarts';
import type { FrontierPoint } from '../../advice/insights.ts';
import { describeMenu, scaleOf, statusLabels, valueText } from '../../advice/words.ts';
import type { Problem } from '../../optimization/problem.ts';
import type { Status } from '../../optimization/result.ts';
import type { ChartColors } from './theme.ts';

/** The best value for each number of changes. A hollow point is not proved. */
export function frontierChart(
  points: readonly FrontierPoint[],
  problem: Problem,
  colors: ChartColors,
  /** The place of the point whose set is on show. */
  shown = -1,
): EChartsOption {
  const scale = scaleOf(problem);
  const counted = points.every(({ value }) => value === null || Number.isInteger(value));
  return {
    grid: { left: 48, right: 16, top: 32, bottom: 48 },
    xAxis: {
      type: 'category',
      data: points.map(({ size }) => String(size)),
      name: problem.current?.length ? 'Changes, at most' : 'Options added, at most',
      nameLocation: 'middle',
      nameGap: 32,
      axisLabel: { margin: 12 },
    },
    yAxis: {
      type: 'value',
      name: scale.label,
      nameTextStyle: { align: 'left' },
      minInterval: counted ? 1 : undefined,
    },
    tooltip: {
      formatter(point) {
        const best = points[[point].flat()[0].dataIndex];
        return `${describeMenu(best, 4)}\n${scale.label}: ${valueText(scale, best.value ?? 0)}\n${statusLabels[best.status]}`;
      },
    },
    series: {
      type: 'line',
      color: colors.accent,
      data: points.map(({ value, status }, place) => ({
        value: value && scale.of(value),
        ...pointStyle(status, place === shown, colors),
      })),
    },
  };
}

export function pointStyle(status: Status, isShown: boolean, colors: ChartColors): object {
  return {
    symbol: 'circle',
    symbolSize: isShown ? 16 : 10,
    itemStyle: {
      color: status === 'optimal' ? colors.accent : colors.background,
      borderColor: colors.accent,
      borderWidth: 2,
    },
  };
}
