import type { EChartsOption } from 'echarts';
import { sum } from '../numbers.ts';
import type { Assessment } from '../optimization/analysis/assessment.ts';
import { countOf, formatPercent } from '../text.ts';
import { segmentColor, type ChartColors } from './theme.ts';

/** More added options than this share one group of bars. */
const MOST_ADDED_SHOWN = 3;
const MOST_UPRIGHT_LABELS = 9;
const MOST_LABELLED_BARS = 20;

/** Two panels on one scale, before and after, with a bar for each segment and option. */
export function probabilityChart(
  { items, added, segments }: Assessment,
  colors: ChartColors,
): EChartsOption {
  const base = items.slice(0, items.length - added.length);
  const lumped = added.length > MOST_ADDED_SHOWN;
  const addedLabels = lumped ? [countOf(added.length, 'option')] : added;
  const panels = [
    { key: 'before', title: 'Before', labels: base },
    { key: 'after', title: 'After', labels: [...base, ...addedLabels.map((name) => `+ ${name}`)] },
  ] as const;
  const heightsOf = (probabilities: number[], groups: number): number[] =>
    lumped && groups > base.length
      ? [...probabilities.slice(0, base.length), sum(probabilities.slice(base.length))]
      : probabilities.slice(0, groups);

  const groups = sum(panels.map(({ labels }) => labels.length));
  const slanted = groups > MOST_UPRIGHT_LABELS;
  const split = 6 + (92 * base.length) / groups;
  const bars = panels.flatMap(({ key, labels }, panel) =>
    segments.map((segment, index) => ({
      type: 'bar' as const,
      name: segment.name,
      xAxisIndex: panel,
      yAxisIndex: panel,
      data: heightsOf(segment[key].probabilities, labels.length),
      color: segmentColor(index),
      barMaxWidth: 36,
      barGap: '8%',
      itemStyle: { borderRadius: [3, 3, 0, 0] },
      label: {
        show: groups * segments.length <= MOST_LABELLED_BARS,
        position: 'top' as const,
        color: colors.muted,
        fontSize: 11,
        formatter: ({ value }: { value: unknown }) => formatPercent(Number(value), 0),
      },
    })),
  );
  const tallest = Math.max(...bars.map(({ data }) => Math.max(...data)));
  const top = Math.min(1, Math.ceil(tallest * 5 + 0.1) / 5);
  const frame = { top: 56, bottom: slanted ? 76 : 44, outerBoundsMode: 'none' as const };

  return {
    legend: { type: 'scroll', top: 0, left: 0, right: 0 },
    grid: [
      { ...frame, left: 44, right: `${100 - split}%` },
      { ...frame, left: `${split + 3}%`, right: 4 },
    ],
    xAxis: panels.map(({ labels }, gridIndex) => ({
      type: 'category',
      gridIndex,
      data: [...labels],
      axisLabel: slanted
        ? { rotate: 35, width: 100, overflow: 'truncate', hideOverlap: true }
        : {
            interval: 0,
            width: 640 / groups,
            height: 28,
            overflow: 'break',
            lineOverflow: 'truncate',
          },
    })),
    yAxis: panels.map(({ title }, gridIndex) => ({
      type: 'value',
      gridIndex,
      max: top,
      interval: top > 0.4 ? 0.2 : 0.1,
      name: title,
      nameTextStyle: { align: 'left', color: colors.text, fontWeight: 600 },
      axisLabel: { show: gridIndex === 0, formatter: (share: number) => formatPercent(share, 0) },
    })),
    tooltip: {
      formatter(point) {
        const [{ seriesName, name, value }] = [point].flat();
        return `${seriesName}\n${name}: ${formatPercent(Number(value))}`;
      },
    },
    series: bars,
  };
}
