// Products as rows: a name, a value of each attribute, and whatever else is known of each.
import Papa from 'papaparse';
import { fold, parseFlag, parseNumber, unguarded, type DecimalMark } from '../data/cells.ts';
import type { BaseModel } from '../models/family.ts';
import { InputError } from '../support/errors.ts';
import { listQuoted, quote } from '../support/text.ts';
import { isRecord } from '../support/validation.ts';
import { productColumns } from './formula.ts';
import { valueIn } from './products.ts';
import type { Product } from './schema.ts';

/** By column: `name`, each attribute, and any of `like`, `price`, `cost`, `group`, `competitor`. */
export type ProductRow = Readonly<Record<string, string | number | boolean | undefined>>;

export function parseProducts(saved: string, source: string, model: BaseModel): Product[] {
  const text = saved.replace(/^\uFEFF?(sep=.\r?\n)?/i, '').replace(/\r\n?/g, '\n');
  const [{ data, errors, meta }] = [',', ';', '\t']
    .map((delimiter) => Papa.parse<string[]>(text, { delimiter }))
    .sort((a, b) => (b.data[0]?.length ?? 0) - (a.data[0]?.length ?? 0));
  if (errors.length > 0) {
    throw new InputError(
      'malformed-file',
      `${source}, line ${(errors[0].row ?? 0) + 1}: a quotation mark is not closed, or has text after it.`,
    );
  }
  const [header = [], ...rows] = data.map((row) => row.map((cell) => unguarded(cell.trim())));
  const twice = header.find((name, at) => name && header.map(fold).indexOf(fold(name)) < at);
  if (twice) throw new InputError('named-twice', `${source} has two columns ${quote(twice)}.`);
  const products = rows.flatMap((cells, at) => {
    const place = `${source}, line ${at + 2}`;
    if (!cells.some(Boolean)) return [];
    if (cells.slice(header.length).some(Boolean))
      throw new InputError('malformed-file', `${place}: there are more cells than columns.`);
    const row = Object.fromEntries(header.map((name, column) => [name, cells[column] ?? '']));
    return productOf(row, place, model, meta.delimiter === ',' ? 'point' : 'comma');
  });
  if (products.length > 0) return products;
  throw new InputError('malformed-file', `${source} lists no product.`);
}

/** `decimal` is what a comma in a number means. A point is always a decimal mark. */
export function productOf(
  row: ProductRow,
  place: string,
  model: BaseModel,
  decimal: DecimalMark = 'point',
): Product {
  if (!isRecord(row)) throw new InputError('bad-value', `${place}: expected an object.`);
  const columns = productColumns(model);
  const cells = new Map(Object.entries(row).map(([name, cell]) => [fold(name), `${cell ?? ''}`]));
  const needed = ['name', ...columns.map(({ name }) => name)];
  const missing = needed.filter((name) => !cells.get(fold(name)));
  if (missing.length > 0) {
    throw new InputError(
      'missing-value',
      `${place}: there is no value of ${listQuoted(missing)}. A product needs ${listQuoted(needed, 30)}.`,
    );
  }
  const numberOf = (name: string, cell: string): number =>
    Number(valueIn({ name }, withPoint(cell, decimal), place));
  const values = columns.map((column): [string, number | string] => {
    const cell = cells.get(fold(column.name)) ?? '';
    return [
      column.name,
      column.levels ? valueIn(column, cell, place) : numberOf(column.name, cell),
    ];
  });

  // An attribute takes its column first: a model's `cost` is what the chooser pays.
  const other = (...names: string[]): string | undefined =>
    names
      .filter((name) => !columns.some((column) => fold(column.name) === fold(name)))
      .map((name) => cells.get(fold(name)))
      .find(Boolean);
  const [like, group, price] = [other('like'), other('group'), other('price')];
  const cost = other('unit cost', 'unit_cost', 'unitCost', 'cost');
  const competitor = parseFlag(other('competitor') ?? 'no');
  if (Number.isNaN(competitor))
    throw new InputError('bad-value', `${place}: "competitor" takes yes or no.`);
  return {
    name: cells.get('name') ?? '',
    values: Object.fromEntries(values),
    ...(like && { like }),
    ...(price && { price: numberOf('price', price) }),
    ...(cost && { cost: numberOf('cost', cost) }),
    ...(group && { group }),
    ...(competitor === 1 && { isCompetitor: true }),
  };
}

function withPoint(cell: string, decimal: DecimalMark): string | number {
  const number = cell.includes(',') ? parseNumber(cell, decimal) : NaN;
  return Number.isNaN(number) ? cell : number;
}
