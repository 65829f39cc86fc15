import readWorkbook, { type Sheet } from 'read-excel-file/node';
import { fold } from '#shared/data/cells.ts';
import { QuestionError } from '#shared/data/question.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError, messageOf } from '#shared/support/errors.ts';
import { countOf, listNames, quote } from '#shared/support/text.ts';
import { allBytesOf, type DataFile } from './bytes.ts';
import { GridReader } from './grid-reader.ts';
import { cellText } from './table-builder.ts';
import { checkedZipEntries } from './zip.ts';

export async function readXlsx(file: DataFile, source: TableSource): Promise<Table> {
  const archive = await allBytesOf(file, 'workbookBytes');
  file.onProgress?.({ stage: 'Reading the workbook', fraction: null });
  const sheets = await sheetsOf(archive, file.name);
  const { sheet, data } = chooseSheet(sheets, source);
  source.format = 'xlsx';
  source.sheets = sheets.map((each) => each.sheet);
  source.options.sheet = sheet;

  // A table need not start in column A.
  const margin = data.reduce((least, row) => {
    const first = row.findIndex((cell) => cell !== null);
    return first < 0 ? least : Math.min(least, first);
  }, Infinity);
  const grid = new GridReader(source);
  data.forEach((row, index) => grid.addRow(row.slice(margin).map(cellText), index + 1));
  return grid.finish();
}

async function sheetsOf(archive: Buffer, name: string): Promise<Sheet[]> {
  try {
    const entries = checkedZipEntries(archive, name);
    if (entries.includes('xl/workbook.xml')) return await readWorkbook(archive);
    if (entries.includes('xl/workbook.bin') || entries.includes('content.xml')) {
      throw new InputError(
        'unsupported-format',
        `${name} is an OpenDocument or binary Excel file. Save it as xlsx or CSV.`,
      );
    }
    throw new InputError(
      'unsupported-format',
      `${name} is a zip archive, not a workbook. Unpack it, and open the data file inside.`,
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'damaged-file',
      `${name} is a damaged workbook or zip archive (${messageOf(error)}).`,
    );
  }
}

function chooseSheet(sheets: readonly Sheet[], { name, options }: TableSource): Sheet {
  const wanted = options.sheet;
  if (wanted !== undefined) {
    const named =
      sheets.find(({ sheet }) => sheet === wanted) ??
      sheets.find(({ sheet }) => fold(sheet) === fold(wanted));
    if (named) return named;
    const known = listNames(
      sheets.map(({ sheet }) => quote(sheet)),
      30,
    );
    throw new InputError(
      'unsupported-format',
      `${name} has no sheet ${quote(wanted)}. It has ${known}.`,
    );
  }
  const isTableRow = (row: readonly unknown[]): boolean =>
    row.filter((cell) => cell !== null).length > 1;
  const tables = sheets.filter(({ data }) => data.filter(isTableRow).length > 1);
  const candidates = tables.length > 0 ? tables : sheets.filter(({ data }) => data.length > 0);
  if (candidates.length === 0) throw new InputError('empty-file', `${name} is empty.`);
  if (candidates.length === 1) return candidates[0];
  throw new QuestionError({
    text: `${name} has several sheets. Which one holds the choices?`,
    settings: ['sheet'],
    choices: candidates.map(({ sheet, data }) => ({
      label: `${sheet}, ${countOf(data.length, 'row')}`,
      file: { sheet },
    })),
  });
}
