// R's values, as far as a table needs them.
import { ColumnBuilder } from '../column-builder.ts';
import { NumberCoder, type Cells } from '../number-coder.ts';
import type { Value } from './value-labels.ts';

/** Whatever no table can hold, such as a function, is `other`. */
export interface RValue {
  kind: 'logical' | 'number' | 'text' | 'list' | 'symbol' | 'other';
  length: number;
  /** A vector's elements, coded if there are many. NA is NaN or an empty text, and texts are raw. */
  elements?: Value[] | Cells;
  /** In place of the elements of a vector such as 1:1000. */
  sequence?: { start: number; step: number };
  items?: RValue[];
  /** The names of a pairlist's items, or a symbol's own. */
  tags?: string[];
  attributes?: ReadonlyMap<string, RValue>;
}

export function elementsOf(vector: RValue | undefined): Value[] {
  if (!vector) return [];
  if (Array.isArray(vector.elements)) return vector.elements;
  const { values, codes } = cellsOf(vector);
  return Array.from(codes, (code) => values[code]);
}

/** A long column of texts that are all numbers is held as numbers. */
export function textsOf(vector: RValue | undefined): string[] {
  return elementsOf(vector).map((value) => (Number.isNaN(value) ? '' : String(value)));
}

export function cellsOf({ elements = [], sequence, length }: RValue): Cells {
  if (!Array.isArray(elements)) return elements;
  if (typeof elements[0] === 'string') {
    const builder = new ColumnBuilder('');
    for (const text of elements) builder.add(String(text));
    const { values, codes } = builder.finish();
    return { values, codes };
  }
  const coder = new NumberCoder();
  for (const value of elements) coder.add(Number(value));
  for (let index = 0; sequence && index < length; index++)
    coder.add(sequence.start + index * sequence.step);
  return coder.finish();
}

export function attributeOf(value: RValue, name: string): RValue | undefined {
  return value.attributes?.get(name);
}

export function inherits(value: RValue, name: string): boolean {
  return elementsOf(attributeOf(value, 'class')).includes(name);
}
