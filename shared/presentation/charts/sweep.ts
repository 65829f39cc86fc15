import type { EChartsOption } from 'echarts';
import type { SolverScore } from '../../advice/sweep-scores.ts';
import { formatNumber } from '../../support/text.ts';
import type { ChartColors } from './theme.ts';

export function solverChart(scores: readonly SolverScore[], colors: ChartColors): EChartsOption {
  return {
    grid: { left: 8, right: 24, top: 8, bottom: 44 },
    xAxis: {
      type: 'value',
      name: 'Shortfall from the best solver',
      nameLocation: 'middle',
      nameGap: 28,
    },
    yAxis: { type: 'category', inverse: true, data: scores.map(({ solver }) => solver) },
    tooltip: {
      formatter(point) {
        const { solver, shortfalls } = scores[[point].flat()[0].dataIndex];
        return `${solver}\nMedian ${formatNumber(shortfalls[2])}, worst ${formatNumber(shortfalls[4])}`;
      },
    },
    series: {
      type: 'boxplot',
      data: scores.map(({ shortfalls }) => shortfalls),
      itemStyle: { color: colors.sequential[0], borderColor: colors.accent, borderWidth: 2 },
    },
  };
}
