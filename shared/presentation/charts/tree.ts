import type { EChartsOption, TreeSeriesOption } from 'echarts';
import type { ShapeNode } from '../../models/tree.ts';
import { sum } from '../../support/numbers.ts';
import { countOf, formatNumber, formatPercent } from '../../support/text.ts';
import { segmentColor, type ChartColors } from './theme.ts';

export interface Branch {
  name: string;
  probability: number;
  children: Branch[];
}

type TreeDatum = NonNullable<TreeSeriesOption['data']>[number];

/** "λ 0.55" for a nest that has one, and more than one member for it to act on. */
export function lambdaLabel(node: ShapeNode): string | undefined {
  if (!('lambda' in node && 'children' in node) || node.children.length < 2) return undefined;
  return `λ ${formatNumber(Number(node.lambda), 2)}`;
}

/** A nest's probability is that of all it holds. */
export function branchesOf(tree: readonly ShapeNode[], byItem: Map<string, number>): Branch[] {
  return tree.map((node) => {
    if ('item' in node) {
      return { name: node.item, probability: byItem.get(node.item) ?? 0, children: [] };
    }
    const children = branchesOf(node.children, byItem);
    return { name: node.nest, probability: probabilityOf(children), children };
  });
}

export function countTips(branches: readonly Branch[]): number {
  return sum(branches.map(({ children }) => countTips(children) || 1));
}

/** Folds the least likely branches together, so that at most `room` tips are left. */
export function pruned(branches: Branch[], room: number): Branch[] {
  if (countTips(branches) <= room) return branches;
  if (room < 2) return [];
  const fits = branches.length <= room;
  const likeliest = new Set(
    branches.toSorted((a, b) => b.probability - a.probability).slice(0, fits ? room : room - 1),
  );
  const rest = branches.filter((branch) => !likeliest.has(branch));
  let spare = fits ? room - branches.length : 0;
  let nests = [...likeliest].filter(({ children }) => children.length > 0).length;
  const kept = branches
    .filter((branch) => likeliest.has(branch))
    .map((branch) => {
      if (branch.children.length === 0) return branch;
      const children = pruned(branch.children, 1 + Math.floor(spare / nests--));
      spare -= Math.max(0, countTips(children) - 1);
      return { ...branch, children };
    });
  const others = {
    name: countOf(rest.length, 'other'),
    probability: probabilityOf(rest),
    children: [],
  };
  return fits ? kept : [...kept, others];
}

/** From left to right, each branch as thick as it is likely. */
export function treeChart(branches: Branch[], segment: number, colors: ChartColors): EChartsOption {
  const color = segmentColor(segment);
  // An item near the root is led on to the last level, so that every tip has a line to itself.
  const datumOf = (branch: Branch, levels: number): TreeDatum => {
    const isLedOn = branch.children.length === 0 && levels > 1;
    return {
      name: branch.name,
      value: branch.probability,
      lineStyle: { width: 1 + 12 * branch.probability },
      ...(isLedOn && { symbolSize: 0, label: { show: false } }),
      children: (isLedOn ? [branch] : branch.children).map((child) => datumOf(child, levels - 1)),
    };
  };
  const text =
    (letters: number, gap: string) =>
    ({ name, value }: { name: string; value?: unknown }): string =>
      `${name.length > letters ? `${name.slice(0, letters - 1)}…` : name}${gap}${formatPercent(Number(value))}`;
  const levels = depthOf(branches);
  const children = branches.map((branch) => datumOf(branch, levels));
  return {
    tooltip: {
      formatter(point) {
        const [{ name, value }] = [point].flat();
        return `${name}: ${formatPercent(Number(value))}`;
      },
    },
    series: {
      type: 'tree',
      data: [{ name: 'All', value: 1, label: { show: false }, children }],
      left: 12,
      right: 170,
      top: 16,
      bottom: 16,
      expandAndCollapse: false,
      symbol: 'circle',
      symbolSize: 8,
      itemStyle: { color },
      lineStyle: { color: `${color}88` },
      label: {
        position: 'inside',
        color: colors.text,
        fontWeight: 600,
        lineHeight: 14,
        backgroundColor: colors.background,
        borderColor: color,
        borderWidth: 1,
        borderRadius: 6,
        padding: [2, 6],
        formatter: text(14, '\n'),
      },
      leaves: {
        label: {
          position: 'right',
          fontWeight: 400,
          borderWidth: 0,
          padding: 0,
          formatter: text(20, '  '),
        },
      },
    },
  };
}

function depthOf(branches: readonly Branch[]): number {
  return Math.max(0, ...branches.map(({ children }) => 1 + depthOf(children)));
}

function probabilityOf(branches: readonly Branch[]): number {
  return sum(branches.map(({ probability }) => probability));
}
