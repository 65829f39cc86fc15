// Products from every combination of chosen levels, less forbidden pairs.
import { z } from 'zod';
import type { BaseModel } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { InputError } from '../support/errors.ts';
import { formatCount, quote } from '../support/text.ts';
import { findColumn, priceColumn, productColumns } from './formula.ts';
import { MOST_PRODUCTS, valueIn } from './products.ts';
import type { Product } from './schema.ts';

const valueSchema = z.union([z.number(), z.string()]);
const levelSchema = z.object({ attribute: z.string(), value: valueSchema });
export type Level = z.infer<typeof levelSchema>;

export const combinationsSchema = z.object({
  /** An attribute that is not listed takes every level that the data had. */
  levels: z.array(z.object({ attribute: z.string(), values: z.array(valueSchema) })).default([]),
  /** No product has all the levels of one of these lists. */
  forbidden: z.array(z.array(levelSchema).min(1)).default([]),
  /** What any product costs to supply, and what a level adds to that. */
  unitCost: z.number().optional(),
  levelCosts: z.array(levelSchema.extend({ cost: z.number() })).default([]),
});
export type Combinations = z.infer<typeof combinationsSchema>;

/** Products that differ only in price are one group. */
export function combine(model: BaseModel, plan: Combinations): Product[] {
  const columns = productColumns(model);
  const placeOf = ({ attribute, value }: Level): [column: number, value: Level['value']] => {
    const column = findColumn(columns, attribute);
    return [columns.indexOf(column), valueIn(column, value, 'The combinations')];
  };
  const forbidden = plan.forbidden.map((levels) => levels.map(placeOf));
  const costs = plan.levelCosts.map((level) => [...placeOf(level), level.cost] as const);
  const chosen = columns.map((column) => chosenValues(columns, column, plan));

  let rows: Level['value'][][] = [[]];
  for (const values of chosen) {
    rows = rows
      .flatMap((row) => values.map((value) => [...row, value]))
      .filter((row) => !forbidden.some((all) => all.every(([at, value]) => row[at] === value)));
    // Later pairs may still forbid some, so the count is only held to a size that can be listed.
    if (rows.length > 20 * MOST_PRODUCTS) break;
  }
  requireSomeAndFewEnough(rows.length);

  const price = columns.findIndex(({ name }) => name === priceColumn(model));
  const isVaried = (at: number): boolean => chosen[at].length > 1 || rows.length === 1;
  const nameOf = (row: Level['value'][], without = -1): string =>
    row
      .flatMap((value, at) => (isVaried(at) && at !== without ? labelOf(columns, at, value) : []))
      .join(' / ');
  return rows.map((row) => ({
    name: nameOf(row),
    values: Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])),
    cost: costs.reduce(
      (total, [at, value, cost]) => (row[at] === value ? total + cost : total),
      plan.unitCost ?? 0,
    ),
    ...(price >= 0 && chosen[price].length > 1 && { group: nameOf(row, price) || 'Product' }),
  }));
}

function chosenValues(
  columns: readonly FormulaColumn[],
  column: FormulaColumn,
  { levels }: Combinations,
): Level['value'][] {
  const listed = levels.filter(({ attribute }) => findColumn(columns, attribute) === column);
  const values = listed.length > 0 ? listed.flatMap((each) => each.values) : column.levels;
  if (values?.length)
    return [...new Set(values.map((value) => valueIn(column, value, 'The combinations')))];
  throw new InputError(
    'missing-value',
    `The combinations need at least one value of ${quote(column.name)}.`,
    { remedies: [{ setting: 'combine', when: 'To list its values' }] },
  );
}

/** A level speaks for itself, unless it is a number, a yes or no, or also another attribute's. */
function labelOf(columns: readonly FormulaColumn[], at: number, value: Level['value']): string {
  const isShared = columns.some(
    ({ levels }, other) => other !== at && levels?.includes(`${value}`),
  );
  const isPlain = /^([-\d.]+|yes|no|true|false|none)$/i.test(`${value}`);
  return typeof value === 'number' || isShared || isPlain ? `${columns[at].name} ${value}` : value;
}

function requireSomeAndFewEnough(count: number): void {
  if (count === 0) throw new InputError('bad-setting', 'Every combination is forbidden.');
  if (count <= MOST_PRODUCTS) return;
  throw new InputError(
    'too-large',
    `Those levels make more than ${formatCount(MOST_PRODUCTS)} products. Choose fewer levels.`,
  );
}
