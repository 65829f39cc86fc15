// Logs and surveys fill a short set up to its full length, with −1, 9999 or "(empty)".
import { listQuoted } from '../support/text.ts';
import { isSentinel, labelKey } from './cells.ts';
import type { Draft } from './draft.ts';
import { remedyOf } from './settings.ts';

const fillerWord = /^[<([]?(-+|empty|blank|pad(ding)?|not(shown|offered|available))[>)\]]?$/;

/** Where all sets have one size, takes out the items that are named like a filler and never chosen. */
export function removeFillers(items: readonly string[], draft: Draft): void {
  const isFiller = lookLikeFillers(items);
  if (!isFiller.includes(true)) return;
  const { offered, offsets, size } = draft;
  const sets = new Uint32Array(items.length);
  for (let choice = 0; choice < size; choice++) {
    const set = offered.subarray(offsets[choice], offsets[choice + 1]);
    if (set.length !== offsets[1]) return;
    isFiller[set[0]] = false;
    set.forEach(
      (item, place) => (sets[item] += Number(isFiller[item] && set.indexOf(item) === place)),
    );
  }
  // In one or two sets any item may go unchosen, and the longest set needs no filling.
  const isRemoved = isFiller.map((is, item) => is && sets[item] > 2 && sets[item] < size);
  if (!isRemoved.includes(true)) return;
  draft.keepEntries((entry) => !isRemoved[offered[entry]], 'not-offered');
  draft.warn(
    'availability-guessed',
    `${listQuoted(items.filter((_, item) => isRemoved[item]))} is never chosen, and was taken as filling up a set.`,
    remedyOf({ notOffered: null }, 'If it is an option'),
  );
}

/** A number counts only if it lies apart from the other items' numbers, as 0 does not from 1 and 2. */
function lookLikeFillers(items: readonly string[]): boolean[] {
  const numbers = items.map(Number);
  const isCode = (number: number): boolean => number === 0 || isSentinel(number);
  const others = numbers.filter((number) => Number.isFinite(number) && !isCode(number));
  const [least, most] = [Math.min(...others), Math.max(0, ...others)];
  return numbers.map((number, item) =>
    isCode(number)
      ? number > 2 * most || (number < 0 ? least > 0 : number === 0 && least > 10)
      : fillerWord.test(labelKey(items[item])),
  );
}
