// Who moves where between two scenarios, and a figure as one attribute runs over a range.
import type { EChartsOption, SeriesOption } from 'echarts';
import type { Flow } from '../../simulator/flows.ts';
import type { Sensitivity } from '../../simulator/simulator.ts';
import { groupedBy } from '../../support/groups.ts';
import { sum } from '../../support/numbers.ts';
import { formatPercent, shorten } from '../../support/text.ts';
import { chartTitle, NOTHING, pointLabel, type Measure } from '../scenarios/tables.ts';
import { intervalText, movesUnit, SHARE, signed, variationLabel } from '../scenarios/words.ts';
import type { ChartColors } from './theme.ts';

/** On each side. The rest are drawn as one. */
const MOST_ENDS = 7;
const LONGEST_NAME = 44;
export const FLOW_HEIGHT = 220;

/** Moves that the data does not identify are grey, and marked. */
export function flowChart(
  flows: readonly Flow[],
  colors: ChartColors,
  isInDoubt = false,
): EChartsOption {
  const [from, to] = [endsOf(flows, 'from'), endsOf(flows, 'to')];
  const labels = new Map([...from.labels, ...to.labels]);
  const unit = movesUnit(flows.map(({ share }) => share));
  const links = [...groupedBy(flows, (flow) => `${from.idOf(flow)} ${to.idOf(flow)}`).values()].map(
    (same) => ({
      source: from.idOf(same[0]),
      target: to.idOf(same[0]),
      value: sum(same.map(({ share }) => share)),
    }),
  );
  const nodesOf = (ends: Ends, position: 'left' | 'right', color: string): object[] =>
    [...ends.labels.keys()].map((name) => ({
      name,
      itemStyle: { color: isInDoubt ? colors.muted : color },
      label: { position },
    }));
  const margin = ({ labels }: Ends): number =>
    70 + 6.6 * Math.max(...[...labels.values()].map((name) => shorten(name, LONGEST_NAME).length));
  return {
    tooltip: {
      formatter(point) {
        const [{ data, name, value }] = [point].flat();
        const { source = name, target } = data as { source?: string; target?: string };
        const route = [source, target].flatMap((id) => labels.get(id ?? '') ?? []).join(' → ');
        return `${route}\n${formatPercent(Number(value), 2)} of all choices`;
      },
    },
    series: {
      type: 'sankey',
      left: margin(from),
      right: margin(to),
      top: 10,
      bottom: 10,
      nodeGap: 16,
      nodeWidth: 10,
      layoutIterations: 0,
      draggable: false,
      emphasis: { focus: 'adjacency' },
      lineStyle: { color: 'gradient', opacity: 0.35 },
      label: {
        color: colors.text,
        textBorderWidth: 0,
        formatter: ({ name, value }) =>
          `${shorten(labels.get(name) ?? '', LONGEST_NAME)}  ${signed((name.startsWith('from') ? -1 : 1) * Number(value), unit)}${isInDoubt ? '?' : ''}`,
      },
      data: [...nodesOf(from, 'left', colors.diverging[0]), ...nodesOf(to, 'right', colors.accent)],
      links,
    },
  };
}

interface Ends {
  /** By node. An option can lose in one segment and gain in another, so each side has its own. */
  labels: Map<string, string>;
  idOf: (flow: Flow) => string;
}

function endsOf(flows: readonly Flow[], side: 'from' | 'to'): Ends {
  const ranked = [...groupedBy(flows, (flow) => flow[side])]
    .map(([name, own]) => ({ name, share: sum(own.map(({ share }) => share)) }))
    .sort((a, b) => b.share - a.share)
    .map(({ name }) => name);
  const shown = ranked.slice(0, MOST_ENDS).map((name) => name ?? NOTHING);
  if (ranked.length > MOST_ENDS) shown[MOST_ENDS - 1] = `${ranked.length - MOST_ENDS + 1} others`;
  return {
    labels: new Map(shown.map((name, at) => [`${side}${at}`, name])),
    idOf: (flow) => `${side}${Math.min(ranked.indexOf(flow[side]), MOST_ENDS - 1)}`,
  };
}

/** A line with its band, or for levels a bar each. */
export function sensitivityChart(
  sensitivity: Sensitivity,
  measure: Measure,
  colors: ChartColors,
): EChartsOption {
  const { points } = sensitivity;
  const { unit, of } = measure;
  const figures = points.map(({ forecast }) => of(forecast, forecast.market) ?? { value: 0 });
  const isOfLevels = points.some(({ value }) => typeof value === 'string');
  const places = points.map(({ reached, value }, at) =>
    isOfLevels ? at : Number(reached ?? value),
  );
  const along = (values: number[]): number[][] => values.map((value, at) => [places[at], value]);
  const edge = (end: number): SeriesOption => ({
    type: isOfLevels ? 'scatter' : 'line',
    data: along(figures.map(({ value, interval }) => interval?.[end] ?? value)),
    color: colors.muted,
    silent: true,
    symbol: isOfLevels ? 'rect' : 'none',
    symbolSize: [16, 2],
    lineStyle: { width: 1, type: 'dashed' },
  });
  const isFactor = points[0].reached === null && sensitivity.operation === '*=';
  const name = shorten(variationLabel(sensitivity), 60) + (isFactor ? ', times' : '');
  const frame = { name, nameLocation: 'middle', nameGap: 28 } as const;
  return {
    grid: { left: 52, right: 20, top: 32, bottom: 44 },
    xAxis: isOfLevels
      ? { ...frame, type: 'category', data: points.map(({ value }) => `${value}`) }
      : { ...frame, type: 'value', scale: true, splitLine: { show: false } },
    yAxis: {
      type: 'value',
      name: shorten(chartTitle(measure), 50),
      nameTextStyle: { align: 'left', color: colors.text, fontWeight: 600 },
      axisLabel: {
        formatter: (value: number) =>
          unit === SHARE ? `${Number((100 * value).toPrecision(3))}%` : `${value}`,
      },
    },
    tooltip: {
      trigger: 'axis',
      formatter(point) {
        const [{ dataIndex }] = [point].flat();
        const { value, interval } = figures[dataIndex];
        const ends = intervalText(interval, unit);
        return `${pointLabel(sensitivity, points[dataIndex])}: ${unit.value(value)}${ends && ` (${ends})`}`;
      },
    },
    series: [
      {
        type: isOfLevels ? 'bar' : 'line',
        data: along(figures.map(({ value }) => value)),
        color: figures.some(({ isUnidentified }) => isUnidentified) ? colors.muted : colors.accent,
        barMaxWidth: 48,
      },
      ...(figures[0].interval ? [edge(0), edge(1)] : []),
    ],
  };
}
