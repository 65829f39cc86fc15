import { doubled, PairNumbering } from '#shared/data/arrays.ts';
import type { Codes, Column } from '#shared/data/table.ts';

export type Cells = Pick<Column, 'values' | 'codes'>;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Codes a column's numbers as they arrive, by their bits. */
export class NumberCoder {
  readonly #numbering = new PairNumbering();
  #codes: Codes = new Uint8Array(64);
  #codesThatFit = 2 ** 8;
  #length = 0;

  add(value: number): void {
    double[0] = value;
    this.addBits(halves[0], halves[1]);
  }

  addBits(low: number, high: number): void {
    const code = this.#numbering.numberOf(low, high);
    if (code === this.#codesThatFit) {
      this.#codes = code === 2 ** 8 ? new Uint16Array(this.#codes) : new Uint32Array(this.#codes);
      this.#codesThatFit **= 2;
    }
    if (this.#length === this.#codes.length) this.#codes = doubled(this.#codes);
    this.#codes[this.#length++] = code;
  }

  finish(): { values: Float64Array; codes: Codes } {
    const { pairs, size } = this.#numbering;
    return {
      values: new Float64Array(pairs.buffer, 0, size).slice(),
      codes: this.#codes.subarray(0, this.#length),
    };
  }
}
