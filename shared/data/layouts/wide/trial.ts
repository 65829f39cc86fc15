import type { Field } from '../../field.ts';
import type { Family } from '../families.ts';
import type { Base } from '../positions.ts';
import { offeredByCode } from '../yes-no.ts';

/** One column, on trial as the one that holds the choice. */
export interface Trial {
  chosen: Field;
  /** Whether it was given, or is called what such a column is. */
  isNamed: boolean;
  /** Whether the table has batteries of rating questions, which are left out of what follows. */
  isSurvey: boolean;
  /** Whether a fit asks for an attribute that has a column for each item. */
  needsFamilies: boolean;
  base: Base | undefined;
  fields: Field[];
  families: Family[];
  rows: number[];
}

/** Columns with one yes in each row record the choice, and not what was offered. */
export function hasChoiceOfSeveral(flags: readonly Field[], rows: readonly number[]): boolean {
  const offered = flags.map(offeredByCode);
  const several = rows.filter(
    (row) => flags.filter((field, index) => offered[index][field.codes[row]] === 1).length > 1,
  );
  return several.length > rows.length / 4;
}
