import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf } from '#shared/support/text.ts';
import type { LineReader } from './lines.ts';
import { TableBuilder } from './table-builder.ts';

export function isPrefLib(firstLines: readonly string[]): boolean {
  const lines = firstLines.map((line) => line.trim()).filter((line) => line !== '');
  if (lines.some((line) => /^#\s*(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)\s*:/i.test(line)))
    return true;
  // The old format: the number of items, a line for each, then three totals.
  const itemCount = /^[1-9]\d*$/.test(lines[0] ?? '') ? Number(lines[0]) : 0;
  return (
    itemCount > 1 &&
    lines.length > 2 &&
    lines.slice(1, itemCount + 1).every((line) => /^\d+\s*,/.test(line)) &&
    /^\d+\s*,\s*\d+\s*,\s*\d+$/.test(lines[itemCount + 1] ?? '0,0,0')
  );
}

/** Reads PrefLib's orders (soc, soi, toc, toi) into the columns `count` and `ranking`. */
export class PrefLibReader implements LineReader {
  readonly #source: TableSource;
  readonly #builder: TableBuilder;
  readonly #alternatives: { code: string; name: string }[] = [];
  #hasStarted = false;
  /** In the old format: the lines of items and totals that are still to come. */
  #preambleLeft = 0;
  #declaredVoters = NaN;
  #voters = 0;

  constructor(source: TableSource) {
    this.#source = Object.assign(source, { format: 'preflib', alternatives: this.#alternatives });
    this.#builder = new TableBuilder(source, ['count', 'ranking']);
  }

  addLine(rawText: string, line: number): void {
    const text = rawText.trim();
    if (text === '') return;
    const isFirst = !this.#hasStarted;
    this.#hasStarted = true;
    if (text.startsWith('#')) this.#readMetadata(text);
    else if (isFirst) this.#preambleLeft = Number(text) + 1;
    else if (this.#preambleLeft > 0) this.#readPreamble(text);
    else this.#readOrder(text, line);
  }

  finish(): Table {
    if (this.#declaredVoters >= 0 && this.#declaredVoters !== this.#voters) {
      const message = `The file declares ${countOf(this.#declaredVoters, 'voter')} but holds ${countOf(this.#voters, 'ranking')}. It may be incomplete.`;
      this.#source.warnings.push({ code: 'voters-differ', message });
    }
    return this.#builder.finish();
  }

  #readMetadata(text: string): void {
    const [, key = '', value = ''] = /^#([^:]*):(.*)$/.exec(text)?.map((part) => part.trim()) ?? [];
    const code = /^ALTERNATIVE NAME (\d+)$/i.exec(key)?.[1];
    if (code) this.#addAlternative(code, value);
    if (/^NUMBER VOTERS$/i.test(key)) this.#declaredVoters = Number(value);
    if (/^DATA TYPE$/i.test(key) && !/^([st]o[ci])?$/i.test(value)) {
      throw new InputError(
        'malformed-file',
        `${this.#source.name} holds PrefLib data of type ${value}. Only orders (soc, soi, toc, toi) can be read.`,
      );
    }
  }

  #readPreamble(text: string): void {
    const [first, ...rest] = text.split(',');
    if (--this.#preambleLeft > 0) this.#addAlternative(first.trim(), rest.join(',').trim());
    else this.#declaredVoters = Number(rest[0]);
  }

  #addAlternative(code: string, name: string): void {
    const count = this.#alternatives.push({ code, name: name.replace(/^"(.*)"$/, '$1') || code });
    checkLimit('items', count, this.#source.name);
  }

  #readOrder(text: string, line: number): void {
    const order = /^(\d{1,15})\s*(?:[:,]([\d\s,{}]*))?$/.exec(text);
    if (!order) {
      throw new InputError(
        'malformed-file',
        `Line ${line} of ${this.#source.name} is not a count and a ranking, such as "12: 3,1,2".`,
      );
    }
    const [, count, ranking = ''] = order;
    this.#voters += Number(count);
    this.#builder.addRow([count, ranking.trim()], line);
  }
}
