// A sweep's results, by problem and by solver.
import type { SweepCell } from '../api/records.ts';
import { mean, quartiles } from '../support/numbers.ts';
import { goalOf } from '../goals/index.ts';

export interface Scored extends SweepCell {
  /** The improvement on today's menu. Null with no allowed set. */
  gain: number | null;
}

export interface SolverScore {
  solver: string;
  proved: number;
  /** Problems on which no other solver did better by more than the tolerance. */
  best: number;
  problems: number;
  meanSeconds: number;
  /** Of how far it fell short of the best solver: the least, the quartiles and the greatest. */
  shortfalls: number[];
}

/** The results for each problem, best first. */
export function byProblem(cells: readonly SweepCell[], objective: string): Scored[][] {
  const { sign } = goalOf({ objective });
  const problems = new Map<string, Scored[]>();
  for (const cell of cells) {
    const key = JSON.stringify([cell.base, cell.target]);
    const gain = cell.value === null ? null : sign * (cell.baseline - cell.value) + 0;
    problems.set(key, [...(problems.get(key) ?? []), { ...cell, gain }]);
  }
  return [...problems.values()].map((results) => results.sort(bestFirst));
}

/** Only problems on which every solver found a set are compared. */
export function scoreSolvers(
  problems: readonly Scored[][],
  solvers: readonly string[],
  tolerance: number,
): SolverScore[] {
  const shared = problems.filter(
    (results) => results.filter(({ gain }) => gain !== null).length >= solvers.length,
  );
  if (shared.length === 0) return [];
  return solvers.map((solver) => {
    const own = shared.flatMap((results) =>
      results
        .filter((result) => result.solver === solver)
        .map((result) => ({ ...result, shortfall: (results[0].gain ?? 0) - (result.gain ?? 0) })),
    );
    return {
      solver,
      problems: own.length,
      proved: own.filter(({ status }) => status === 'optimal').length,
      best: own.filter(({ shortfall }) => shortfall <= tolerance).length,
      meanSeconds: mean(own.map(({ seconds }) => seconds)),
      shortfalls: quartiles(own.map(({ shortfall }) => shortfall)),
    };
  });
}

export function bestFirst(a: Scored, b: Scored): number {
  const proved = ({ status }: Scored): number => Number(status === 'optimal');
  if (a.gain === b.gain) return proved(b) - proved(a);
  return (b.gain ?? -Infinity) - (a.gain ?? -Infinity);
}
