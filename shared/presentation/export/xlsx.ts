import writeXlsxFile, { type Cell as XlsxCell } from 'write-excel-file/universal';
import type { Cell, Sheet } from './sheet.ts';

const MAX_NAME_LENGTH = 31;

/** A workbook in which every string is a text cell, so that none can be a formula. */
export async function formatXlsx(sheets: Sheet[]): Promise<Uint8Array> {
  const names = sheetNames(sheets);
  const workbook = writeXlsxFile(
    sheets.map(({ header, rows }, index) => ({
      sheet: names[index],
      stickyRowsCount: 1,
      columns: header.map((title, column) => ({ width: columnWidth(title, rows, column) })),
      data: [
        header.map((value): XlsxCell => ({
          type: String,
          value: keyable(value),
          fontWeight: 'bold',
        })),
        ...rows.map((cells) => cells.map(xlsxCell)),
      ],
    })),
  );
  const blob = (await workbook.toBlob()) as { arrayBuffer(): Promise<ArrayBuffer> };
  return new Uint8Array(await blob.arrayBuffer());
}

function xlsxCell(cell: Cell): XlsxCell {
  if (cell === null || Number.isNaN(cell)) return null;
  return typeof cell === 'number' && Number.isFinite(cell)
    ? { type: Number, value: cell }
    : { type: String, value: keyable(String(cell)) };
}

/**
 * The library keys a plain object by each text, so "constructor" would corrupt the workbook. A NUL
 * makes the key harmless, and is dropped when the XML is written.
 */
function keyable(text: string): string {
  return text in Object.prototype ? `${text}\0` : text;
}

function columnWidth(title: string, rows: Cell[][], column: number): number {
  const lengths = rows.slice(0, 200).map((cells) => String(cells[column] ?? '').length);
  return Math.min(50, Math.max(8, title.length, ...lengths) + 2);
}

/** Excel wants them short, distinct in any case, and free of some punctuation. */
function sheetNames(sheets: Sheet[]): string[] {
  const taken = new Set<string>();
  return sheets.map(({ name }) => {
    const stem = name.replace(/[[\]:*?/\\'\p{Cc}]/gu, ' ').trim() || 'Sheet';
    let unique = stem.slice(0, MAX_NAME_LENGTH);
    for (let copy = 2; taken.has(unique.toLowerCase()); copy++) {
      unique = `${stem.slice(0, MAX_NAME_LENGTH - 1 - String(copy).length)} ${copy}`;
    }
    taken.add(unique.toLowerCase());
    return unique;
  });
}
