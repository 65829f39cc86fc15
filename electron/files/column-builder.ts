import { doubled } from '#shared/data/arrays.ts';
import { isMissing } from '#shared/data/cells.ts';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Codes, Column } from '#shared/data/column.ts';
import { quote } from '#shared/support/text.ts';
import { NumberCoder, type Cells } from './number-coder.ts';
import { hashOf, type PlainRow } from './plain-row.ts';

/** Past this many distinct values, a column of numbers is kept as numbers: strings cost ten times more. */
export const MOST_NUMBER_TEXTS = 2 ** 14;
/** V8 copies a shorter part of a string. */
const SHORTEST_SLICE = 13;
const FEWEST_SLOTS = 128;

// Only what a number holds without loss: not 007, nor an identifier of twenty digits.
const pointNumber = /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d\d?)?$/;
const commaNumber = /^-?(0|[1-9]\d{0,14})(,\d+)?([eE][-+]?\d\d?)?$/;
const [MINUS, POINT, ZERO] = [45, 46, 48];

/** Codes a column's cells as they arrive. */
export class ColumnBuilder {
  readonly name: string;
  #length = 0;
  #codes: Codes = new Uint8Array(64);
  #texts: string[] = [];
  /** Open addressing, in pairs: a code plus 1, and its text's hash. A `Map` is far slower on a million texts. */
  #slots: Int32Array = new Int32Array(FEWEST_SLOTS);
  #numbers: Float64Array | null = null;
  #numberPattern = pointNumber;
  #mayHoldNumbers = true;

  constructor(name: string) {
    this.name = name;
  }

  add(text: string): void {
    if (this.#numbers) return this.#addNumber(this.#numbers, text);
    this.#addCode(this.#codeOf(text, 0, text.length, hashOf(text)));
  }

  /** As `add`, but makes a string of the cell only if it is new. */
  addFrom(row: PlainRow, cell: number): void {
    const { text } = row;
    const start = row.starts[cell];
    const end = row.ends[cell];
    if (!this.#numbers) return this.#addCode(this.#codeOf(text, start, end, row.hashes[cell]));
    const value = this.#numberPattern === pointNumber ? shortDecimalAt(text, start, end) : NaN;
    if (Number.isNaN(value)) this.add(row.cell(cell));
    else this.#push(this.#numbers, value);
  }

  finish(): Column {
    const column = this.#numbers
      ? codeNumbers(this.#numbers.subarray(0, this.#length))
      : { values: this.#texts, codes: this.#codes.subarray(0, this.#length) };
    this.#numbers = null;
    this.#forgetTexts();
    return { name: this.name, ...column };
  }

  #addCode(code: number): void {
    if (this.#length === this.#codes.length) this.#codes = doubled(this.#codes);
    this.#codes[this.#length++] = code;
    if (this.#texts.length === MOST_NUMBER_TEXTS && this.#mayHoldNumbers) this.#tryNumbers();
  }

  #codeOf(text: string, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    let slot = firstSlotOf(hash, slots);
    for (; slots[slot] > 0; slot = (slot + 2) & (slots.length - 1)) {
      const code = slots[slot] - 1;
      if (slots[slot + 1] === hash && isAt(this.#texts[code], text, start, end)) return code;
    }
    this.#addText(text.slice(start, end));
    const count = this.#texts.length;
    slots[slot] = count;
    slots[slot + 1] = hash;
    if (4 * count === slots.length) this.#slots = withMoreSlots(slots);
    return count - 1;
  }

  #forgetTexts(): void {
    [this.#texts, this.#slots] = [[], new Int32Array(FEWEST_SLOTS)];
  }

  #addText(text: string): void {
    const code = this.#texts.length;
    if (code === 2 ** 8) this.#codes = new Uint16Array(this.#codes);
    if (code === 2 ** 16) this.#codes = new Uint32Array(this.#codes);
    if (code > 2 ** 16) checkLimit('texts', code + 1, `Column ${quote(this.name)}`);
    // V8 keeps the whole of a chunk alive for the sake of a slice of it, so the text is copied.
    this.#texts.push(text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1));
  }

  #tryNumbers(): void {
    this.#mayHoldNumbers = false;
    const texts = this.#texts;
    const fits = (pattern: RegExp): boolean =>
      texts.every((text) => isMissing(text) || pattern.test(text));
    if (!fits(pointNumber)) {
      const mayBeThousands = texts.every(
        (text) => !text.includes(',') || /^-?[1-9]\d{0,2},\d{3}$/.test(text),
      );
      if (mayBeThousands || !fits(commaNumber)) return;
      this.#numberPattern = commaNumber;
    }
    const values = texts.map((text) => (isMissing(text) ? NaN : this.#parse(text)));
    this.#numbers = new Float64Array(this.#codes.length);
    for (let row = 0; row < this.#length; row++) this.#numbers[row] = values[this.#codes[row]];
    this.#codes = new Uint8Array(64);
    this.#forgetTexts();
  }

  #addNumber(numbers: Float64Array, text: string): void {
    if (this.#numberPattern.test(text)) this.#push(numbers, this.#parse(text));
    else if (isMissing(text)) this.#push(numbers, NaN);
    else this.#returnToText(numbers, text);
  }

  #push(numbers: Float64Array, value: number): void {
    this.#numbers = this.#length === numbers.length ? doubled(numbers) : numbers;
    this.#numbers[this.#length++] = value;
  }

  #parse(text: string): number {
    return Number(this.#numberPattern === commaNumber ? text.replace(',', '.') : text);
  }

  #returnToText(numbers: Float64Array, text: string): void {
    const mark = this.#numberPattern === commaNumber ? ',' : '.';
    const earlier = numbers.subarray(0, this.#length);
    [this.#numbers, this.#length] = [null, 0];
    for (const value of earlier)
      this.add(Number.isNaN(value) ? '' : String(value).replace('.', mark));
    this.add(text);
  }
}

/** Fibonacci hashing: by the product's top bits, so that a larger table keeps the slots' order. */
function firstSlotOf(hash: number, slots: Int32Array): number {
  return (Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(slots.length) + 1)) & ~1;
}

function withMoreSlots(slots: Int32Array): Int32Array {
  const larger = new Int32Array(2 * slots.length);
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from] === 0) continue;
    let slot = firstSlotOf(slots[from + 1], larger);
    while (larger[slot] > 0) slot = (slot + 2) & (larger.length - 1);
    larger[slot] = slots[from];
    larger[slot + 1] = slots[from + 1];
  }
  return larger;
}

/** For a text whose hash is the known one's. */
function isAt(known: string, text: string, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  // Different single characters have different hashes.
  return known.length <= 1 || text.slice(start, end) === known;
}

/** A decimal of up to 15 digits, which one division gives exactly. NaN for anything else. */
function shortDecimalAt(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
  if (end <= first || end - first > 15) return NaN;
  let digits = 0;
  let divisor = 0;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    const followsLeadingZero = at === first + 1 && digits === 0;
    if (digit >= 0 && digit <= 9 && !followsLeadingZero) {
      digits = 10 * digits + digit;
      divisor *= 10;
    } else if (digit === POINT - ZERO && divisor === 0 && at > first && at < end - 1) divisor = 1;
    else return NaN;
  }
  return (first > start ? -digits : digits) / (divisor || 1);
}

function codeNumbers(numbers: Float64Array): Cells {
  const coder = new NumberCoder();
  for (let row = 0; row < numbers.length; row++) coder.add(numbers[row]);
  return coder.finish();
}
