// Small CSV files that name a model's items: base sets, costs and prices.
import Papa from 'papaparse';
import { parseNumber } from '../data/cells.ts';
import { InputError } from '../support/errors.ts';
import { findItems } from '../models/items.ts';
import { quote } from '../support/text.ts';
import type { Constraints, GoalSettings } from '../optimization/problem.ts';

export type Costs = NonNullable<Constraints['costs']>;
export type Prices = NonNullable<GoalSettings['prices']>;

interface Line {
  cells: string[];
  /** "costs.csv, line 3". */
  place: string;
}

export function parseBases(text: string, source: string, items: readonly string[]): string[][] {
  const bases = linesOf(text, source, items).lines.map(({ cells, place }) => {
    const base = cells.filter((cell) => cell !== '');
    findItems(items, base, place);
    return base;
  });
  if (bases.length === 0) throw new InputError('malformed-file', `${source} lists no base set.`);
  return bases;
}

/** What the second column of a file of amounts may hold. */
export const amountKinds = {
  cost: { least: 0, takes: 'a number, 0 or more' },
  price: { least: -Infinity, takes: 'a number' },
};
export type AmountKind = keyof typeof amountKinds;
export type Amounts = [item: string, amount: number][];

export function asCosts(amounts: Amounts): Costs {
  return amounts.map(([item, cost]) => ({ item, cost }));
}

export function asPrices(amounts: Amounts): Prices {
  return amounts.map(([item, price]) => ({ item, price }));
}

/** A first line that names no item and no number is a header. */
export function parseAmounts(
  kind: AmountKind,
  text: string,
  source: string,
  items: readonly string[],
): Amounts {
  const { least, takes } = amountKinds[kind];
  const { lines, delimiter } = linesOf(text, source, items);
  const listed = new Set<string>();
  return lines.flatMap(({ cells: [item, typed = '', ...more], place }, index): Amounts => {
    const amount = parseNumber(typed, delimiter === ';' && typed.includes(',') ? 'comma' : 'point');
    if (index === 0 && typed !== '' && Number.isNaN(amount) && !items.includes(item)) return [];
    if (more.some(Boolean))
      throw new InputError(
        'malformed-file',
        `${place}: expected an option and a ${kind}, no more.`,
      );
    findItems(items, [item], place);
    if (listed.has(item))
      throw new InputError('named-twice', `${place}: ${quote(item)} has a ${kind} already.`);
    listed.add(item);
    if (Number.isFinite(amount) && amount >= least) return [[item, amount]];
    throw new InputError(
      'malformed-file',
      `${place}: the ${kind} of ${quote(item)} must be ${takes}, not ${quote(typed)}.`,
    );
  });
}

export function parseCosts(text: string, source: string, items: readonly string[]): Costs {
  return asCosts(parseAmounts('cost', text, source, items));
}

/** The delimiter is the one that finds most items: spreadsheets also save with semicolons or tabs. */
function linesOf(
  saved: string,
  source: string,
  items: readonly string[],
): { lines: Line[]; delimiter: string } {
  const text = saved.replace(/^\uFEFF?sep=.(?=\r?\n)/i, '');
  const known = new Set(items);
  const [{ rows, errors, delimiter }] = [',', ';', '\t']
    .map((delimiter) => {
      const { data, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter });
      const rows = data.map((row) => row.map((cell) => (known.has(cell) ? cell : cell.trim())));
      const found = rows.flat().filter((cell) => known.has(cell)).length;
      return { rows, errors, delimiter, found };
    })
    .sort((a, b) => b.found - a.found);
  if (errors.length > 0) {
    throw new InputError(
      'malformed-file',
      `${source}, line ${(errors[0].row ?? 0) + 1}: a quotation mark is not closed, or has text after it.`,
    );
  }
  const lines = rows.map((cells, index) => ({ cells, place: `${source}, line ${index + 1}` }));
  return { lines: lines.filter(({ cells }) => cells.some(Boolean)), delimiter };
}
