import type { EChartsOption } from 'echarts';
import { groupedBy } from '../../support/groups.ts';
import { formatPercent, shorten } from '../../support/text.ts';
import { segmentColor, segmentSymbol, type ChartColors } from './theme.ts';

export interface SharePoint {
  label: string;
  segment: number;
  observed: number;
  predicted: number;
}

const percentLabels = { formatter: (share: number) => `${Number((100 * share).toPrecision(3))}%` };

/** Observed against predicted shares. A perfect model has every point on the diagonal. */
export function calibrationChart(
  points: SharePoint[],
  segments: string[],
  colors: ChartColors,
): EChartsOption {
  const largest = Math.max(
    0.01,
    ...points.map((point) => Math.max(point.observed, point.predicted)),
  );
  const max = Math.min(1, Math.ceil(largest * 10) / 10);
  const axis = {
    type: 'value',
    min: 0,
    max,
    nameLocation: 'middle',
    axisLabel: percentLabels,
  } as const;
  const bySegment = [...groupedBy(points, ({ segment }) => segment)].sort(([a], [b]) => a - b);
  const scatters = bySegment.map(([segment, own]) => ({
    type: 'scatter' as const,
    name: segments[segment],
    color: segmentColor(segment),
    symbol: segmentSymbol(segment),
    symbolSize: 8,
    data: own.map(({ predicted, observed }) => [predicted, observed]),
    tooltip: {
      formatter({ dataIndex }: { dataIndex: number }) {
        const { label, observed, predicted } = own[dataIndex];
        return `${segments[segment]}\n${label}\nObserved ${formatPercent(observed)}, predicted ${formatPercent(predicted)}`;
      },
    },
  }));
  const diagonal = {
    type: 'line' as const,
    data: [0, max].map((share) => [share, share]),
    symbol: 'none',
    silent: true,
    z: 1,
    lineStyle: { color: colors.neutral, width: 1, type: 'dashed' as const },
  };
  return {
    legend: { type: 'scroll', top: 0, left: 0, right: 0 },
    grid: { left: 60, right: 20, top: 36, bottom: 44 },
    xAxis: { ...axis, name: 'Predicted', nameGap: 28 },
    yAxis: { ...axis, name: 'Observed', nameGap: 44 },
    series: [...scatters, diagonal],
  };
}

const BAR = 13;
const FRAME = { top: 32, bottom: 24 };

export function predictionChartHeight(items: number, segments: number): number {
  return FRAME.top + FRAME.bottom + items * (BAR * segments + 10);
}

/** Each segment's probability of each item of one set. */
export function predictionChart(
  items: string[],
  segments: { name: string; index: number; probabilities: number[] }[],
  colors: ChartColors,
): EChartsOption {
  return {
    legend: { type: 'scroll', top: 0, left: 0, right: 0 },
    grid: { ...FRAME, left: 8, right: 32 },
    xAxis: { type: 'value', splitNumber: 4, axisLabel: { ...percentLabels, hideOverlap: true } },
    yAxis: {
      type: 'category',
      inverse: true,
      data: items,
      axisLabel: { interval: 0, formatter: (name: string) => shorten(name, 22) },
    },
    tooltip: {
      formatter(point) {
        const [{ seriesName, name, value }] = [point].flat();
        return `${seriesName}\n${name}: ${formatPercent(Number(value))}`;
      },
    },
    series: segments.map(({ name, index, probabilities }) => ({
      type: 'bar',
      name,
      data: probabilities,
      color: segmentColor(index),
      barWidth: BAR - 1,
      barGap: '8%',
      itemStyle: { borderRadius: [0, 3, 3, 0] },
      label: {
        show: true,
        position: 'right',
        color: colors.muted,
        fontSize: 11,
        formatter: ({ value }) => formatPercent(Number(value), 0),
      },
    })),
  };
}
