import { LineList } from '#shared/data/line-list.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { countOf } from '#shared/support/text.ts';
import { extentOf, findHeader, isComment, subheadingCount, type Row } from './header.ts';
import type { PlainRows } from './plain-rows.ts';
import { TableBuilder } from './table-builder.ts';

const SAMPLED_ROWS = 200;
const NINE = 57;
const totalLabel = /^(grand )?(totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计):?$/i;

/** Finds the table in rows of cells: under any title, and without comments and footnotes. */
export class GridReader {
  readonly #source: TableSource;
  readonly #sample: Row[] = [];
  readonly #skipped = new LineList();
  readonly #short = new LineList();
  #header: string[] = [];
  /** A row of totals, held back until it is known whether it is the last. */
  #total: Row | null = null;
  #hasSeenTotal = false;
  #builder: TableBuilder | null = null;

  constructor(source: TableSource) {
    this.#source = source;
  }

  addRow(cells: string[], line: number): void {
    if (!cells[0] && extentOf(cells) === 0) return;
    if (this.#builder) this.#addData(this.#builder, cells, line);
    else if (line < (this.#source.options.headerLine ?? 0)) this.skip(line);
    else if (this.#sample.push({ cells, line }) === SAMPLED_ROWS) this.#start();
  }

  /** How many columns the table has, or 0 until that is known. */
  get width(): number {
    return this.#builder?.width ?? 0;
  }

  /** Whether a full row that starts so can be no note, total or header. Any other is for `addRow`. */
  isSurelyData(first: string): boolean {
    if (this.#total || first === this.#header[0] || first.startsWith('--')) return false;
    return first.charCodeAt(0) <= NINE || !totalLabel.test(first);
  }

  addPlainRows(rows: PlainRows, firstLine: number): void {
    this.#builder?.addPlainRows(rows, firstLine);
  }

  /** Notes a line that holds text but no data. */
  skip(line: number): void {
    this.#skipped.add(line);
  }

  finish(): Table {
    const builder = this.#builder ?? this.#start();
    if (this.#total) this.skip(this.#total.line);
    const table = builder.finish();
    if (this.#skipped.count > 0) {
      const message = `Skipped as a title, note, total or repeated header: ${this.#skipped.toString()}.`;
      this.#source.warnings.push({ code: 'lines-skipped', message });
    }
    if (this.#short.count > 0) {
      const message = `Fewer cells than the header, the rest being read as empty: ${this.#short.toString()}.`;
      this.#source.warnings.push({ code: 'short-rows', message });
    }
    return table;
  }

  #start(): TableBuilder {
    const [sample, { name, options, warnings }] = [this.#sample, this.#source];
    if (options.headerLine && sample[0]?.line !== options.headerLine) {
      throw new InputError(
        'malformed-file',
        `Line ${options.headerLine} of ${name} is empty, so it cannot be the header.`,
      );
    }
    if (sample.length === 0) throw new InputError('empty-file', `${name} is empty.`);
    const { start, isHeader } =
      options.headerLine === undefined
        ? findHeader(sample)
        : { start: 0, isHeader: options.headerLine > 0 };
    if (!isHeader && options.headerLine === undefined) {
      const message = `Line ${sample[start].line} looks like data, so the columns are called "column 1" and so on.`;
      const remedy = {
        setting: 'headerLine',
        value: sample[start].line,
        when: 'If it names the columns',
      };
      warnings.push({ code: 'no-header', message, remedies: [remedy] });
    }
    options.headerLine = isHeader ? sample[start].line : 0;
    for (const { line } of sample.slice(0, start)) this.skip(line);

    const rows = sample.slice(isHeader ? start + 1 : start);
    for (const { line } of rows.splice(0, isHeader ? subheadingCount(rows) : 0)) this.skip(line);
    if (isHeader) this.#header = sample[start].cells;
    const headings = isHeader
      ? headingsOf(this.#header, rows)
      : range(Math.max(...rows.map(({ cells }) => cells.length))).map(
          (index) => `column ${index + 1}`,
        );
    const builder = (this.#builder = new TableBuilder(this.#source, headings));
    for (const { cells, line } of rows) this.#addData(builder, cells, line);
    return builder;
  }

  #addData(builder: TableBuilder, cells: string[], line: number): void {
    if (this.#isNote(cells, line, builder.width)) return this.skip(line);
    if (cells.length > builder.width && extentOf(cells) > builder.width) {
      throw new InputError(
        'malformed-file',
        `Line ${line} of ${this.#source.name} has ${countOf(extentOf(cells), 'cell')}, but the table has ${countOf(builder.width, 'column')}. Put quotation marks around a value that holds the delimiter.`,
        {
          remedies: [
            { setting: 'delimiter', when: 'If something else separates the cells' },
            { setting: 'headerLine', when: 'If another line names the columns' },
          ],
        },
      );
    }
    if (cells.length < builder.width && cells.length < extentOf(this.#header))
      this.#short.add(line);
    if (this.#total) builder.addRow(this.#total.cells, this.#total.line);
    // "Total" may be an item too, so only a last row that is the first of its kind is left out.
    this.#total = !this.#hasSeenTotal && totalLabel.test(cells[0]) ? { cells, line } : null;
    if (this.#total) this.#hasSeenTotal = true;
    else builder.addRow(cells, line);
  }

  #isNote(cells: string[], line: number, width: number): boolean {
    const [first] = cells;
    const header = this.#header;
    if (first === header[0] && header.every((name, index) => name === cells[index])) return true;
    if (first.startsWith('#') && cells.length !== width && isComment({ cells, line })) return true;
    if (first.startsWith('--') && cells.every((cell) => /^[-+]*$/.test(cell))) return true;
    if (cells[1] || width === 1 || extentOf(cells) > 1) return false;
    return cells.length === 1 || (width > 2 && /[ #]/.test(first));
  }
}

function headingsOf(header: string[], rows: readonly Row[]): string[] {
  // R writes row names with no heading above them.
  const data = rows.filter((row) => !isComment(row) && row.cells.length > 1);
  const hasRowNames =
    data.every(({ cells }) => cells.length === header.length + 1) &&
    data.some(({ cells }) => cells.at(-1) !== '') &&
    new Set(data.map(({ cells }) => cells[0])).size === data.length;
  const headings = header.with(0, header[0].replace(/^#\s+/, ''));
  return hasRowNames ? ['', ...headings] : headings;
}
