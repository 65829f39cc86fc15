// Several items in one cell: "a, b", "a|b", ["a", "b"], {'a', 'b'} or c("a", "b").
import { PairNumbering, shareOf } from '../arrays.ts';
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

/** The items of cell after cell, without making a string of each name that has been seen before. */
export class CellItems {
  /** Of the last cell read: its items, with −1 for a missing value. */
  readonly items: number[] = [];
  size = 0;
  readonly #separator: string;
  readonly #vocabulary: Vocabulary;
  /** Two 32-bit hashes name a spelling: 20,000 collide with a chance of 1e-11. */
  readonly #spellings = new PairNumbering();
  readonly #names: string[] = [];
  readonly #itemOf: number[] = [];
  readonly #times: number[] = [];

  constructor(separator: string, vocabulary: Vocabulary) {
    this.#separator = separator;
    this.#vocabulary = vocabulary;
  }

  read(text: string): void {
    if (this.#separator.length === 1 && !isMissing(text) && this.#readPlain(text)) return;
    this.size = 0;
    for (const name of splitCell(text, this.#separator))
      this.items[this.size++] = this.#vocabulary.add(name);
  }

  /** Tells the vocabulary how often each spelling stood, so that it can name an item by its commonest. */
  finish(): void {
    this.#names.forEach((name, spelling) => this.#vocabulary.add(name, this.#times[spelling]));
  }

  /** False for a cell with quotation marks or brackets. */
  #readPlain(text: string): boolean {
    if (/["'[{(]/.test(text)) return false;
    const separator = this.#separator.charCodeAt(0);
    this.size = 0;
    for (let start = 0, at = 0; start < text.length; start = ++at) {
      let first = 0x811c9dc5 | 0;
      let second = 0;
      for (let code; at < text.length && (code = text.charCodeAt(at)) !== separator; at++) {
        first = Math.imul(first ^ code, 0x1000193);
        second = Math.imul(second + code, 0x5bd1e995) ^ (second >>> 15);
      }
      const spelling = this.#spellings.numberOf(first, second);
      if (spelling === this.#names.length) this.#addSpelling(text.slice(start, at).trim());
      this.#times[spelling]++;
      if (this.#names[spelling] !== '') this.items[this.size++] = this.#itemOf[spelling];
    }
    return true;
  }

  #addSpelling(name: string): void {
    this.#names.push(name);
    this.#itemOf.push(this.#vocabulary.add(name, 0));
    this.#times.push(0);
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
