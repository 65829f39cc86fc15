// Which rows of a long table stand for an option that was on offer.
import { InputError } from '../../../support/errors.ts';
import { countOf, quote } from '../../../support/text.ts';
import type { Draft } from '../../draft.ts';
import type { Field } from '../../field.ts';
import { remedyOf } from '../../settings.ts';
import { codesIn, holdsMarksAndCodes, offeredByCode, statesAvailability } from '../yes-no.ts';
import type { Members } from './grouping.ts';

/** In fewer cases, a code among the marks is a fault of its case. */
const FEWEST_CODED_CASES = 3;

/** By row: 1 if its item was offered, 0 if not, and NaN if that cannot be read. */
export function availabilityIn(field: Field | null): (row: number) => number {
  if (!field) return () => 1;
  if (!statesAvailability(field) && (field.missingRows === 0 || field.kind !== 'number')) {
    throw new InputError(
      'bad-value',
      `Column ${quote(field.name)} does not say yes or no, so it cannot be the availability.`,
      {
        remedies: [
          {
            setting: 'notOffered',
            when: 'If one of its values marks an option that was not offered',
          },
        ],
      },
    );
  }
  const byCode = offeredByCode(field);
  return (row) => byCode[field.codes[row]];
}

/** By row: 1 where a code such as −99 stands for the mark, in a case that did choose another row. */
export function codedAsAbsent(
  chosen: Field,
  { starts, members }: Members,
  draft: Draft,
): Uint8Array | null {
  if (!holdsMarksAndCodes(chosen)) return null;
  const { codes, flags } = chosen;
  const isCode = codesIn(chosen);
  const isAbsent = new Uint8Array(codes.length);
  let cases = 0;
  for (let group = 0; group + 1 < starts.length; group++) {
    const rows = members.subarray(starts[group], starts[group + 1]);
    const coded = rows.filter((row) => isCode[codes[row]]);
    if (coded.length === 0 || !rows.some((row) => flags[codes[row]] === 1)) continue;
    for (const row of coded) isAbsent[row] = 1;
    cases++;
  }
  if (cases < FEWEST_CODED_CASES) return null;
  draft.warn(
    'availability-guessed',
    `In ${countOf(cases, 'case')}, an option was taken as not offered where ${quote(chosen.name)} holds a code such as ${chosen.textAt(isAbsent.indexOf(1))}.`,
    remedyOf({ notOffered: null }, 'To leave those cases out'),
  );
  return isAbsent;
}
