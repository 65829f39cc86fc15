// A model's formula, as predictions and products read it.
import { fold } from '../data/cells.ts';
import { attributeNames } from '../models/attributes.ts';
import type { BaseModel, BaseSegment } from '../models/family.ts';
import type { Formula, FormulaColumn } from '../models/formula.ts';
import { InputError } from '../support/errors.ts';
import { listQuoted, quote } from '../support/text.ts';
import { lookUp } from '../support/validation.ts';
import type { Product } from './schema.ts';

/** A model that records none, as one of version 1, has a term of plain numbers for each attribute. */
export function formulaIn(model: BaseModel): Formula {
  if (model.utility) return model.utility;
  const columns = attributeNames(model).map((name) => ({ name }));
  const terms = columns.map(({ name }) => ({ name, column: name }));
  return { columns, terms, constants: optionsInData(model) };
}

/** The items that are not products. */
export function optionsInData({ items, products = [] }: BaseModel): string[] {
  return items.slice(0, items.length - products.length);
}

/** The columns that a product needs a value of. */
export function productColumns(model: BaseModel): FormulaColumn[] {
  return formulaIn(model).columns.filter(({ isOfPerson }) => !isOfPerson);
}

/** The fit's price, or else the attribute that is called so. */
export function priceColumn(model: BaseModel): string | undefined {
  const named = productColumns(model).find(({ name }) => fold(name) === 'price');
  return model.utility?.price ?? named?.name;
}

export function findColumn(columns: readonly FormulaColumn[], name: string): FormulaColumn {
  const column =
    columns.find((each) => each.name === name) ??
    columns.find((each) => fold(each.name) === fold(name));
  if (column) return column;
  const known = listQuoted(columns.map((each) => each.name));
  throw new InputError(
    'unknown-attribute',
    `Unknown attribute ${quote(name)}. ` +
      (known ? `The model has ${known}.` : 'The model has no attributes.'),
  );
}

/** The options that a product takes its constant and its own coefficients from, in equal parts. */
export function kinOf(model: BaseModel, { like }: Pick<Product, 'like'>): number[] {
  const options = optionsInData(model);
  if (like !== undefined) return [options.indexOf(like)];
  const optOuts = model.utility?.optOuts ?? [];
  return options.flatMap((option, item) => (optOuts.includes(option) ? [] : item));
}

/** A segment's mean of a column of numbers for an item, where the item's utility holds it. */
export function meanOf(
  model: BaseModel,
  { attributes }: BaseSegment,
  column: string,
  item: number,
): number | undefined {
  const product = model.products?.[item - model.items.length + model.products.length];
  const own = product && lookUp(product.values, column);
  if (own !== undefined) return Number(own);
  const option = model.items[item];
  const term = formulaIn(model).terms.find(
    (each) => each.column === column && (each.item ?? option) === option,
  );
  return attributes?.find(({ name }) => name === term?.name)?.values[item];
}

/** Whether options differ in more than their attributes, so that it matters which one a product is like. */
export function hasOwnParameters(model: BaseModel): boolean {
  const { constants, terms } = formulaIn(model);
  const owners = new Set([...constants, ...terms.map(({ item }) => item)]);
  return kinOf(model, {}).some((item) => owners.has(model.items[item]));
}
