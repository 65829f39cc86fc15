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

/** A sweep's results in order. They are taken a page at a time, so that no step is long. */
export class Ranking {
  /** All of them, best first. */
  results: Scored[] = [];
  private readonly byProblem = new Map<string, Scored[]>();
  private readonly beaten = new Set<Scored>();
  private readonly sign: number;

  constructor(objective: string) {
    this.sign = goalOf({ objective }).sign;
  }

  /** The results for each problem, best first. */
  get problems(): Scored[][] {
    return [...this.byProblem.values()];
  }

  /** The best result of each problem, best first. */
  get best(): Scored[] {
    if (this.beaten.size === 0) return this.results;
    return this.results.filter((result) => !this.beaten.has(result));
  }

  add(cells: readonly SweepCell[]): void {
    const page = cells.map((cell): Scored => {
      const gain = cell.value === null ? null : this.sign * (cell.baseline - cell.value) + 0;
      return { ...cell, gain };
    });
    for (const result of page) {
      const key = JSON.stringify([result.base, result.target]);
      const rivals = [...(this.byProblem.get(key) ?? []), result].sort(bestFirst);
      this.byProblem.set(key, rivals);
      for (const other of rivals.slice(1)) this.beaten.add(other);
    }
    // Two sorted runs, which the sort merges in one pass.
    this.results = this.results.concat(page.sort(bestFirst)).sort(bestFirst);
  }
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
    const own: Scored[] = [];
    const shortfalls: number[] = [];
    for (const results of shared) {
      for (const result of results) {
        if (result.solver !== solver) continue;
        own.push(result);
        shortfalls.push((results[0].gain ?? 0) - (result.gain ?? 0));
      }
    }
    return {
      solver,
      problems: own.length,
      proved: own.filter(({ status }) => status === 'optimal').length,
      best: shortfalls.filter((shortfall) => shortfall <= tolerance).length,
      meanSeconds: mean(own.map(({ seconds }) => seconds)),
      shortfalls: quartiles(shortfalls),
    };
  });
}

function bestFirst(a: Scored, b: Scored): number {
  if (a.gain === b.gain) return Number(b.status === 'optimal') - Number(a.status === 'optimal');
  return (b.gain ?? -Infinity) - (a.gain ?? -Infinity);
}
