import type { EChartsOption } from 'echarts';
import { range } from '../../support/numbers.ts';
import { formatNumber, shorten } from '../../support/text.ts';
import type { ReadPulls } from '../fit/pulls.ts';
import type { ChartColors } from './theme.ts';

const MOST_LABELLED_ROWS = 10;

/** The items that pull and are pulled the most, in their own order. */
export function mostInvolved({ values: pulls }: Pick<ReadPulls, 'values'>, most: number): number[] {
  const strengths = new Float64Array(pulls.length);
  pulls.forEach((row, source) => {
    for (let target = 0; target < row.length; target++) {
      strengths[source] += Math.abs(row[target]) || 0;
      strengths[target] += Math.abs(row[target]) || 0;
    }
  });
  return range(pulls.length)
    .sort((a, b) => strengths[b] - strengths[a])
    .slice(0, most)
    .sort((a, b) => a - b);
}

/** A row for each offered item, and a column for each item that it pulls on. An unsettled pull has no colour. */
export function pullChart(
  { items, values: pulls, against }: ReadPulls,
  shown: number[],
  colors: ChartColors,
): EChartsOption {
  const all = shown.flatMap((source, y) =>
    shown.flatMap((target, x) => (x === y ? [] : [[x, y, pulls[source][target]]])),
  );
  const isMeasured = ([x, y, pull]: number[]): boolean =>
    !Number.isNaN(pull) && shown[x] !== against?.[shown[y]];
  const cells = all.filter(isMeasured);
  const blanks = all.filter((cell) => !isMeasured(cell));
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
      seriesIndex: 0,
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
        const { seriesIndex, dataIndex } = [point].flat()[0];
        const [x, y, pull] = (seriesIndex === 0 ? cells : blanks)[dataIndex];
        const [offering, target] = [`Offering ${items[shown[y]]}`, items[shown[x]]];
        if (Number.isNaN(pull)) return `${offering}\nIts pull on ${target} is not identified`;
        if (seriesIndex !== 0) return `${offering}\nIts pulls are measured against ${target}`;
        const measure = against ? `, against ${items[against[shown[y]]]}` : '';
        return `${offering}\nadds ${formatNumber(pull, 3)} to ${target}${measure}`;
      },
    },
    series: [
      {
        type: 'heatmap',
        data: isSmall
          ? cells.map((value) => ({
              value,
              label: { color: Math.abs(value[2]) > 0.65 * reach ? colors.background : colors.text },
            }))
          : cells,
        itemStyle: isSmall ? { borderColor: colors.background, borderWidth: 2 } : {},
        label: {
          show: isSmall,
          formatter: ({ dataIndex }) => cells[dataIndex][2].toFixed(2).replace('-0.00', '0.00'),
        },
      },
      {
        type: 'scatter',
        data: blanks.map(([x, y]) => [x, y]),
        itemStyle: { color: 'transparent', opacity: 1 },
        label: {
          show: true,
          color: colors.muted,
          fontSize: label.fontSize,
          formatter: ({ dataIndex }) =>
            Number.isNaN(blanks[dataIndex][2]) ? '?' : isSmall ? 'ref.' : '·',
        },
      },
    ],
  };
}
