import { doubled, PairNumbering } from '#shared/data/arrays.ts';
import type { Codes, Column } from '#shared/data/column.ts';

export type Cells = Pick<Column, 'values' | 'codes'>;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Codes a column's numbers as they arrive, by their bits. */
export class NumberCoder {
  readonly #numbering = new PairNumbering();
  /** The distinct numbers for as long as they ascend, as identifiers do: none then needs looking up. */
  #ascending: Float64Array | null = new Float64Array(8);
  #ascendingCount = 0;
  #codes: Codes = new Uint8Array(64);
  #codesThatFit = 2 ** 8;
  #length = 0;

  add(value: number): void {
    const ascending = this.#ascending;
    if (ascending) {
      const count = this.#ascendingCount;
      const last = count > 0 ? ascending[count - 1] : -Infinity;
      if (value === last && count > 0) return this.#addCode(count - 1);
      if (value > last) {
        this.#ascending = count === ascending.length ? doubled(ascending) : ascending;
        this.#ascending[count] = value;
        return this.#addCode(this.#ascendingCount++);
      }
    }
    double[0] = value;
    this.addBits(halves[0], halves[1]);
  }

  addBits(low: number, high: number): void {
    if (this.#ascending) {
      const known = new Int32Array(this.#ascending.buffer, 0, 2 * this.#ascendingCount);
      for (let at = 0; at < known.length; at += 2)
        this.#numbering.numberOf(known[at], known[at + 1]);
      this.#ascending = null;
    }
    this.#addCode(this.#numbering.numberOf(low, high));
  }

  finish(): { values: Float64Array; codes: Codes } {
    const { pairs, size } = this.#numbering;
    const values =
      this.#ascending?.subarray(0, this.#ascendingCount) ?? new Float64Array(pairs.buffer, 0, size);
    return { values: values.slice(), codes: this.#codes.subarray(0, this.#length) };
  }

  #addCode(code: number): void {
    if (code === this.#codesThatFit) {
      this.#codes = code === 2 ** 8 ? new Uint16Array(this.#codes) : new Uint32Array(this.#codes);
      this.#codesThatFit **= 2;
    }
    if (this.#length === this.#codes.length) this.#codes = doubled(this.#codes);
    this.#codes[this.#length++] = code;
  }
}
