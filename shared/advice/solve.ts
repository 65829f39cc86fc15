import type { ChoiceModel } from '../families/index.ts';
import { whyInfeasible } from './reasons.ts';
import { warningsFor } from './warnings.ts';
import { baseLogProbabilities, createInstance, type Instance } from '../optimization/instance.ts';
import type { Problem, SolverSettings } from '../optimization/problem.ts';
import type { Result } from '../optimization/result.ts';
import {
  boundOf,
  PROVED,
  Search,
  SECONDS_BETWEEN_REPORTS,
  statusOf,
  type Outcome,
  type SolveHooks,
  type Solver,
} from '../optimization/search.ts';
import { solvers } from '../optimization/solvers/index.ts';

/** A cancel keeps only the last report, so better sets go out at once, up to this many in a burst. */
const BURST_OF_REPORTS = 20;

export interface SolveOptions extends SolveHooks {
  /** Receives the result as it would stand if the search were cancelled now. */
  onProgress?: (result: Result) => void;
}

/** Refuses a problem that is ill-posed or beyond its solver, without solving it. */
export function prepare(
  model: ChoiceModel,
  problem: Problem,
  settings: SolverSettings,
): { instance: Instance; solver: Solver } {
  const instance = createInstance(model, problem);
  const solver = solvers[settings.solver];
  solver.refuse?.(instance);
  return { instance, solver };
}

export async function solve(
  model: ChoiceModel,
  problem: Problem,
  settings: SolverSettings,
  options: SolveOptions = {},
): Promise<Result> {
  const { instance, solver } = prepare(model, problem, settings);
  const search = new Search(instance, settings, options);
  if (instance.conflict !== null) return resultOf(search, PROVED);
  if (options.onProgress) streamProgress(search, options.onProgress);
  return resultOf(search, await solver.run(search));
}

function streamProgress(search: Search, onProgress: (result: Result) => void): void {
  let reported: number[] | null = null;
  let lastReport = -Infinity;
  let burst = 0;
  search.onChange = () => {
    const due = search.seconds() - lastReport >= SECONDS_BETWEEN_REPORTS;
    if (!due && (search.best === reported || burst >= BURST_OF_REPORTS)) return;
    burst = due ? Math.max(0, burst - 2) : burst + 1;
    reported = search.best;
    onProgress(resultOf(search, { stopReason: 'cancelled', proof: 'none' }));
    lastReport = search.seconds();
  };
}

function resultOf(search: Search, { stopReason, proof, ...details }: Outcome): Result {
  const { instance, best } = search;
  const { model, problem, objective } = instance;
  const before = baseLogProbabilities(instance, []);
  const after = best && baseLogProbabilities(instance, best);
  const status = statusOf(search, proof);
  return {
    objective: problem.objective,
    target: problem.target,
    solver: search.settings.solver,
    base: problem.base,
    added: best && best.map((item) => model.items[item]),
    value: after && objective.value(after, instance),
    baseline: objective.value(before, instance),
    status,
    bound: status === 'infeasible' ? null : boundOf(search),
    stopReason,
    evaluated: search.evaluated,
    seconds: search.seconds(),
    warnings: best && after ? warningsFor(instance, best, before, after) : [],
    ...details,
    ...(status === 'infeasible' && { explanation: whyInfeasible(instance) }),
  };
}
