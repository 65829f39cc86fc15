// A chosen item must be available, so such a column says yes on the chosen rows, and not on all.
import type { Warning } from '../../../errors.ts';
import { quote } from '../../../text.ts';
import { shareOf } from '../../arrays.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { flagText } from '../../question.ts';
import { offeredByCode, statesAvailability } from '../yes-no.ts';
import { isDecidedBy, type Cases } from './cases.ts';
import type { Candidates } from './item-columns.ts';
import type { Marks } from './marks.ts';

export function availabilityCandidates(
  cases: Cases,
  fields: readonly Field[],
  items: readonly Field[],
  marks: Marks,
): Candidates<Field | null> {
  const decided = cases.filter((rows) => rows.some((row) => marks(row) > 0));
  const chosenRows = decided.flat().filter((row) => marks(row) > 0);
  const saysYes = (field: Field): ((row: number) => boolean) => {
    const offered = offeredByCode(field);
    return (row) => offered[field.codes[row]] === 1;
  };
  const missesOf = (field: Field): number => 1 - shareOf(chosenRows, saysYes(field));
  /** That choices made at random would all have fallen on such rows. */
  const chanceOf = (test: (row: number) => boolean): number =>
    decided.reduce((chance, rows) => chance * (shareOf(rows, test) || 1), 1);
  const flags = fields.filter(
    (field) =>
      statesAvailability(field) && [0, 1].every((answer) => offeredByCode(field).includes(answer)),
  );

  const named = flags.filter(
    (field) =>
      suggests('available', field) && !suggests('unavailable', field) && missesOf(field) <= 0.34,
  );
  if (named.length > 0) {
    const mayBeAttributes = named.every(
      (field) => missesOf(field) > Math.max(0.1, 3 / chosenRows.length),
    );
    return { values: mayBeAttributes ? [...named, null] : named };
  }

  const others = flags.filter((field) => !isDecidedBy(cases, items, (row) => field.codes[row]));
  const fitting = others.filter((field) => {
    const [isYes, chance] = [saysYes(field), chanceOf(saysYes(field))];
    const leavesRivals = decided.some((rows) => rows.some((row) => isYes(row) && marks(row) === 0));
    // Whatever was bought was clicked first, but more than that was on offer.
    return (
      missesOf(field) <= (chance < 1e-9 ? 0.02 : 0) &&
      chance < 0.3 &&
      leavesRivals &&
      !suggests('reaction', field)
    );
  });
  if (fitting.length === 0) {
    const barring = others.filter((field) => {
      const isYes = saysYes(field);
      return (
        missesOf(field) === 1 &&
        (suggests('unavailable', field) || chanceOf((row) => !isYes(row)) < 1e-6)
      );
    });
    return { values: [null], warnings: barring.map(warningOfBar) };
  }
  const [field] = fitting;
  if (fitting.length > 1 || missesOf(field) > 0 || chanceOf(saysYes(field)) > 1e-3)
    return { values: [...fitting, null] };
  const message = `Column ${quote(field.name)} was read as availability, since no item was chosen where it says no. If it is something else, give --available none.`;
  return { values: fitting, warnings: [{ code: 'availability-guessed', message }] };
}

function warningOfBar({ name }: Field): Warning {
  return {
    code: 'availability-unread',
    message: `No item was chosen where column ${quote(name)} says yes. If such items were not on offer, leave them out with ${flagText('--where', `${name}!=1`)}.`,
  };
}
