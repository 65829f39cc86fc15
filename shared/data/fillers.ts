// Logs and surveys fill a short set up to its full length, with −1, 9999 or "(empty)".
import { listQuoted } from '../support/text.ts';
import { isSentinel, labelKey } from './cells.ts';
import type { Draft } from './draft.ts';
import { remedyOf } from './settings.ts';

const fillerWord = /^[<([]?(-+|empty|blank|pad(ding)?|not(shown|offered|available))[>)\]]?$/;

/** Takes out of every set the items that are named like such a filler, and are never chosen. */
export function removeFillers(items: readonly string[], draft: Draft): void {
  const isFiller = lookLikeFillers(items);
  if (!isFiller.includes(true)) return;
  const { offered, offsets } = draft;
  const times = new Uint32Array(items.length);
  for (let entry = 0; entry < offsets[draft.size]; entry++) times[offered[entry]]++;
  for (let choice = 0; choice < draft.size; choice++) times[offered[offsets[choice]]] = 0;
  // In one or two sets, any item may go unchosen.
  const isRemoved = isFiller.map((is, item) => is && times[item] > 2);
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
