// A CDM's items as points, placed by how they respond to what else is on offer.
import type { EChartsOption } from 'echarts';
import type { CdmModel } from '../../families/cdm/model.ts';
import { range, sum } from '../../support/numbers.ts';
import { seededRandom } from '../../support/random.ts';
import { segmentColor, type ChartColors } from './theme.ts';

export interface ItemMap {
  points: number[][];
  /** The second coordinate is then how the item pulls on others. */
  isRankOne: boolean;
  isApproximate: boolean;
}

/** Those furthest from the middle are kept, and named. */
export const MOST_MAPPED_ITEMS = 150;
const MOST_LABELS = 30;
const POWER_STEPS = 15;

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
  /** Drawn hollow. */
  doubted: ReadonlySet<number> = new Set(),
): EChartsOption {
  const [x, y] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
  const shown = range(items.length)
    .sort((a, b) => distances[b] - distances[a])
    .slice(0, MOST_MAPPED_ITEMS);
  const [across, up] = isRankOne
    ? ['How it is pulled', 'How it pulls']
    : ['Dimension 1', 'Dimension 2'];
  const axis = { type: 'value', nameLocation: 'middle', splitLine: { show: false } } as const;
  return {
    grid: { left: 56, right: 64, top: 28, bottom: 44 },
    xAxis: { ...axis, name: across, nameGap: 28 },
    yAxis: { ...axis, name: up, nameGap: 40 },
    tooltip: { formatter: (point) => items[shown[[point].flat()[0].dataIndex]] },
    series: {
      type: 'scatter',
      color: segmentColor(segment),
      symbolSize: 9,
      data: shown.map((item, at) => ({
        value: points[item],
        label: { show: at < MOST_LABELS },
        ...(doubted.has(item) && {
          itemStyle: { color: colors.background, borderColor: colors.muted },
        }),
      })),
      label: {
        position: 'top',
        color: colors.text,
        fontSize: 11,
        minMargin: 4,
        textBorderColor: colors.background,
        textBorderWidth: 2,
        width: 130,
        overflow: 'truncate',
        formatter: ({ dataIndex }) => items[shown[dataIndex]],
      },
      labelLayout: { hideOverlap: true },
    },
  };
}
