// The gain for each base pair. Where the options are too many, a cell stands for a block of pairs.
import type { EChartsOption } from 'echarts';
import type { Scored } from '../../advice/sweep-scores.ts';
import { valueText, type Scale } from '../../advice/words.ts';
import { range } from '../../support/numbers.ts';
import { countOf, formatNumber, listNames, shorten } from '../../support/text.ts';
import { describeChange } from '../compared-runs.ts';
import type { ChartColors } from './theme.ts';

/** Past this many a side, cells are too small to click and too slow to draw. */
const MOST_CELLS = 45;
/** A closer look shows at least so many options a side. */
const CLOSEST = 20;

/** A square part of the map: the places of its first row and column among the options. */
export interface Region {
  row: number;
  column: number;
  size: number;
}

interface PairCell {
  row: number;
  column: number;
  /** The best of its pairs. */
  result: Scored;
  pairs: number;
}

export interface PairMap {
  region: Region;
  /** How many options a row or a column stands for. */
  block: number;
  rows: string[];
  columns: string[];
  cells: PairCell[];
}

/** `results` are best first. With a target, the row is the target. */
export function pairMapOf(
  items: readonly string[],
  results: readonly Scored[],
  region: Region = { row: 0, column: 0, size: items.length },
): PairMap {
  const block = Math.ceil(region.size / MOST_CELLS);
  const side = Math.ceil(region.size / block);
  const places = new Map(items.map((item, place) => [item, place]));
  const cells = new Map<number, PairCell>();
  for (const result of results) {
    if (result.gain === null) continue;
    const { base, target } = result;
    const first = places.get(base[0]) ?? 0;
    const second = places.get(base[1]) ?? 0;
    // A pair has no order, so without a target one triangle holds them all.
    const isFirstRow = target === null ? first > second : target === base[0];
    const down = (isFirstRow ? first : second) - region.row;
    const across = (isFirstRow ? second : first) - region.column;
    if (Math.min(down, across) < 0 || Math.max(down, across) >= region.size) continue;
    const row = Math.floor(down / block);
    const column = Math.floor(across / block);
    const cell = cells.get(row * side + column);
    if (cell) cell.pairs++;
    else cells.set(row * side + column, { row, column, result, pairs: 1 });
  }
  const labelsFrom = (start: number): string[] =>
    range(side).map((at) => {
      const others = Math.min(block, region.size - at * block) - 1;
      return `${shorten(items[start + at * block], 20)}${others > 0 ? ` +${others}` : ''}`;
    });
  const [rows, columns] = [region.row, region.column].map(labelsFrom);
  return { region, block, rows, columns, cells: [...cells.values()] };
}

/** The part of the map around a block. */
export function regionAround({ region, block }: PairMap, { row, column }: PairCell): Region {
  const size = Math.max(block, CLOSEST);
  const startOf = (at: number): number =>
    Math.max(0, Math.min(at * block - Math.floor((size - block) / 2), region.size - size));
  return { row: region.row + startOf(row), column: region.column + startOf(column), size };
}

/** A point's index is that of its cell. */
export function pairChart(
  { rows, columns, cells }: PairMap,
  scale: Scale,
  colors: ChartColors,
): EChartsOption {
  const gains = cells.map(({ result }) => scale.of(result.gain ?? 0));
  const [min, max] = [Math.min(0, ...gains), Math.max(0, ...gains) || 1];
  const axis = { type: 'category' as const, axisLine: { show: false } };
  const label = { interval: 0, fontSize: rows.length > 24 ? 10 : 12 };
  return {
    grid: { left: 8, right: 84, top: 8, bottom: 8 },
    xAxis: { ...axis, data: columns, axisLabel: { ...label, rotate: rows.length > 6 ? 60 : 0 } },
    yAxis: { ...axis, data: rows, axisLabel: label, inverse: true },
    visualMap: {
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
        const { result, pairs } = cells[[point].flat()[0].dataIndex];
        const { base, target, baseline, value } = result;
        return [
          ...(pairs > 1 ? [`The best of ${countOf(pairs, 'pair')}:`] : []),
          `${listNames(base)}${target === null ? '' : `, promoting ${target}`}`,
          `${scale.label}: ${valueText(scale, baseline)} → ${valueText(scale, value ?? baseline)}`,
          describeChange(result, 4),
          ...(result.isUnidentified ? ['The data does not identify it'] : []),
        ].join('\n');
      },
    },
    series: {
      type: 'heatmap',
      itemStyle: { borderColor: colors.background, borderWidth: 1 },
      data: cells.map(({ row, column, result }, at) => {
        const value = [column, row, gains[at]];
        if (!result.isUnidentified) return value;
        const color = gains[at] - min > 0.6 * (max - min) ? colors.background : colors.text;
        return { value, label: { show: true, formatter: '?', color } };
      }),
    },
  };
}
