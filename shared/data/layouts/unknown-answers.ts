import type { Remedy } from '../../support/errors.ts';
import { countOf, listNames, quote, shorten } from '../../support/text.ts';
import { meansNoChoice } from '../cells.ts';
import type { Draft } from '../draft.ts';
import type { Field } from '../field.ts';

const MOST_VALUES = 25_000;

/** Names the values of the chosen column that stand for no option. A rare 0 or 99 needs no word. */
export function warnOfUnknownAnswers(
  chosen: Field,
  isKnown: (code: number) => boolean,
  draft: Draft,
  remedyFor?: (text: string) => Remedy,
): void {
  if (chosen.values.length > MOST_VALUES) return;
  const isUnknown = chosen.missing.map((isEmpty, code) => Number(!isEmpty && !isKnown(code)));
  if (!isUnknown.includes(1)) return;
  const times = new Uint32Array(isUnknown.length);
  draft.forEachRow(
    chosen.codes.length,
    (row) => (times[chosen.codes[row]] += isUnknown[chosen.codes[row]]),
  );
  const fewest = (code: number): number =>
    meansNoChoice(chosen.text(code)) ? Math.max(3, 0.05 * chosen.codes.length) : 1;
  const codes = [...times.keys()]
    .filter((code) => times[code] >= fewest(code))
    .sort((a, b) => times[b] - times[a]);
  if (codes.length === 0) return;
  const values = codes.map(
    (code) => `${quote(shorten(chosen.text(code), 60))} (${countOf(times[code], 'row')})`,
  );
  draft.warn(
    'unknown-answer',
    `Column ${quote(chosen.name)} holds ${listNames(values, 5)}, for which no option was found, so that was taken as no answer.`,
    ...(remedyFor ? [remedyFor(chosen.text(codes[0]))] : []),
  );
}
