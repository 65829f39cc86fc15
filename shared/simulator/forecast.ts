// A scenario's figures, beside those of the scenario that it is compared with.
import { percentiles } from '../evidence/spread.ts';
import type { Predicted } from '../population/caveats.ts';
import type { Warning } from '../support/errors.ts';
import { sum } from '../support/numbers.ts';
import type { Margins } from './margins.ts';

export type Interval = [low: number, high: number];

export interface Estimated {
  value: number;
  /** At 95%, over the model's refits. */
  interval?: Interval;
  /** Other fits as good as this one would give another value. */
  isUnidentified?: true;
}

export interface Figure extends Estimated {
  /** From the reference scenario. Its interval pairs the two scenarios in each refit. */
  change?: Estimated;
}

/** A segment, or the market. */
export interface Group {
  name: string;
  /** Of the market. */
  part: number;
  /** By the forecast's options. */
  shares: Figure[];
  /** Of the analyst's own options together. Null without any. */
  ownShare: Figure | null;
  /** For each choice. Null where no own option has a price. */
  revenue: Figure | null;
}

export interface Forecast extends Predicted {
  name: string;
  /** The menu, then what only the reference offers. */
  options: string[];
  menu: string[];
  segments: Group[];
  market: Group;
  /** Some own option has a cost, so its revenue is net of that. */
  isProfit: boolean;
  warnings: Warning[];
}

/** What one model says of one menu. */
export interface Shares {
  /** By segment, then by place in the menu. */
  bySegment: number[][];
  parts: number[];
}

export interface Outcome {
  menu: string[];
  margins: Margins;
  fitted: Shares;
  /** Empty without intervals. */
  refits: Shares[];
  /** By segment: the data does not identify its shares. */
  isOpen: boolean[];
}

export function groupsOf(
  names: readonly string[],
  now: Outcome,
  before?: Outcome,
): Pick<Forecast, 'options' | 'segments' | 'market'> {
  const options = [...new Set([...now.menu, ...(before?.menu ?? [])])];
  const groupOf = (name: string, segment?: number): Group => {
    const [own, earlier] = [now, before].map((each) => each && seriesOf(each, segment));
    // A reference that offers none of the analyst's options earns nothing.
    const nothing = before?.menu.every(
      (item) => !before.margins.has(item) && !now.margins.has(item),
    )
      ? [before.fitted, ...before.refits].map(() => 0)
      : null;
    const [isOpen, wasOpen] = [now, before].map((each) => !!each && isOpenIn(each, segment));
    const figure = (read: (series: Series) => number[] | null): Figure | null => {
      const [values, old] = [own && read(own), earlier && (read(earlier) ?? nothing)];
      if (!values) return null;
      if (!old) return estimateOf(values, isOpen);
      const changes = values.slice(0, old.length).map((value, at) => value - old[at]);
      return { ...estimateOf(values, isOpen), change: estimateOf(changes, isOpen || wasOpen) };
    };
    return {
      name,
      part: segment === undefined ? 1 : now.fitted.parts[segment],
      shares: options.flatMap((option) => figure(({ shareOf }) => shareOf(option)) ?? []),
      ownShare: figure(({ ownShare }) => ownShare),
      revenue: figure(({ revenue }) => revenue),
    };
  };
  return { options, segments: names.map(groupOf), market: groupOf('Market') };
}

/** Each list holds the fitted value, and then each refit's. */
interface Series {
  shareOf: (option: string) => number[];
  ownShare: number[] | null;
  revenue: number[] | null;
}

function seriesOf({ menu, margins, fitted, refits }: Outcome, segment?: number): Series {
  const rows = [fitted, ...refits].map(({ bySegment, parts }) =>
    segment === undefined
      ? menu.map((_, place) => sum(bySegment.map((own, at) => parts[at] * own[place])))
      : bySegment[segment],
  );
  const total = (amounts: number[]): number[] =>
    rows.map((row) => sum(row.map((share, place) => share * amounts[place])));
  const marginOf = (item: string): number => {
    const margin = margins.get(item);
    return (segment === undefined ? margin?.market : margin?.bySegment[segment]) ?? 0;
  };
  const isPriced = [...margins.values()].some((margin) => margin !== null);
  return {
    shareOf(option) {
      const place = menu.indexOf(option);
      return rows.map((row) => (place < 0 ? 0 : row[place]));
    },
    ownShare: margins.size > 0 ? total(menu.map((item) => Number(margins.has(item)))) : null,
    revenue: isPriced ? total(menu.map(marginOf)) : null,
  };
}

function isOpenIn({ isOpen, fitted }: Outcome, segment?: number): boolean {
  return isOpen.some(
    (open, at) => open && (segment === undefined ? fitted.parts[at] > 0 : at === segment),
  );
}

function estimateOf([value, ...refits]: number[], isOpen: boolean): Estimated {
  const found = { value, ...(isOpen && { isUnidentified: true as const }) };
  if (refits.length === 0) return found;
  const { low, high } = percentiles(refits);
  return { ...found, interval: [low, high] };
}
