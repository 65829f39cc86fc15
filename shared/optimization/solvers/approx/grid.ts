// What a model supplies to Algorithm 1: the numbers that sum up a set, and how finely to tell them apart.
import { pairCount } from '../../../support/numbers.ts';
import type { Instance } from '../../instance.ts';
import type { LimitName } from '../../limits.ts';
import type { LogProbabilities } from '../../measure.ts';

/** Under any other, the set that is kept in place of another may not be allowed. */
export const GRID_LIMITS: readonly LimitName[] = ['required', 'excluded', 'size'];

export interface Dimension {
  /**
   * How the steps of a set's items combine:
   * - `total`: log Σ eˢᵗᵉᵖ, in cells of width log(1 + δ). An empty total, −∞, has a cell of its own.
   * - `sum`: Σ step, in cells of the same width.
   * - `presence`: 1 if any step is 1, in two cells.
   * - `count`: Σ step, with a cell for each whole number.
   */
  kind: 'total' | 'sum' | 'presence' | 'count';
  /** By item. */
  steps: Float64Array;
}

export interface Grid {
  dimensions: Dimension[];
  delta: number;
  /** Why the ε guarantee does not hold for this model, if it does not. */
  caveat?: string;
  /** Faster than the model, for the millions of sets in a table. */
  predictBase?: PredictBase;
}

export interface KeptSets {
  coordinate(set: number, axis: number): number;
  /** Writes a set's items from `start` on, and returns where they end. */
  writeItems(set: number, into: Int32Array, start: number): number;
}

/** The base items' log-probabilities with a kept set added. The next call may overwrite them. */
export type PredictBase = (table: KeptSets, set: number) => LogProbabilities;

/** A dimension with `step(item)` for the items that can be added, and nothing for the rest. */
export function dimensionOf(
  kind: Dimension['kind'],
  instance: Instance,
  step: (item: number) => number,
): Dimension {
  const steps = new Float64Array(instance.model.items.length).fill(emptyCoordinate(kind));
  for (const item of alternativesOf(instance)) steps[item] = step(item);
  return { kind, steps };
}

export function emptyCoordinate(kind: Dimension['kind']): number {
  return kind === 'total' ? -Infinity : 0;
}

export function alternativesOf({ required, candidates }: Instance): number[] {
  return [...required, ...candidates];
}

/** Drops the dimensions that no item moves, and those that repeat another. */
export function distinctDimensions(dimensions: readonly Dimension[]): Dimension[] {
  const moving = dimensions.filter(({ kind, steps }) =>
    steps.some((step) => step !== emptyCoordinate(kind)),
  );
  return [...new Map(moving.map((each) => [`${each.kind} ${each.steps.join()}`, each])).values()];
}

/** The paper's m. Each of so many rounds can move a set's stand-in by one cell. */
export function roundsOf({ candidates }: Instance): number {
  return Math.max(1, candidates.length);
}

/** The paper's k·C(n, 2): how many absolute differences D adds up. */
export function termsOf({ base, predictors }: Instance): number {
  return base.length * Math.max(1, pairCount(predictors.length));
}

/** What the authors add to every parameter so that the least is 0.01. It only moves the cell edges. */
export function positiveShift(parameters: readonly (number | null)[]): number {
  return (
    0.01 - parameters.reduce<number>((least, value) => Math.min(least, value ?? least), Infinity)
  );
}
