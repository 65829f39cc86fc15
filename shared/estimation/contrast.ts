import type { Estimate } from '../models/fit-summary.ts';

/** A function of the parameters at one point, with its gradient as (parameter, slope) terms. */
export interface Linearised {
  value: number;
  terms: [number, number][];
}

/** A quantity to report: one that no arbitrary normalisation of the parameters changes. */
export interface Contrast extends Pick<Estimate, 'name' | 'role' | 'against'> {
  isReference: boolean;
  /** The items that it compares. */
  items: number[];
  /** Whether it is estimated as a logarithm and reported as a ratio. */
  isLogarithm?: boolean;
  /** Divided by this, it is in the data's own unit. It is judged at its standard size. */
  scale?: number;
  at(parameters: Float64Array): Linearised;
}

export function difference(first: number, second: number): Contrast['at'] {
  return (parameters) => ({
    value: parameters[first] - parameters[second],
    terms: [
      [first, 1],
      [second, -1],
    ],
  });
}
