import type { EChartsOption } from 'echarts';
import { range } from '../../support/numbers.ts';
import { formatNumber, shorten } from '../../support/text.ts';
import type { ChartColors } from './theme.ts';

const MOST_LABELLED_ROWS = 10;

/** The items that pull and are pulled the most, in their own order. */
export function mostInvolved(pulls: number[][], most: number): number[] {
  const strengths = new Float64Array(pulls.length);
  pulls.forEach((row, source) => {
    for (let target = 0; target < row.length; target++) {
      strengths[source] += Math.abs(row[target]);
      strengths[target] += Math.abs(row[target]);
    }
  });
  return range(pulls.length)
    .sort((a, b) => strengths[b] - strengths[a])
    .slice(0, most)
    .sort((a, b) => a - b);
}

/** A row for each offered item, and a column for each item that it pulls on. */
export function pullChart(
  items: string[],
  pulls: number[][],
  shown: number[],
  colors: ChartColors,
): EChartsOption {
  const cells = shown.flatMap((source, y) =>
    shown.flatMap((target, x) => (x === y ? [] : [[x, y, pulls[source][target]]])),
  );
  const reach = Math.max(0, ...cells.map(([, , pull]) => Math.abs(pull))) || 1;
  const isSmall = shown.length <= MOST_LABELLED_ROWS;
  const axis = {
    type: 'category' as const,
    data: shown.map((item) => items[item]),
    axisLine: { show: false },
  };
  const label = {
    interval: 0,
    formatter: (name: string) => shorten(name, 20),
    fontSize: isSmall ? 12 : 10,
  } as const;
  return {
    grid: { left: 24, right: 96, top: 8, bottom: 28 },
    xAxis: {
      ...axis,
      name: 'Pull on',
      nameLocation: 'middle',
      axisLabel: { ...label, rotate: isSmall ? 30 : 60 },
    },
    yAxis: { ...axis, name: 'Offered', nameLocation: 'middle', inverse: true, axisLabel: label },
    visualMap: {
      min: -reach,
      max: reach,
      right: 0,
      top: 'middle',
      itemWidth: 12,
      hoverLink: false,
      text: [`Helps: +${formatNumber(reach, 2)}`, `Hurts: -${formatNumber(reach, 2)}`],
      inRange: { color: colors.diverging },
    },
    tooltip: {
      formatter(point) {
        const [x, y, pull] = cells[[point].flat()[0].dataIndex];
        return `Offering ${items[shown[y]]}\nadds ${formatNumber(pull, 3)} to ${items[shown[x]]}`;
      },
    },
    series: {
      type: 'heatmap',
      data: isSmall
        ? cells.map((value) => ({
            value,
            label: { color: Math.abs(value[2]) > 0.65 * reach ? colors.background : colors.text },
          }))
        : cells,
      itemStyle: isSmall ? { borderColor: colors.background, borderWidth: 2 } : {},
      label: { show: isSmall, formatter: ({ dataIndex }) => cells[dataIndex][2].toFixed(2) },
    },
  };
}
