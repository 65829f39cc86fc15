import { preferring } from '#shared/data/arrays.ts';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf, quote } from '#shared/support/text.ts';
import { refusingDamage } from '../damage.ts';
import { GridReader } from '../grid-reader.ts';
import type { Archive } from '../packing/zip.ts';
import { choosePart, type Part } from '../parts.ts';
import { readContents, WORKBOOK_PATH, type Sheet, type Workbook } from './contents.ts';
import { scanSheet } from './sheet.ts';

/** The columns that hold anything: a table need not start in column A. */
interface Span {
  start: number;
  end: number;
}

/** What a sheet's first rows show. */
interface Glimpse extends Sheet, Part {
  span: Span;
  isTable: boolean;
}

const GLIMPSED_ROWS = 1000;
/** Empty cells take no room in the file, so a tiny one could otherwise ask for a billion. */
const [FREE_CELLS, MOST_CELLS_PER_FILLED] = [5e6, 500];

/** Streams a sheet of an xlsx file, holding only the workbook's distinct texts beside the table. */
export async function readWorkbook(archive: Archive, source: TableSource): Promise<Table> {
  if (!archive.has(WORKBOOK_PATH)) {
    throw new InputError(
      'unsupported-format',
      `${source.name} is a binary Excel file or another Office document. Save it as xlsx or CSV.`,
    );
  }
  source.format = 'xlsx';
  return refusingDamage(source.name, 'workbook', async () => {
    const workbook = await readContents(archive);
    const sheets: Glimpse[] = [];
    for (const sheet of workbook.sheets) sheets.push(await glimpse(sheet, workbook));
    const filled = sheets.filter(({ span }) => span.end > 0);
    const sheet = choosePart(
      'sheet',
      sheets,
      preferring(filled, ({ isTable }) => isTable),
      source,
    );
    source.sheets = sheets.map(({ name }) => name);
    return readSheet(sheet, sheet.span, workbook, source);
  });
}

function widen(span: Span, cells: readonly string[]): void {
  span.start = Math.min(span.start, cells.findIndex(Boolean));
  span.end = Math.max(span.end, cells.length);
}

async function glimpse(sheet: Sheet, workbook: Workbook): Promise<Glimpse> {
  const span = { start: Infinity, end: 0 };
  let [rows, tableRows] = [0, 0];
  const onRow = (cells: string[]): void => {
    widen(span, cells);
    rows++;
    if (cells.filter(Boolean).length > 1) tableRows++;
  };
  await scanSheet(sheet, workbook, onRow, () => rows > GLIMPSED_ROWS);
  const extent =
    rows > GLIMPSED_ROWS ? `over ${countOf(GLIMPSED_ROWS, 'row')}` : countOf(rows, 'row');
  return { ...sheet, span, extent, isTable: tableRows > 1 };
}

/** Starts again if a later row reaches outside the span. */
async function readSheet(
  sheet: Sheet,
  span: Span,
  workbook: Workbook,
  source: TableSource,
): Promise<Table> {
  checkLimit('columns', span.end - span.start, source.name);
  const [grid, seen] = [new GridReader(structuredClone(source)), { ...span }];
  const isWithin = (): boolean => seen.start === span.start && seen.end === span.end;
  let [allCells, filledCells] = [0, 0];
  await scanSheet(sheet, workbook, (cells, line) => {
    widen(seen, cells);
    if (!isWithin()) return;
    allCells += span.end - span.start;
    filledCells += cells.reduce((count, cell) => (cell ? count + 1 : count), 0);
    if (allCells > FREE_CELLS + MOST_CELLS_PER_FILLED * filledCells) {
      throw new InputError(
        'too-large',
        `The sheet ${quote(sheet.name)} of ${source.name} is very wide and almost empty. Delete the stray cells to the right of the table.`,
      );
    }
    while (cells.length < span.end) cells.push('');
    grid.addRow(span.start > 0 ? cells.slice(span.start) : cells, line);
  });
  return isWithin() ? grid.finish() : readSheet(sheet, seen, workbook, source);
}
