import type { CustomSeriesRenderItem, EChartsOption } from 'echarts';
import { formatNumber, shorten } from '../../support/text.ts';
import { segmentColor, segmentSymbol, type ChartColors } from './theme.ts';

export interface EstimatePoint {
  /** An index into the chart's rows. */
  row: number;
  value: number;
  interval: [number, number] | null;
  /** Why the value should not be trusted. Such a point is drawn hollow. */
  doubt?: string;
}

export interface EstimatePlot {
  rows: string[];
  segments: { name: string; index: number; points: EstimatePoint[] }[];
  axis: string;
  /** For weights, which are ratios. */
  logarithmic: boolean;
}

const LANE = 9;
const TALL = 460;
const FRAME = { top: 32, bottom: 44 };

export function estimateChartHeight({ rows, segments }: EstimatePlot): number {
  return FRAME.top + FRAME.bottom + rows.length * (LANE * segments.length + 12);
}

/** A row for each parameter, and in it a point and its interval for each segment. */
export function estimateChart(plot: EstimatePlot, colors: ChartColors): EChartsOption {
  const { rows, segments, logarithmic } = plot;
  // The foot of a tall chart is out of view, so its scale goes on top.
  const isTall = estimateChartHeight(plot) > TALL;
  return {
    legend: { type: 'scroll', top: 0, left: 0, right: 0, data: segments.map(({ name }) => name) },
    grid: { ...(isTall ? { top: 72, bottom: 4 } : FRAME), left: 8, right: 20 },
    xAxis: {
      type: logarithmic ? 'log' : 'value',
      ...(!logarithmic && endsOf(plot)),
      position: isTall ? 'top' : 'bottom',
      axisLine: { onZero: false },
      name: plot.axis,
      nameLocation: 'middle',
      nameGap: 28,
      axisLabel: { formatter: (value: number) => formatNumber(value), hideOverlap: true },
    },
    yAxis: {
      type: 'category',
      inverse: true,
      data: rows,
      axisLine: { onZero: !logarithmic },
      axisLabel: { interval: 0, formatter: (name: string) => shorten(name, 30) },
      splitLine: { show: true, lineStyle: { color: colors.line } },
    },
    series: segments.flatMap(({ name, index, points }, lane) => {
      const offset = LANE * (lane - (segments.length - 1) / 2);
      const color = segmentColor(index);
      const whiskers = {
        type: 'custom' as const,
        name,
        color,
        silent: true,
        clip: true,
        encode: { x: [0, 1], y: 2 },
        data: points.flatMap(({ interval, row }) => (interval ? [[...interval, row]] : [])),
        renderItem: whisker(color, offset),
      };
      const marks = {
        type: 'scatter' as const,
        name,
        color,
        symbol: segmentSymbol(index),
        symbolSize: 8,
        symbolOffset: [0, offset],
        z: 3,
        data: points.map(({ value, row, doubt }) => ({
          value: [value, row],
          itemStyle: { opacity: 1, ...(doubt && { color: colors.background, borderColor: color }) },
        })),
        tooltip: {
          formatter: ({ dataIndex }: { dataIndex: number }) =>
            `${name}\n${rows[points[dataIndex].row]}: ${describe(points[dataIndex])}`,
        },
      };
      return [marks, whiskers];
    }),
  };
}

/** An interval that is far wider than all the values are apart is cut, or it would flatten the rest. */
function endsOf({ segments }: EstimatePlot): { min?: number; max?: number } {
  const points = segments.flatMap(({ points }) => points);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    points.reduce((end, { value }) => pick(end, value), 0),
  );
  const reach = Math.max(1, (high - low) / 2);
  const passes = (end: number, limit: number): boolean =>
    points.some(({ interval }) => interval && (end ? interval[1] > limit : interval[0] < limit));
  const [min, max] = [Math.floor(low - reach), Math.ceil(high + reach)];
  return { ...(passes(0, min) && { min }), ...(passes(1, max) && { max }) };
}

function whisker(color: string, offset: number): CustomSeriesRenderItem {
  return (_, api) => {
    const [[x1, y], [x2]] = [0, 1].map((end) => api.coord([api.value(end), api.value(2)]));
    return {
      type: 'line',
      shape: { x1, x2, y1: y + offset, y2: y + offset },
      style: { stroke: color, lineWidth: 2 },
    };
  };
}

function describe({ value, interval, doubt }: EstimatePoint): string {
  const remark = doubt ?? interval?.map((end) => formatNumber(end, 3)).join(' to ');
  return formatNumber(value, 3) + (remark ? ` (${remark})` : '');
}
