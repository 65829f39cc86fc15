// Several items in one cell: "a, b", "a|b", ["a", "b"], {'a', 'b'} or c("a", "b").
import { doubled, PairNumbering, shareOf } from '../arrays.ts';
import { isMissing } from '../cells.ts';
import type { Field } from '../field.ts';
import type { Vocabulary } from '../vocabulary.ts';

/** The later ones also turn up inside names, so the earlier win a tie. */
const separators = ['|', ';', '>', ',', '\n', '\t', '/', '+', '&', ' ', ':', '-', '_'];
export const plainSeparators = separators.slice(0, 6);

export function splitCell(text: string, separator: string): string[] {
  if (isMissing(text)) return [];
  if (!/["'[{(]/.test(text)) return splitPlain(text, separator);
  const inner = /^(?:\[(.*)\]|\{([^{}]*)\}|c?\(([^()]*)\))$/s.exec(text)?.slice(1).join('') ?? text;
  if (!/^\s*["']/.test(inner) && !inner.includes('"')) return splitPlain(inner, separator);
  const mark = separator.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const part = new RegExp(
    `\\s*(?:"((?:[^"\\\\]|\\\\.)*)"|'([^']*)'|(.*?))\\s*(?:${mark}|$)`,
    'gsy',
  );
  return Array.from(inner.matchAll(part), ([, double, single, bare]) =>
    (double?.replace(/\\u([\da-f]{4})|\\(.)/gi, unescaped) ?? single ?? bare).trim(),
  ).filter((name) => name !== '');
}

function unescaped(_: string, hex?: string, character = ''): string {
  return hex ? String.fromCharCode(parseInt(hex, 16)) : character;
}

/** On short texts this loop is faster than `split`, which calls out of compiled code. */
function splitPlain(text: string, separator: string): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = text.indexOf(separator, start);
    if (end < 0) end = text.length;
    const part = text.slice(start, end).trim();
    if (part !== '') parts.push(part);
    start = end + separator.length;
  }
  return parts;
}

/** The items of a column's cells. Each distinct cell is split once, and makes no string of a known name. */
export class CellItems {
  /** The cells that have been read: each as its size and then its items, with −1 for a missing value. */
  items = new Int32Array(1024);
  #end = 1;
  /** By code: where its cell starts in `items`, or 0 if it has not been read. */
  readonly #starts: Uint32Array;
  readonly #field: Field;
  readonly #separator: string;
  readonly #vocabulary: Vocabulary;
  /** Two 32-bit hashes name a spelling: 20,000 collide with a chance of 1e-11. */
  readonly #spellings = new PairNumbering();
  readonly #known: { name: string; item: number; times: number }[] = [];

  constructor(field: Field, separator: string, vocabulary: Vocabulary) {
    this.#starts = new Uint32Array(field.values.length);
    this.#field = field;
    this.#separator = separator;
    this.#vocabulary = vocabulary;
  }

  /** Where the row's cell starts in `items`. */
  startOf(row: number): number {
    const code = this.#field.codes[row];
    return (this.#starts[code] ||= this.#read(this.#field.text(code), this.#field.tally[code]));
  }

  /** Tells the vocabulary how often each spelling stood, so that it can name an item by its commonest. */
  finish(): void {
    for (const { name, times } of this.#known) this.#vocabulary.add(name, times);
  }

  #read(text: string, times: number): number {
    const start = this.#end++;
    while (start + text.length + 2 > this.items.length) this.items = doubled(this.items);
    if (this.#separator.length === 1 && !isMissing(text) && !/["'[{(]/.test(text))
      this.#readPlain(text, times);
    else {
      for (const name of splitCell(text, this.#separator))
        this.items[this.#end++] = this.#vocabulary.add(name, times);
    }
    this.items[start] = this.#end - start - 1;
    return start;
  }

  #readPlain(text: string, times: number): void {
    const { length } = text;
    const separator = this.#separator.charCodeAt(0);
    for (let start = 0, at = 0; start < length; start = ++at) {
      let first = 0x811c9dc5 | 0;
      let second = 0;
      for (let code; at < length && (code = text.charCodeAt(at)) !== separator; at++) {
        first = Math.imul(first ^ code, 0x1000193);
        second = Math.imul(second + code, 0x5bd1e995) ^ (second >>> 15);
      }
      const index = this.#spellings.numberOf(first, second);
      if (index === this.#known.length) {
        const name = text.slice(start, at).trim();
        this.#known.push({ name, item: this.#vocabulary.add(name, 0), times: 0 });
      }
      const spelling = this.#known[index];
      spelling.times += times;
      if (spelling.name !== '') this.items[this.#end++] = spelling.item;
    }
  }
}

/** The separators that split most of the column's cells in these rows. */
export function separatorsIn(field: Field, rows: readonly number[]): string[] {
  if (field.kind === 'date' || field.kind === 'empty' || field.values instanceof Float64Array)
    return [];
  const texts = rows.map((row) => field.textAt(row)).filter((text) => !isMissing(text));
  return separators.filter(
    (separator) => shareOf(texts, (text) => text.includes(separator)) >= 0.4,
  );
}

/** Works out something once for each distinct cell, or on every call where few cells recur. */
export function perCell<Value>(
  field: Field,
  valueOf: (text: string) => Value,
): (row: number) => Value {
  if (field.values.length > 100_000) return (row) => valueOf(field.textAt(row));
  const known = new Array<Value | undefined>(field.values.length);
  return (row) => (known[field.codes[row]] ??= valueOf(field.textAt(row)));
}
