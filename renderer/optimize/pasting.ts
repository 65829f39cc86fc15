import Papa from 'papaparse';
import { parseAmounts, type AmountKind, type Amounts } from '#shared/advice/item-files.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf } from '#shared/support/text.ts';

const SOURCE = 'The clipboard';

/** Options beside their amounts, or one column that fills the rows `below`. */
export function pastedAmounts(
  kind: AmountKind,
  text: string,
  items: readonly string[],
  below: readonly string[],
): Amounts {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const isColumn = !text.includes('\t') && lines.some((line) => /^\s*[-+]?[\d.,]+\s*$/.test(line));
  if (!isColumn) return parseAmounts(kind, text, SOURCE, items);
  if (lines.length > below.length) {
    throw new InputError(
      'malformed-file',
      `${SOURCE} has ${countOf(lines.length, 'line')}, and the table has ${countOf(below.length, 'row')} from here down.`,
    );
  }
  const rows = lines.map((line, row) => [below[row], line.trim() || '0']);
  return parseAmounts(kind, Papa.unparse(rows, { delimiter: '\t' }), SOURCE, items);
}
