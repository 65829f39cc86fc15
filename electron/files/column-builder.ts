import { doubled } from '#shared/data/arrays.ts';
import { isMissing } from '#shared/data/cells.ts';
import { checkLimit, limitOf } from '#shared/data/size-caps.ts';
import type { Codes, Column } from '#shared/data/column.ts';
import { quote } from '#shared/support/text.ts';
import { NumberCoder, type Cells } from './number-coder.ts';
import { hashOf, SHORTEST_SLICE, type PlainRows } from './plain-rows.ts';

/** Past this many distinct values, a column of numbers is kept as numbers: strings cost ten times more. */
export const MOST_NUMBER_TEXTS = 2 ** 14;
const MOST_TEXTS = limitOf('texts');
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
    const hash = hashOf(text);
    let slot = slotOf(hash, this.#slots);
    while (this.#slots[slot] > 0 && this.#texts[this.#slots[slot] - 1] !== text)
      slot = slotOf(hash, this.#slots, slot + 2);
    if (this.#slots[slot] > 0) return this.#addCode(this.#slots[slot] - 1);
    // V8 keeps the whole of a chunk alive for the sake of a slice of it, so the text is copied.
    this.#addText(text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1), hash, slot);
  }

  /** As `add` for one column of these rows, but makes a string of a cell only if it is new. */
  addFrom(rows: PlainRows, column: number): void {
    const { width } = rows;
    const end = rows.size * width;
    for (let cell = column; cell < end;) {
      if (this.#numbers) this.#addNumberFrom(this.#numbers, rows, cell);
      else {
        cell = this.#addKnown(rows, cell, end);
        if (cell >= end) return;
        const slot = slotOf(rows.hashes[cell], this.#slots);
        if (this.#slots[slot] > 0) this.add(rows.cell(cell));
        else this.#addText(rows.cell(cell), rows.hashes[cell], slot);
      }
      cell += width;
    }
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
  }

  /** Codes cells for as long as their texts are known, and gives the first that is not. */
  #addKnown(rows: PlainRows, cell: number, end: number): number {
    const { width, hashes } = rows;
    while (this.#length + rows.size > this.#codes.length) this.#codes = doubled(this.#codes);
    const codes = this.#codes;
    const slots = this.#slots;
    const texts = this.#texts;
    let length = this.#length;
    for (; cell < end; cell += width) {
      const code = slots[slotOf(hashes[cell], slots)] - 1;
      if (code < 0 || !rows.holds(cell, texts[code])) break;
      codes[length++] = code;
    }
    this.#length = length;
    return cell;
  }

  #forgetTexts(): void {
    [this.#texts, this.#slots] = [[], new Int32Array(FEWEST_SLOTS)];
  }

  #addText(text: string, hash: number, slot: number): void {
    const code = this.#texts.length;
    if (code === 2 ** 8) this.#codes = new Uint16Array(this.#codes);
    if (code === 2 ** 16) this.#codes = new Uint32Array(this.#codes);
    if (code >= MOST_TEXTS) checkLimit('texts', code + 1, `Column ${quote(this.name)}`);
    const count = (this.#slots[slot] = this.#texts.push(text));
    this.#slots[slot + 1] = hash;
    if (4 * count === this.#slots.length) this.#slots = withMoreSlots(this.#slots);
    this.#addCode(code);
    if (count === MOST_NUMBER_TEXTS && this.#mayHoldNumbers) this.#tryNumbers();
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

  #addNumberFrom(numbers: Float64Array, rows: PlainRows, cell: number): void {
    const value =
      this.#numberPattern === pointNumber
        ? shortDecimalAt(rows.units, rows.starts[cell], rows.ends[cell])
        : NaN;
    if (Number.isNaN(value)) this.#addNumber(numbers, rows.cell(cell));
    else this.#push(numbers, value);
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

/** The first slot, from this one on, that is free or has the hash. */
function slotOf(hash: number, slots: Int32Array, from = firstSlotOf(hash, slots)): number {
  const mask = slots.length - 1;
  let slot = from & mask;
  while (slots[slot] > 0 && slots[slot + 1] !== hash) slot = (slot + 2) & mask;
  return slot;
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

/** A decimal of up to 15 digits, which one division gives exactly. NaN for anything else. */
function shortDecimalAt(units: Uint16Array, start: number, end: number): number {
  const first = units[start] === MINUS ? start + 1 : start;
  if (end <= first || end - first > 15) return NaN;
  let digits = 0;
  let divisor = 0;
  for (let at = first; at < end; at++) {
    const digit = units[at] - ZERO;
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
