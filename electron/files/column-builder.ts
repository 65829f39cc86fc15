import { doubled, PairNumbering } from '#shared/data/arrays.ts';
import { isMissing } from '#shared/data/cells.ts';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Codes, Column } from '#shared/data/table.ts';
import { quote } from '#shared/support/text.ts';
import { NumberCoder, type Cells } from './number-coder.ts';

/** Past this many distinct values, a column of numbers is kept as numbers: strings cost ten times more. */
export const MOST_NUMBER_TEXTS = 2 ** 14;

// Only what a number holds without loss: not 007, nor an identifier of twenty digits.
const pointNumber = /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d\d?)?$/;
const commaNumber = /^-?(0|[1-9]\d{0,14})(,\d+)?([eE][-+]?\d\d?)?$/;

/** Codes a column's cells as they arrive. */
export class ColumnBuilder {
  readonly name: string;
  #length = 0;
  #codes: Codes = new Uint8Array(64);
  #texts: string[] = [];
  #numbering = new PairNumbering();
  #numbers: Float64Array | null = null;
  #numberPattern = pointNumber;
  #mayHoldNumbers = true;
  #lastText: string | null = null;
  #lastCode = 0;

  constructor(name: string) {
    this.name = name;
  }

  add(text: string): void {
    if (this.#numbers) return this.#addNumber(this.#numbers, text);
    if (text !== this.#lastText) {
      this.#lastCode = this.#codeOf(text);
      this.#lastText = text;
    }
    if (this.#length === this.#codes.length) this.#codes = doubled(this.#codes);
    this.#codes[this.#length++] = this.#lastCode;
    if (this.#texts.length === MOST_NUMBER_TEXTS && this.#mayHoldNumbers) this.#tryNumbers();
  }

  finish(): Column {
    const column = this.#numbers
      ? codeNumbers(this.#numbers.subarray(0, this.#length))
      : { values: this.#texts, codes: this.#codes.subarray(0, this.#length) };
    this.#numbers = null;
    this.#forgetTexts();
    return { name: this.name, ...column };
  }

  /** Texts with the same hash are numbered by their turn. A `Map` is far slower on a million texts. */
  #codeOf(text: string): number {
    const hash = hashOf(text);
    for (let turn = 0; ; turn++) {
      const code = this.#numbering.numberOf(hash, turn);
      if (code === this.#texts.length) this.#addText(text);
      else if (this.#texts[code] !== text) continue;
      return code;
    }
  }

  #forgetTexts(): void {
    [this.#texts, this.#numbering] = [[], new PairNumbering()];
  }

  #addText(text: string): void {
    const code = this.#texts.length;
    if (code === 2 ** 8) this.#codes = new Uint16Array(this.#codes);
    if (code === 2 ** 16) this.#codes = new Uint32Array(this.#codes);
    if (code > 2 ** 16) checkLimit('texts', code + 1, `Column ${quote(this.name)}`);
    // V8 keeps the whole of a chunk alive for the sake of a slice of it, so the text is copied.
    this.#texts.push(` ${text}`.slice(1));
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
    this.#numbers = Float64Array.from(this.#codes, (code) => values[code]);
    this.#codes = new Uint8Array(64);
    this.#forgetTexts();
  }

  #addNumber(numbers: Float64Array, text: string): void {
    if (text === this.#lastText) this.#push(numbers, numbers[this.#length - 1]);
    else if (this.#numberPattern.test(text)) this.#push(numbers, this.#parse(text));
    else if (isMissing(text)) this.#push(numbers, NaN);
    else return this.#returnToText(numbers, text);
    this.#lastText = text;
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
    [this.#numbers, this.#lastText, this.#length] = [null, null, 0];
    for (const value of earlier)
      this.add(Number.isNaN(value) ? '' : String(value).replace('.', mark));
    this.add(text);
  }
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash;
}

function codeNumbers(numbers: Float64Array): Cells {
  const coder = new NumberCoder();
  for (let row = 0; row < numbers.length; row++) coder.add(numbers[row]);
  return coder.finish();
}
