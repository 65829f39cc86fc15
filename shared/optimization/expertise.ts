// All that a search knows of a model beyond its probabilities. Every part is optional: a missing
// one costs speed, never truth.
import type { Evaluator, Neighbours } from './evaluators/evaluator.ts';
import type { Instance } from './instance.ts';
import { limitsBeyond, type LimitName } from './limits.ts';
import type { Ranges } from './ranges.ts';
import type { Search } from './search.ts';
import type { Grid } from './solvers/approx/grid.ts';
import type { EasyAnswer } from './solvers/easy-cases/easy-case.ts';
import type { Branch } from './solvers/exact/branch.ts';
import type { Relaxation } from './solvers/exact/relaxation.ts';
import type { Formulation } from './solvers/miblp/linear-program.ts';

/** A method that holds only for the measures that it names, and under the limits that it lists. */
export interface Special<Make> {
  measures: readonly string[];
  honours: readonly LimitName[];
  make: Make;
}

export interface Expertise {
  /** For the general bound, which serves every goal and limit. Without it a proof is by enumeration. */
  ranges?: () => Ranges;
  /** The base's probabilities, quickly, or null where the parameters are too extreme for that. */
  evaluator?(instance: Instance): Evaluator | null;
  /** Its bounds offer good sets as they go, so a quick proof does better without local search. */
  findsGoodSets?: boolean;
  // Of each list, the first that applies and does not give null is used.
  neighbours?: Special<(instance: Instance) => Neighbours | null>[];
  relaxations?: Special<(search: Search, branch: Branch) => Relaxation | null>[];
  easyCases?: Special<(instance: Instance) => EasyAnswer | null>[];
  grids?: Special<(instance: Instance, epsilon: number) => Grid>[];
  programs?: Special<(instance: Instance) => Formulation>[];
}

export function makeSpecial<Arguments extends unknown[], Product>(
  specials: readonly Special<(...rest: Arguments) => Product | null>[] = [],
  instance: Instance,
  ...rest: Arguments
): Product | null {
  for (const { measures, honours, make } of specials) {
    const applies =
      measures.includes(instance.measure.name) && limitsBeyond(instance, honours).length === 0;
    const product = applies ? make(...rest) : null;
    if (product !== null) return product;
  }
  return null;
}
