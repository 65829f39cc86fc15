import { groupedBy } from '#shared/support/groups.ts';
import { allBest } from '#shared/data/arrays.ts';
import { isMissing, parseNumber } from '#shared/data/cells.ts';
import { suggests } from '#shared/data/guessing/hints.ts';

export interface Row {
  /** Trimmed, and not all empty. */
  cells: string[];
  line: number;
}

/** Titles and notes above a table seldom run longer. */
const LOOK_AHEAD = 30;

/** Where the table starts among a file's first rows, and whether that row names the columns. */
export function findHeader(rows: readonly Row[]): { start: number; isHeader: boolean } {
  const plain = rows.filter((row) => !isComment(row));
  if (plain.length === 0) return { start: 0, isHeader: true };
  const usual = mostFrequent(plain.map(filledCount).filter((count) => count > 1)) ?? 1;
  let first = plain.find((row) => filledCount(row) > usual / 2) ?? plain[0];
  // A title can fill a few cells too, but then a fuller row of names follows it.
  for (const row of plain.slice(plain.indexOf(first) + 1, LOOK_AHEAD)) {
    const isFuller = filledCount(row) > filledCount(first) && filledCount(first) < usual;
    if (isFuller && isAllNames(row, plain)) first = row;
    else if (filledCount(row) >= usual) break;
  }
  // Above a narrow table, a comma makes a title as full as the header. Only its words tell.
  const next = plain.at(plain.indexOf(first) + 1);
  const isProse = first.cells.some((cell) => cell.includes(' ')) && !namesTheChoice(first);
  if (isProse && next && namesTheChoice(next) && isAllNames(next, plain) && usual <= 3)
    first = next;
  const start = rows.indexOf(first);
  if (!looksLikeData(first, plain)) return { start, isHeader: true };
  const isCommentedHeader =
    start > 0 && isComment(rows[start - 1]) && filledCount(rows[start - 1]) === filledCount(first);
  return isCommentedHeader ? { start: start - 1, isHeader: true } : { start, isHeader: false };
}

/** How many rows under the header only say more about the columns, such as units or the questions asked. */
export function subheadingCount(rows: readonly Row[]): number {
  const isSubheading = (row: Row, data: readonly Row[]): boolean =>
    isAllNames(row, data) &&
    row.cells.some(
      (cell, column) =>
        !isMissing(cell) && data.every(({ cells }) => isNumber(cells[column] ?? '')),
    );
  const fits = (count: number): boolean =>
    rows.length >= count + 3 &&
    rows.slice(0, count).every((row) => isSubheading(row, rows.slice(count)));
  return [2, 1].find(fits) ?? 0;
}

/** A cell that is just "#" heads a column of row numbers. */
export function isComment({ cells }: Row): boolean {
  return (
    cells[0].startsWith('#') && !/^#(\d|N\/A$)/.test(cells[0]) && (cells[0] !== '#' || !cells[1])
  );
}

/** The number of cells up to the last that is filled. */
export function extentOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

export function mostFrequent(values: readonly number[]): number | undefined {
  const groups = [...groupedBy(values, (value) => value).values()];
  return allBest(groups, (group) => group.length).at(-1)?.[0];
}

function namesTheChoice({ cells }: Row): boolean {
  return cells.some((name) => suggests('chosen', { name }));
}

function filledCount({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'));
}

/** By column: whether the row's cell comes again below, in a row that is not a copy of it. */
function recurrences(row: Row, rows: readonly Row[]): (column: number) => boolean {
  const others = rows.filter(
    ({ cells, line }) =>
      line > row.line && row.cells.some((cell, column) => cell !== cells[column]),
  );
  return (column) => others.some(({ cells }) => cells[column] === row.cells[column]);
}

function isAllNames(row: Row, rows: readonly Row[]): boolean {
  const recurs = recurrences(row, rows);
  return row.cells.every((cell, column) => cell === '' || (!isNumber(cell) && !recurs(column)));
}

function looksLikeData(row: Row, rows: readonly Row[]): boolean {
  const recurs = recurrences(row, rows);
  const isValue = (cell: string, column: number): boolean =>
    isNumber(cell) || isMissing(cell) || recurs(column);
  return row.cells[0] !== '' && row.cells.every(isValue);
}
