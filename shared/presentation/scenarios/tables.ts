// Scenarios' tables, for the window, the report and the workbook.
import type { Flow } from '../../simulator/flows.ts';
import type { Figure, Forecast, Group } from '../../simulator/forecast.ts';
import type { Sensitivity } from '../../simulator/simulator.ts';
import { formatNumber, formatPercent } from '../../support/text.ts';
import type { TableColumn } from '../export/table.ts';
import {
  changeIntervalText,
  earningsLabel,
  intervalText,
  marked,
  moneyUnit,
  SHARE,
  signed,
  variationLabel,
  type Unit,
} from './words.ts';

export const NOTHING = 'Nothing to choose';

/** A row of figures: an option's share, or a total. */
export interface Measure {
  label: string;
  unit: Unit;
  isTotal: boolean;
  /** Null where the scenario has no such figure. */
  of: (forecast: Forecast, group: Group) => Figure | null;
}

export function measuresOf(forecasts: readonly Forecast[]): Measure[] {
  const totals: Measure[] = [
    { label: 'Your share', unit: SHARE, isTotal: true, of: (_, { ownShare }) => ownShare },
    {
      label: `${earningsLabel(forecasts)} per choice`,
      unit: moneyUnit(forecasts),
      isTotal: true,
      of: (_, { revenue }) => revenue,
    },
  ];
  const shares = [...new Set(forecasts.flatMap(({ options }) => options))].map(
    (label): Measure => ({
      label,
      unit: SHARE,
      isTotal: false,
      of: ({ options }, group) => group.shares[options.indexOf(label)] ?? null,
    }),
  );
  const isGiven = ({ of }: Measure): boolean => forecasts.some((each) => of(each, each.market));
  return [...totals.filter(isGiven), ...shares];
}

/** A column of figures: a scenario, or one of its segments. */
export interface Side {
  label: string;
  forecast: Forecast;
  group: Group;
  segment?: number;
}

export function scenarioSides(forecasts: readonly Forecast[], segment = -1): Side[] {
  return forecasts.map((forecast) => ({
    label: forecast.name,
    forecast,
    group: forecast.segments[segment] ?? forecast.market,
  }));
}

export function segmentSides(forecast: Forecast): Side[] {
  return forecast.segments.map((group, segment) => ({
    label: group.name,
    forecast,
    group,
    segment,
  }));
}

/** "12.3% (11.0 to 13.6)", and on request the change. */
export function sideColumns(
  sides: readonly Side[],
  part: 'value' | 'change',
): TableColumn<Measure>[] {
  const textOf = (figure: Figure, unit: Unit): string => {
    const [value, ends] =
      part === 'value'
        ? [marked(unit.value(figure.value), figure), intervalText(figure.interval, unit)]
        : [
            figure.change ? marked(signed(figure.change.value, unit), figure.change) : '',
            changeIntervalText(figure, unit),
          ];
    return ends ? `${value} (${ends})` : value;
  };
  return [
    { label: 'Option', value: ({ label }) => label, slot: 'measure' },
    ...sides.map(({ label, forecast, group, segment }): TableColumn<Measure> => ({
      label,
      segment,
      numeric: true,
      value({ of }) {
        const figure = of(forecast, group);
        return (part === 'value' ? figure : figure?.change)?.value ?? null;
      },
      text({ of, unit, label: row, isTotal }) {
        const figure = of(forecast, group);
        // An option that was dropped has a change, and no share.
        const isDropped = part === 'value' && !isTotal && !forecast.menu.includes(row);
        return figure && !isDropped ? textOf(figure, unit) : '–';
      },
    })),
  ];
}

/** For a spreadsheet: each number in a cell of its own. */
export function numberColumns(sides: readonly Side[]): TableColumn<Measure>[] {
  const parts: [string, (figure: Figure) => number | undefined][] = [
    ['', ({ value }) => value],
    ['low', ({ interval }) => interval?.[0]],
    ['high', ({ interval }) => interval?.[1]],
    ['change', ({ change }) => change?.value],
    ['change, low', ({ change }) => change?.interval?.[0]],
    ['change, high', ({ change }) => change?.interval?.[1]],
  ];
  const columns = sides.flatMap(({ label, forecast, group }) =>
    parts
      .filter(([, read]) => read(group.shares[0]) !== undefined)
      .map(([note, read]): TableColumn<Measure> => ({
        label: group.shares[0].isUnidentified ? `${label}, not identified` : label,
        note,
        numeric: true,
        value({ of }) {
          const figure = of(forecast, group);
          return (figure && read(figure)) ?? null;
        },
      })),
  );
  return [{ label: 'Option', value: ({ label }) => label }, ...columns];
}

export const flowColumns: TableColumn<Flow>[] = [
  { label: 'From', value: ({ from }) => from ?? NOTHING },
  { label: 'To', value: ({ to }) => to ?? NOTHING },
  {
    label: 'Of all choices',
    numeric: true,
    value: ({ share }) => share,
    text: ({ share }) => formatPercent(share, 2),
  },
];

export type Point = Sensitivity['points'][number];

/** Where a point stands: the attribute's value, or else the change that was made. */
export function pointLabel({ operation }: Sensitivity, { reached, value }: Point): string {
  if (reached !== null) return typeof reached === 'number' ? formatNumber(reached) : reached;
  return `${operation === '*=' ? '×' : '+'}${formatNumber(Number(value))}`;
}

/** What a sensitivity follows: the varied option's share, or else all, and the analyst's totals. */
export function followedIn({ item, points }: Sensitivity): Measure[] {
  const measures = measuresOf(points.map(({ forecast }) => forecast));
  const isOffered = points[0].forecast.menu.includes(item ?? '');
  return measures.filter(({ isTotal, label }) => isTotal || !isOffered || label === item);
}

export function sensitivityColumns(sensitivity: Sensitivity): TableColumn<Point>[] {
  return [
    {
      label: variationLabel(sensitivity),
      value: ({ reached, value }) => reached ?? value,
      text: (point) => pointLabel(sensitivity, point),
    },
    ...followedIn(sensitivity).map(({ label, unit, of }): TableColumn<Point> => ({
      label,
      numeric: true,
      value: ({ forecast }) => of(forecast, forecast.market)?.value ?? null,
      text({ forecast }) {
        const figure = of(forecast, forecast.market) ?? { value: 0 };
        const ends = intervalText(figure.interval, unit);
        return marked(unit.value(figure.value), figure) + (ends && ` (${ends})`);
      },
    })),
  ];
}

/** The share that is worth a chart, and the earnings where there are any. */
export function chartedIn(sensitivity: Sensitivity): Measure[] {
  const followed = followedIn(sensitivity);
  const shares = followed.filter(({ unit }) => unit === SHARE);
  const own = shares.find(({ label, isTotal }) => !isTotal && label === sensitivity.item);
  const swing = ({ of }: Measure): number => {
    const values = sensitivity.points.map(
      ({ forecast }) => of(forecast, forecast.market)?.value ?? 0,
    );
    return Math.max(...values) - Math.min(...values);
  };
  const [widest] = shares.toSorted((a, b) => swing(b) - swing(a));
  const share = own ?? shares.find(({ isTotal }) => isTotal) ?? widest;
  return [share, ...followed.filter(({ unit }) => unit !== SHARE)];
}

export function chartTitle({ label, isTotal }: Measure): string {
  return isTotal ? label : `Share of ${label}`;
}
