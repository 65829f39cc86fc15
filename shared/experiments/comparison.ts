// What a box plot in the paper shows: one solver's values less another's, on the same problems.
import { mean, quartiles, sum } from '../support/numbers.ts';
import { goalOf } from '../goals/index.ts';
import type { SolverName } from '../optimization/problem.ts';
import type { Result } from '../optimization/result.ts';
import type { Entrant } from './designs.ts';

/** Values this close are the same. */
const SAME = 1e-6;

export interface Performance {
  solver: SolverName;
  epsilon: number | null;
  /** Over the problems. For Promotion in one segment, how often the target was promoted. */
  totalValue: number;
  meanSeconds: number;
  /** The problems on which a limit of time or memory stopped it. */
  stopped: number;
  /** For `approx`: the mean number of sets kept, and their mean share of all sets. */
  meanSetsKept: number | null;
  meanShareOfSets: number | null;
}

export interface SolverComparison {
  objective: string;
  contender: Performance;
  reference: Performance;
  /** On how many problems the contender's set is better than the reference's, as good, or worse. */
  better: number;
  same: number;
  worse: number;
  /** A gain is positive where the contender is better. Against an optimum, it is minus the error. */
  totalGain: number;
  meanGain: number;
  /** The least gain, the three quartiles and the greatest. */
  gainQuartiles: number[];
}

/** One solver's results, in the order of the problems. */
export interface Showing extends Entrant {
  results: Result[];
}

export function compare(
  contender: Showing,
  reference: Showing,
  itemCount: number,
): SolverComparison {
  const [{ objective }] = reference.results;
  const gains = contender.results
    .map((result, place) => valueOf(reference.results[place]) - valueOf(result))
    // Adding 0 turns −0 into 0.
    .map((difference) => goalOf({ objective }).sign * difference + 0);
  return {
    objective,
    contender: performanceOf(contender, itemCount),
    reference: performanceOf(reference, itemCount),
    better: gains.filter((gain) => gain > SAME).length,
    same: gains.filter((gain) => Math.abs(gain) <= SAME).length,
    worse: gains.filter((gain) => gain < -SAME).length,
    totalGain: sum(gains),
    meanGain: mean(gains),
    gainQuartiles: quartiles(gains),
  };
}

/** A solver that was stopped before it had a set adds nothing. */
function valueOf({ value, baseline }: Result): number {
  return value ?? baseline;
}

function performanceOf({ solver, epsilon, results }: Showing, itemCount: number): Performance {
  const meanOf = (measure: (result: Result) => number): number => mean(results.map(measure));
  const keepsSets = results[0].setsKept !== undefined;
  return {
    solver,
    epsilon: epsilon ?? null,
    totalValue: sum(results.map(valueOf)),
    meanSeconds: meanOf(({ seconds }) => seconds),
    stopped: results.filter(({ stopReason }) => stopReason !== 'finished').length,
    meanSetsKept: keepsSets ? meanOf(({ setsKept = 0 }) => setsKept) : null,
    meanShareOfSets: keepsSets
      ? meanOf(({ setsKept = 0, base }) => setsKept / 2 ** (itemCount - base.length))
      : null,
  };
}
