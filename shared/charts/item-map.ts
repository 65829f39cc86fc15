// A CDM's items as points, placed by how they respond to what else is on offer.
import type { EChartsOption } from 'echarts';
import type { CdmModel } from '../models/cdm.ts';
import { range } from '../numbers.ts';
import { seededRandom } from '../random.ts';
import { segmentColor, type ChartColors } from './theme.ts';

export interface ItemMap {
  points: number[][];
  /** The second coordinate is then how the item pulls on others. */
  isRankOne: boolean;
  isApproximate: boolean;
}

const MOST_LABELS = 24;
const POWER_STEPS = 20;

/** From a fit's own vectors up to rank 2, and otherwise from the pulls. Null if nothing pulls. */
export function itemMapOf({ pulls, embedding }: CdmModel['segments'][number]): ItemMap | null {
  if (pulls.every((row) => row.every((pull) => pull === 0))) return null;
  const rank = embedding?.target[0].length;
  if (!embedding || (rank !== 1 && rank !== 2)) {
    const first = leadingPattern(pulls, []);
    const second = leadingPattern(pulls, first.direction);
    const points = pulls.map((_, item) =>
      [first, second].map(({ direction, strength }) => direction[item] * Math.sqrt(strength)),
    );
    return { points, isRankOne: false, isApproximate: true };
  }
  const points = embedding.target.map((vector, item) =>
    [...vector, ...embedding.context[item]].slice(0, 2),
  );
  return { points, isRankOne: rank === 1, isApproximate: false };
}

/** The leading right singular vector at right angles to `known`, and its value, by power iteration. */
function leadingPattern(
  matrix: number[][],
  known: number[],
): { direction: number[]; strength: number } {
  const random = seededRandom(1);
  let direction = matrix.map(() => random());
  let length = 0;
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = matrix.map(() => 0);
    for (const row of matrix) addMultiple(next, row, dot(row, direction));
    addMultiple(next, known, -dot(known, next));
    const norm = (length = Math.hypot(...next));
    direction = next.map((value) => value / (norm || 1));
  }
  return { direction, strength: Math.sqrt(length) };
}

function dot(a: number[], b: number[]): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

function addMultiple(to: number[], vector: number[], factor: number): void {
  for (let at = 0; at < vector.length; at++) to[at] += factor * vector[at];
}

export function itemMapChart(
  items: string[],
  { points, isRankOne }: ItemMap,
  segment: number,
  colors: ChartColors,
): EChartsOption {
  const outermost = new Set(
    range(items.length)
      .sort((a, b) => Math.hypot(...points[b]) - Math.hypot(...points[a]))
      .slice(0, MOST_LABELS),
  );
  const [across, up] = isRankOne
    ? ['How it is pulled', 'How it pulls']
    : ['Dimension 1', 'Dimension 2'];
  const axis = { type: 'value', nameLocation: 'middle', splitLine: { show: false } } as const;
  return {
    grid: { left: 56, right: 64, top: 28, bottom: 44 },
    xAxis: { ...axis, name: across, nameGap: 28 },
    yAxis: { ...axis, name: up, nameGap: 40 },
    tooltip: { formatter: (point) => items[[point].flat()[0].dataIndex] },
    series: {
      type: 'scatter',
      color: segmentColor(segment),
      symbolSize: 9,
      data: points.map((value, item) => ({ value, label: { show: outermost.has(item) } })),
      label: {
        position: 'top',
        color: colors.text,
        fontSize: 11,
        minMargin: 4,
        textBorderColor: colors.background,
        textBorderWidth: 2,
        width: 130,
        overflow: 'truncate',
        formatter: ({ dataIndex }) => items[dataIndex],
      },
      labelLayout: { hideOverlap: true },
    },
  };
}
