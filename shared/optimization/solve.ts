import { InputError } from '../errors.ts';
import type { ChoiceModel } from '../models/model.ts';
import { createInstance, evaluate, type Instance } from './instance.ts';
import type { Problem, SolverSettings } from './problem.ts';
import type { Result, Status } from './result.ts';
import { Search, type Outcome, type SolveHooks, type Solver } from './search.ts';
import { solvers } from './solvers/index.ts';

const SECONDS_BETWEEN_REPORTS = 0.05;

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
  if (!solver) throw new InputError(`There is no solver called ${settings.solver}.`);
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
  if (instance.conflict !== null) {
    return resultOf(search, {
      stopReason: 'finished',
      proof: 'complete',
      explanation: instance.conflict,
    });
  }
  const { onProgress } = options;
  let lastReport = -Infinity;
  if (onProgress) {
    search.onChange = () => {
      if (search.seconds() - lastReport < SECONDS_BETWEEN_REPORTS) return;
      onProgress(resultOf(search, { stopReason: 'cancelled', proof: 'none' }));
      lastReport = search.seconds();
    };
  }
  return resultOf(search, await solver.run(search));
}

function resultOf(search: Search, { stopReason, proof, ...details }: Outcome): Result {
  const { instance, best } = search;
  const { model, problem, objective } = instance;
  const lossBound = Math.min(search.lossBound, search.bestLoss);
  return {
    objective: problem.objective,
    target: problem.target,
    solver: search.settings.solver,
    base: problem.base,
    added: best && best.map((item) => model.items[item]),
    value: best && evaluate(instance, best).value,
    baseline: evaluate(instance, []).value,
    status: statusOf(best !== null, proof),
    // Adding 0 turns −0 into 0.
    bound: Number.isFinite(lossBound) ? objective.sign * lossBound + 0 : null,
    stopReason,
    evaluated: search.evaluated,
    seconds: search.seconds(),
    warnings: [],
    ...details,
  };
}

function statusOf(hasSet: boolean, proof: Outcome['proof']): Status {
  if (proof === 'complete') return hasSet ? 'optimal' : 'infeasible';
  if (!hasSet) return 'unknown';
  return proof === 'within-epsilon' ? 'approximate' : 'feasible';
}
