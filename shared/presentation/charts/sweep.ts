import type { EChartsOption } from 'echarts';
import type { Scored, SolverScore } from '../../advice/sweep-scores.ts';
import { describeMenu } from '../../advice/words.ts';
import { formatNumber, listNames, shorten } from '../../support/text.ts';
import type { ChartColors } from './theme.ts';

/** The gain for each base pair. For Promotion, the row is the target. A point's last value is its run. */
export function pairChart(
  items: readonly string[],
  results: readonly Scored[],
  colors: ChartColors,
): EChartsOption {
  const places = new Map(items.map((item, place) => [item, place]));
  const placeOf = (item: string): number => places.get(item) ?? 0;
  const cells = results
    .filter(({ gain }) => gain !== null)
    .map((result) => {
      // A pair has no order, so without a target one triangle holds them all.
      const [earlier, later] = result.base.toSorted((a, b) => placeOf(a) - placeOf(b));
      const row = result.target ?? later;
      return { result, row, column: row === later ? earlier : later };
    });
  const gains = cells.map(({ result }) => result.gain ?? 0);
  const [min, max] = [Math.min(0, ...gains), Math.max(0, ...gains) || 1];
  const axis = { type: 'category' as const, data: [...items], axisLine: { show: false } };
  const label = {
    interval: 0,
    formatter: (name: string) => shorten(name, 20),
    fontSize: items.length > 24 ? 10 : 12,
  };
  return {
    grid: { left: 8, right: 84, top: 8, bottom: 8 },
    xAxis: { ...axis, axisLabel: { ...label, rotate: items.length > 6 ? 60 : 0 } },
    yAxis: { ...axis, axisLabel: label, inverse: true },
    visualMap: {
      dimension: 2,
      min,
      max,
      hoverLink: false,
      right: 0,
      top: 'middle',
      itemWidth: 12,
      text: [`Gain ${formatNumber(max, 2)}`, formatNumber(min, 2)],
      inRange: { color: colors.sequential },
    },
    tooltip: {
      formatter(point) {
        const { result } = cells[[point].flat()[0].dataIndex];
        const { base, target, baseline, value } = result;
        return [
          `${listNames(base)}${target === null ? '' : `, promoting ${target}`}`,
          `${formatNumber(baseline)} → ${formatNumber(value ?? baseline)}`,
          `${result.removed?.length ? '' : 'Add: '}${describeMenu(result, 4)}`,
        ].join('\n');
      },
    },
    series: {
      type: 'heatmap',
      itemStyle: { borderColor: colors.background, borderWidth: 1 },
      data: cells.map(({ result, row, column }) => [
        placeOf(column),
        placeOf(row),
        result.gain,
        result.runId,
      ]),
    },
  };
}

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
