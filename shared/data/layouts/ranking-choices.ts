import { isSentinel } from '../cells.ts';
import type { Draft, Offer } from '../draft.ts';
import type { DataOptions } from '../options.ts';

/**
 * Adds the choices that a ranking implies. The offer holds the ranked items, best first, and then
 * any that are ranked below them all. Tied items make no choice, but are rivals in earlier ones.
 */
export function addRanking(
  draft: Draft,
  row: number,
  offer: Offer,
  ranks: readonly number[],
  reading: DataOptions['ranks'],
): void {
  if (ranks.length === 0) return draft.account.dropCase(row, 'no-choice');
  if (offer.size === 1) return draft.account.dropCase(row, 'one-option');
  const places = Math.min(reading === 'first' ? 1 : ranks.length, offer.size - 1);
  for (let place = 0; place < places; place++) {
    const isTied =
      ranks[place] === ranks[place + 1] || (place > 0 && ranks[place] === ranks[place - 1]);
    if (isTied) draft.account.dropCase(row, 'several-chosen');
    else draft.add(row, offer, place, 1, place);
  }
}

/** Among so many items, a code such as 0, −1, 9 or 99 is no rank. */
export function meansUnranked(rank: number, itemCount: number): boolean {
  return rank <= 0 || (rank > itemCount && (rank === 9 || isSentinel(rank)));
}

export function describeRanks({ ranks }: DataOptions): string {
  return ranks === 'first'
    ? 'Only its first choice is used.'
    : 'It is read as successive choices: the best of all, then the best of the rest, and so on.';
}
