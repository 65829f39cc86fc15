import { allBest } from '#shared/data/arrays.ts';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { GridReader } from './grid-reader.ts';
import { findHeader, mostFrequent } from './header.ts';
import type { LineBatch, LineReader } from './lines.ts';
import { PlainRows } from './plain-rows.ts';
import { alignedLike, delimitedBy, type SplitCells } from './split-cells.ts';

/** On a tie the earlier wins, since commas also turn up in numbers and sets. */
const delimiters = ['\t', ';', ',', '|'];

/** Reads CSV, TSV and text aligned with spaces. */
export class DelimitedReader implements LineReader {
  readonly #name: string;
  readonly #grid: GridReader;
  readonly #split: SplitCells;
  readonly #delimiter: string;
  readonly #firstLine: number;
  #plainRows: PlainRows | undefined;
  /** The lines of a row whose quoted cell has not been closed yet. */
  #open: { text: string; line: number } | null = null;

  constructor(source: TableSource, firstLines: readonly string[]) {
    const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(firstLines[0])?.[1];
    this.#firstLine = declared ? 2 : 1;
    const sample = firstLines
      .slice(Math.max(this.#firstLine, source.options.headerLine ?? 0) - 1)
      .filter((line) => line.trim() !== '' && !line.startsWith('#'));
    const delimiter = (source.options.delimiter ??= declared ?? guessDelimiter(sample));
    this.#split = delimiter === ' ' ? spacedSplitter(sample) : delimitedBy(delimiter);
    this.#delimiter = delimiter;
    this.#name = source.name;
    this.#grid = new GridReader(source);
  }

  addLine(text: string, line: number): void {
    if (line < this.#firstLine) return;
    const open = this.#open;
    if (open) {
      open.text += `\n${text}`;
      checkLimit('lineLength', open.text.length, `The quotation that starts on line ${open.line}`);
      // Splitting the whole row again for each of its lines would take quadratic time.
      if (!text.includes('"') || !this.#split(`"${text}`)) return;
      this.#open = null;
      return this.addLine(open.text, open.line);
    }
    const cells = this.#split(text);
    if (cells) this.#grid.addRow(cells, line);
    else if (text.startsWith('#')) this.#grid.skip(line);
    else this.#open = { text, line };
  }

  addBatch(batch: LineBatch, firstLine: number): void {
    const grid = this.#grid;
    if (this.#delimiter === ' ' || grid.width === 0)
      return batch.lines.forEach((text, index) => this.addLine(text, firstLine + index));
    const rows = (this.#plainRows ??= new PlainRows(grid.width, this.#delimiter));
    rows.load(batch.text);
    const { starts, size } = batch;
    for (let index = 0; index < size;) {
      const first = index;
      const isPlain = (): boolean =>
        rows.split(starts[index], starts[index + 1] - 1) &&
        grid.isSurelyData(rows.cell(rows.size * rows.width));
      for (rows.size = 0; index < size && !this.#open && !rows.isFull && isPlain(); index++)
        rows.size++;
      if (rows.size > 0) grid.addPlainRows(rows, firstLine + first);
      else this.addLine(batch.line(index), firstLine + index++);
    }
  }

  finish(): Table {
    if (!this.#open) return this.#grid.finish();
    throw new InputError(
      'malformed-file',
      `A quotation mark on line ${this.#open.line} of ${this.#name} is never closed.`,
    );
  }
}

/** The delimiter that splits most lines, and then most of them into the same number of cells. */
function guessDelimiter(lines: readonly string[]): string {
  const [best] = allBest(delimiters, (delimiter) => {
    const { split, even } = tallySplits(lines, delimiter);
    return split + even / (lines.length + 1);
  });
  const [delimited, spaced] = [tallySplits(lines, best), tallySplits(lines, ' ')];
  if (spaced.split < 0.8 * lines.length) return delimited.split > 0 ? best : ',';
  if (delimited.split < lines.length / 4) return ' ';
  // Aligned text may have commas in its numbers or sets, but then only below its header.
  const firstDelimited = lines.find((line) => line.includes(best)) ?? '';
  const startsWithNames =
    !/(^|[\s,;|])[-\d.]+([\s,;|]|$)/.test(firstDelimited) && delimited.even > 0.9 * delimited.split;
  return spaced.even > delimited.split && !startsWithNames ? ' ' : best;
}

function tallySplits(lines: readonly string[], delimiter: string): { split: number; even: number } {
  const widths = widthsOf(lines, delimiter).filter((width) => width > 1);
  const usual = mostFrequent(widths);
  return { split: widths.length, even: widths.filter((width) => width === usual).length };
}

function widthsOf(lines: readonly string[], delimiter: string): number[] {
  const split = delimitedBy(delimiter);
  return lines.map((line) => split(line)?.length ?? 0);
}

/** Splits at every run of spaces where that gives even rows, and otherwise by the alignment. */
function spacedSplitter(lines: readonly string[]): SplitCells {
  const { start } = findHeader(
    lines.map((text, line) => ({ cells: text.trim().split(/ {2,}/), line })),
  );
  const table = lines.slice(start);
  const [headerWidth, ...widths] = widthsOf(table, ' ');
  const isEven = widths.every((width) => width === headerWidth);
  const isPadded =
    table.some((line) => line.includes('  ')) && !table.some((line) => /["\t]/.test(line));
  const split = (!isEven && isPadded && alignedLike(table)) || delimitedBy(' ');
  const titles = new Set(lines.slice(0, start));
  return (text) => (titles.has(text) || text.startsWith('#') ? [text.trim()] : split(text));
}
