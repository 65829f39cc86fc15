import type { BaseSegment } from '../models/family.ts';
import type { Estimate } from '../models/fit-summary.ts';
import type { Warning } from '../support/errors.ts';
import type { Contrast } from './contrast.ts';
import type { TensorLoss } from './tensor-loss.ts';

/** What a family's own parameters mean. The terms' coefficients follow them. */
export interface Form<Segment = BaseSegment> {
  size: number;
  /** `faced` gives each set's weight in the data. */
  contrasts(reference: number, faced: (set: number) => number): Contrast[];
  /** What only this family can find wrong with a fit. The messages follow "In the segment …, ". */
  faults?(parameters: Float64Array, estimates: readonly Estimate[]): Warning[];
  /** The model file's fields. `shifts` are the items' attribute terms. */
  write(parameters: Float64Array, shifts: number[], reference: number): Omit<Segment, 'name'>;
  /** The reverse of `write`, or null where the segment has another form. */
  read(segment: Segment, shifts: number[]): number[] | null;
  /** Opts in to the search on TensorFlow.js, and so to the paper's method. @internal */
  tensorLoss?: TensorLoss;
}

/** A start for a utility or log-weight that a model file gives as minus infinity. */
export const VERY_UNLIKELY = -20;

/** The penalty is least where values that can shift together have a mean of 0. */
export function centred(values: number[]): number[] {
  const mean = values.reduce((total, value) => total + value / values.length, 0);
  return values.map((value) => value - mean);
}
