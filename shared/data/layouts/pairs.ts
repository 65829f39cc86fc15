import { InputError } from '../../support/errors.ts';
import { listNames, quote } from '../../support/text.ts';
import { allBest, shareOf } from '../arrays.ts';
import { isMissing, parseNumber } from '../cells.ts';
import type { Columns } from '../columns.ts';
import { Offer, type Draft } from '../draft.ts';
import type { Field } from '../field.ts';
import { limitOf } from '../size-caps.ts';
import type { DataOptions } from '../options.ts';
import { matchStems } from './families.ts';
import { strengths, type Contents, type Layout, type Proposal } from './layout.ts';

export const pairs: Layout = {
  roles: ['item', 'winner'],
  shape:
    "a row and a column for each option, counting how often the row's was chosen over the column's",
  settings: ['layout', 'item'],
  propose,
  read,
};

const totalName = /^(grand )?(totals?|sum|all|summe|gesamt)$/i;

interface Matrix {
  /** One column for each item. */
  items: Field[];
  /** By row: its item, or −1. */
  itemOfRow: number[];
}

function matrixOf({ fields, rowCount }: Columns, names: Field | undefined): Matrix {
  const others = fields.filter((field) => field !== names && !totalName.test(field.name));
  if (!names)
    return {
      items: others,
      itemOfRow: Array.from({ length: rowCount }, (_, row) => (row < others.length ? row : -1)),
    };
  const labels = Array.from(names.missing, (_, code) => names.text(code));
  const matches = matchStems(
    labels,
    others.map(({ name }) => name),
  );
  const items = others.filter((_, index) => matches.includes(index));
  const itemOfCode = matches.map((index) => items.indexOf(others[index]));
  return { items, itemOfRow: Array.from(names.codes, (code) => itemOfCode[code]) };
}

function isSummary(names: Field, row: number): boolean {
  return names.textAt(row) === '' || totalName.test(names.textAt(row));
}

function propose(columns: Columns, given: DataOptions): Proposal[] {
  const { fields, rowCount } = columns;
  const isAsked = given.layout === 'pairs';
  const isCount = (field: Field, row: number): boolean =>
    !Number.isNaN(countIn(field.textAt(row), given));
  const candidates = given.item
    ? [columns.named(given.item[0])]
    : [...new Set([...fields.slice(0, 3), ...fields.slice(-1)]), undefined];
  const fits = candidates.flatMap((names): (Proposal & { size: number })[] => {
    // Several matrices may stand under one another, one for each segment.
    const mostRows = limitOf('segments') * fields.length;
    if (
      names ? names.distinct > fields.length + 1 || rowCount > mostRows : rowCount !== fields.length
    )
      return [];
    const { items, itemOfRow } = matrixOf(columns, names);
    const rows = columns.smallSample.filter((row) => itemOfRow[row] >= 0);
    const diagonal = rows.filter((row) => !(countIn(items[itemOfRow[row]].textAt(row), given) > 0));
    const isMatrix =
      items.length >= Math.max(2, (names?.distinct ?? 0) - 1) &&
      (isAsked ||
        shareOf(
          rows.flatMap((row) => items.slice(0, 50).map((item) => isCount(item, row))),
          Boolean,
        ) >= (names ? 0.75 : 1));
    const isStray = (row: number): boolean =>
      itemOfRow[row] < 0 && !!names && !isSummary(names, row);
    if (!isAsked && columns.smallSample.filter(isStray).length > 2) return [];
    const isHollow = diagonal.length === rows.length;
    const hasWins = rows.some((row) => items.some((item) => countIn(item.textAt(row), given) > 0));
    if (!isMatrix || !hasWins || (!isHollow && !isAsked && (!names || rowCount > items.length + 1)))
      return [];
    const roles = { winner: given.winner ?? 'row', ...(names && { item: [names.name] }) };
    const strength =
      isAsked || isHollow ? (names ? strengths.certain : strengths.likely) : strengths.doubtful;
    return [{ roles, strength, size: items.length }];
  });
  // Where the items are numbers, a column of counts can name a few of them too.
  return allBest(fits, ({ size }) => size);
}

function read(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const names = options.item ? columns.named(options.item[0]) : undefined;
  const { items, itemOfRow } = matrixOf(columns, names);
  const offer = new Offer();
  const fractions: string[] = [];
  draft.forEachRow(columns.rowCount, (row) => {
    const own = itemOfRow[row];
    if (own < 0) {
      if (!names || isSummary(names, row)) return draft.account.dropRow(row, 'no-item');
      throw new InputError(
        'unknown-column',
        `${names.describe(row)}, but no column has that name.`,
      );
    }
    const before = draft.size;
    items.forEach((field, other) => {
      const count = other === own ? 0 : countIn(field.textAt(row), options);
      if (Number.isNaN(count))
        throw new InputError('bad-value', `${field.describe(row)}, where a count is needed.`);
      if (count === 0) return;
      if (!Number.isInteger(count)) fractions.push(String(count));
      offer.size = 0;
      offer.add(own);
      offer.add(other);
      draft.add(row, offer, options.winner === 'column' ? 1 : 0, count);
    });
    if (draft.size === before) draft.account.dropCase(row, 'no-choice');
  });
  if (fractions.length > 0) {
    draft.warn(
      'fractional-counts',
      `Some cells are not whole numbers (${listNames(fractions, 3)}). If they are shares and not counts, standard errors and tests will be wrong.`,
    );
  }
  const [winner, loser] = options.winner === 'column' ? ['column', 'row'] : ['row', 'column'];
  return {
    items: items.map(({ name }) => name),
    attributes: [],
    reading: `Each cell counts how often its ${winner}'s option${names ? ` (rows are named in ${quote(names.name)})` : ''} was chosen over its ${loser}'s.`,
  };
}

/** Counts are whole, so 1,200 and 1.200 are both twelve hundred unless a decimal mark is given. */
function countIn(text: string, { decimal }: DataOptions): number {
  if (isMissing(text) || /^[-–—xX]+$/.test(text)) return 0;
  if (!decimal && /^[1-9]\d{0,2}([.,]\d{3})+$/.test(text)) return Number(text.replace(/\D/g, ''));
  const count = parseNumber(text, decimal ?? (text.includes(',') ? 'comma' : 'point'));
  return count >= 0 && count <= 1e15 ? count : NaN;
}
