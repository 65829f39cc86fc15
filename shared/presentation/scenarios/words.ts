// Scenarios and their figures, in words.
import { UNIDENTIFIED } from '../../models/identified.ts';
import { textOf } from '../../simulator/cells.ts';
import type { Estimated, Figure, Forecast, Interval } from '../../simulator/forecast.ts';
import type { NamedScenario, Variation } from '../../simulator/schema.ts';
import { formatPercent, listNames } from '../../support/text.ts';

/** How one kind of figure is written. */
export interface Unit {
  value: (value: number) => string;
  /** Without its unit, for an interval's ends and for a change. */
  bare: (value: number) => string;
}

export const SHARE: Unit = {
  value: (share) => formatPercent(share),
  bare: (share) => (100 * share).toFixed(1),
};

/** Shares that move by less are shown as the same. */
const LEAST_SHOWN = 0.0005;

/** With a second decimal where even the largest move is under a point. */
export function movesUnit(moves: readonly number[]): Unit {
  const isFine = moves.some((move) => move !== 0) && moves.every((move) => Math.abs(move) < 0.01);
  if (!isFine) return SHARE;
  return { value: (share) => formatPercent(share, 2), bare: (share) => (100 * share).toFixed(2) };
}

/** Three significant digits of the largest amount, and at least cents. */
export function moneyUnit(forecasts: readonly Forecast[]): Unit {
  const largest = Math.max(
    0,
    ...forecasts.map(({ market }) => Math.abs(market.revenue?.value ?? 0)),
  );
  const digits = largest > 0 ? Math.min(6, Math.max(2, 2 - Math.floor(Math.log10(largest)))) : 2;
  const write = (amount: number): string => amount.toFixed(digits);
  return { value: write, bare: write };
}

export function earningsLabel(forecasts: readonly Forecast[]): 'Profit' | 'Revenue' {
  return forecasts.some(({ isProfit }) => isProfit) ? 'Profit' : 'Revenue';
}

export function signed(value: number, { bare }: Unit): string {
  const size = bare(Math.abs(value));
  return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`;
}

export function intervalText(interval: Interval | undefined, unit: Unit): string {
  return spanText(interval?.map((end) => unit.bare(end).replace('-', '−')));
}

export function changeIntervalText({ change }: Figure, unit: Unit): string {
  return spanText(change?.interval?.map((end) => signed(end, unit)));
}

/** Empty where the ends read the same. */
function spanText([low, high]: string[] = []): string {
  return low === high ? '' : `${low} to ${high}`;
}

/** A figure's text, with a mark if the data does not identify it. */
export function marked(text: string, figure: Estimated | undefined): string {
  return figure?.isUnidentified ? `${text}?` : text;
}

/** Whether the scenario's shares, or those that it is compared with, are not identified. */
export function isInDoubt({ market }: Forecast): boolean {
  const [{ isUnidentified, change }] = market.shares;
  return !!(isUnidentified ?? change?.isUnidentified);
}

/** The sentence that leads a scenario's results. */
export function headlineOf(forecast: Forecast, reference: string): string {
  const { options, menu, market } = forecast;
  const label = earningsLabel([forecast]).toLowerCase();
  const money = moneyUnit([forecast]);
  const rows = options.map((option, at) => ({ option, ...market.shares[at] }));
  const { revenue } = market;
  if (!rows[0].change) {
    const [top] = rows.toSorted((a, b) => b.value - a.value);
    const earned = revenue ? ` Your ${label} is ${money.value(revenue.value)} a choice.` : '';
    return `${top.option} leads, with ${formatPercent(top.value)} of the market.${earned}`;
  }
  const size = ({ change }: Figure): number => Math.abs(change?.value ?? 0);
  const [most] = rows.toSorted((a, b) => size(b) - size(a));
  const describe = (): string => {
    if (size(most) < LEAST_SHOWN) return 'no share moves';
    if (!menu.includes(most.option))
      return `the ${formatPercent(size(most))} who chose ${most.option} go elsewhere`;
    const isNew = most.value === most.change?.value;
    const move = isNew ? `takes ${SHARE.value(most.value)}` : describeMove(most, SHARE);
    return `${most.option} ${move} of the market`;
  };
  const earned = revenue ? ` Your ${label} ${describeMove(revenue, money)} a choice.` : '';
  return `Against “${reference}”, ${describe()}.${earned}`;
}

function describeMove({ value, change }: Figure, unit: Unit): string {
  const [was, now] = [value - (change?.value ?? 0), value].map(unit.value);
  if (!change) return `is ${now}`;
  if (was === now) return `stays at ${now}`;
  return `${change.value > 0 ? 'rises' : 'falls'} from ${was} to ${now}`;
}

/** Says so where the data does not identify the figures, or cannot tell a change in earnings from none. */
export function describeDoubt(forecast: Forecast): string {
  if (forecast.market.shares[0].isUnidentified) return UNIDENTIFIED.text;
  if (isInDoubt(forecast))
    return 'The data does not settle the shares of the reference, and so not these changes.';
  const { revenue } = forecast.market;
  const [low, high] = revenue?.change?.interval ?? [0, 0];
  const ends = revenue && changeIntervalText(revenue, moneyUnit([forecast]));
  if (!ends) return '';
  const label = earningsLabel([forecast]).toLowerCase();
  return `The change in ${label} is ${low <= 0 && high >= 0 ? 'within noise' : 'clear'}: ${ends}.`;
}

const INTERVALS_NOTE =
  'Intervals are at 95%, over refits of the model. They cover the noise in the data, and not a model that is wrong.';
export const NO_INTERVALS_NOTE =
  'There are no intervals, since this model holds no refits: it was edited, imported, or fitted without evidence. A new fit gives them.';

const MARK_NOTE = 'A “?” marks a figure that the data does not identify.';

/** What the figures rest on. */
export function notesOn(forecasts: readonly Forecast[], hasRefits: boolean): string {
  const intervals = hasRefits ? INTERVALS_NOTE : NO_INTERVALS_NOTE;
  return forecasts.some(isInDoubt) ? `${MARK_NOTE} ${intervals}` : intervals;
}

export function describeSettings({ edits = [], products = [], menu }: NamedScenario): string {
  const changes = edits.map(
    (edit) => `${edit.attribute} of ${edit.item ?? 'every option'}: ${textOf(edit)}`,
  );
  const added = products
    .filter(({ name }) => menu.includes(name))
    .map(({ name, values }) => {
      const listed = Object.entries(values).map((entry) => entry.join(' '));
      return `${name} has ${listNames(listed, Infinity)}`;
    });
  return [`On offer: ${listNames(menu, Infinity)}`, ...changes, ...added].join('; ');
}

export function variationLabel({ item, attribute }: Omit<Variation, 'values'>): string {
  return item === undefined ? attribute : `${attribute} of ${item}`;
}
