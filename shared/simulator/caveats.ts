// Where a scenario's figures rest on less than they seem to.
import type { BaseModel } from '../models/family.ts';
import { UNIDENTIFIED_SHARE } from '../models/identified.ts';
import type { Warning } from '../support/errors.ts';
import { countOf, listQuoted } from '../support/text.ts';
import type { Forecast, Outcome } from './forecast.ts';

export function unpriced({ menu, margins }: Outcome): Warning[] {
  const items = menu.filter((item) => margins.get(item) === null);
  const isAnyPriced = [...margins.values()].some((margin) => margin !== null);
  if (items.length === 0 || !isAnyPriced) return [];
  const message = `There is no price for ${listQuoted(items)}, so revenue leaves that out.`;
  return [{ code: 'no-price', message }];
}

/** Where each case keeps to what it was offered, nobody faces the whole menu. */
export function largerThanSeen({ segments }: BaseModel, { menu, absent }: Forecast): Warning[] {
  const largest = segments
    .flatMap(({ seenSets = [] }) => seenSets)
    .reduce((most, { length }) => Math.max(most, length), 0);
  if (absent === 'unavailable' || largest === 0 || menu.length <= largest) return [];
  const message = `This menu has ${menu.length} options, and nobody in the data chose among more than ${countOf(largest, 'option')}. The shares go beyond the data.`;
  return [{ code: 'unseen-set', message }];
}

/** What running over a range can bring about. One of each kind, from the far end. */
export function warningsOver({ points }: { points: { forecast: Forecast }[] }): Warning[] {
  const all = points.flatMap(({ forecast }) => forecast.warnings);
  return ['outside-data', 'fixed-nests', UNIDENTIFIED_SHARE].flatMap(
    (kind) => all.findLast(({ code }) => code === kind) ?? [],
  );
}
