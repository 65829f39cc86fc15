import { guarded } from '../../support/text.ts';
import type { Cell, Sheet } from './sheet.ts';

/** Makes Excel read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

/** RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function formatCsv({ header, rows }: Omit<Sheet, 'name'>): string {
  const lines = [header, ...rows].map((cells) => `${cells.map(formatCell).join(',')}\r\n`);
  return BYTE_ORDER_MARK + lines.join('');
}

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null || Number.isNaN(cell) ? '' : String(cell);
  const text = guarded(cell);
  // Where Excel splits at semicolons or tabs, one left bare could start a cell of its own.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
