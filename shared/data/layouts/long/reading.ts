import type { Warning } from '../../../support/errors.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import type { DataOptions } from '../../options.ts';
import type { Strength } from '../layout.ts';
import type { Cases } from './cases.ts';
import { itemCandidates, type Candidates } from './item-columns.ts';
import type { Marker } from './marks.ts';

/** A way to find the cases and the choices in them. */
export interface Reading {
  marker: Marker;
  key: Field[];
  /** A sample. */
  cases: Cases;
  items: Candidates<Field[]>;
  /** The share of cases with exactly one mark. */
  exact: number;
  strength: Strength;
  warnings?: Warning[];
}

const MOST_COLUMNS = 200;

export function itemsFor(
  columns: Columns,
  given: DataOptions,
  { marker, key, cases }: Pick<Reading, 'marker' | 'key' | 'cases'>,
): Candidates<Field[]> {
  const item = given.item ?? marker.roles.item;
  if (item || given.item === null) return { values: [columns.allNamed(item ?? [])] };
  const rest = columns.fields.filter(
    (field) =>
      field !== marker.field && !key.includes(field) && !columns.attributes.includes(field),
  );
  return itemCandidates(cases, rest.slice(0, MOST_COLUMNS));
}
