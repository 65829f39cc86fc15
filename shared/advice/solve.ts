import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import { nameChanges } from '../optimization/changes.ts';
import type { Expertise } from '../optimization/expertise.ts';
import { preferFewestChanges } from '../optimization/inquiries/fewest-changes.ts';
import { questionOf } from './assessment.ts';
import { robustQuestion } from '../evidence/robust.ts';
import { valueAt } from '../optimization/measure.ts';
import { baseFiguresOf } from './base.ts';
import { createInstance } from './pose.ts';
import { whyInfeasible } from './reasons.ts';
import { warningsFor } from './warnings.ts';
import { logProbabilitiesOf, type Instance } from '../optimization/instance.ts';
import type { SearchCrew } from '../optimization/parts.ts';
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
} from '../optimization/search.ts';
import { solvers } from '../optimization/solvers/index.ts';
import { refusal, type Solver } from '../optimization/solvers/solver.ts';
import { whoIsPredicted } from '../population/caveats.ts';
import { applyScenario } from '../population/scenario.ts';

/** A cancel keeps only the last report, so better sets go out at once, up to this many in a burst. */
const BURST_OF_REPORTS = 20;

const AT_MEANS = {
  code: 'at-means',
  message:
    "This solver cannot take the mean over the cases, so each option stands at the segment's mean values. Shares can then be far from what people chose.",
  remedies: [{ setting: 'solver', value: 'auto', when: 'To predict for the cases' }],
};

export interface SolveOptions extends SolveHooks {
  /** Receives the result as it would stand if the search were cancelled now. */
  onProgress?: (result: Result) => void;
  crew?: SearchCrew;
}

/** Refuses a problem that is ill-posed or beyond its solver, without solving it. */
export function prepare(
  model: ChoiceModel,
  problem: Problem,
  settings: SolverSettings,
): { fitted: Instance; instance: Instance; expertise: Expertise; solver: Solver } {
  const fitted = createInstance(model, problem);
  const solver = solvers[settings.solver];
  const { instance, expertise } = settings.robust
    ? robustQuestion(model, fitted)
    : { instance: fitted, expertise: expertiseOf(model, fitted) };
  try {
    solver.refuse?.(instance, expertise);
  } catch (refused) {
    if (!settings.robust && whoIsPredicted(model).population === 'cases')
      refuseCases(model, problem, settings);
    throw refused;
  }
  return { fitted, instance, expertise, solver };
}

/** Where the solver would not serve at the means either, that is the refusal. */
function refuseCases(model: ChoiceModel, problem: Problem, settings: SolverSettings): never {
  prepare(applyScenario(model, { population: 'means' }), problem, settings);
  throw refusal(settings.solver, "cannot take the mean over a segment's cases", [
    { setting: 'population', value: 'means', when: 'To stand at the means instead' },
  ]);
}

export async function solve(
  model: ChoiceModel,
  problem: Problem,
  settings: SolverSettings,
  options: SolveOptions = {},
): Promise<Result> {
  const { fitted, instance, expertise, solver } = prepare(model, problem, settings);
  const search = new Search(instance, settings, options);
  if (instance.conflict !== null) return resultOf(fitted, search, PROVED);
  search.crew = options.crew;
  if (options.onProgress) streamProgress(fitted, search, options.onProgress);
  const outcome = await solver.run(search, expertise);
  if (outcome.proof === 'complete') preferFewestChanges(search, expertise);
  return resultOf(fitted, search, outcome);
}

function streamProgress(
  fitted: Instance,
  search: Search,
  onProgress: (result: Result) => void,
): void {
  let reported: number[] | null = null;
  let lastReport = -Infinity;
  let burst = 0;
  search.onChange = () => {
    const due = search.seconds() - lastReport >= SECONDS_BETWEEN_REPORTS;
    if (!due && (search.best === reported || burst >= BURST_OF_REPORTS)) return;
    burst = due ? Math.max(0, burst - 2) : burst + 1;
    reported = search.best;
    onProgress(resultOf(fitted, search, { stopReason: 'cancelled', proof: 'none' }));
    lastReport = search.seconds();
  };
}

/** `instance` is the fitted model's, even where the search was over its refits. */
function resultOf(
  instance: Instance,
  search: Search,
  { stopReason, proof, ...details }: Outcome,
): Result {
  const { best, settings, bestLoss } = search;
  const { model, problem, measure } = instance;
  const before = logProbabilitiesOf(instance, instance.current);
  const after = best && logProbabilitiesOf(instance, best);
  const status = statusOf(search, proof);
  const bound = status === 'infeasible' ? null : boundOf(search);
  return {
    ...questionOf(problem),
    ...whoIsPredicted(model),
    solver: search.settings.solver,
    base: problem.base,
    ...(best ? nameChanges(model.items, instance, best) : { added: null, removed: null }),
    value: after && measure.value(after),
    baseline: measure.value(before),
    ...(after ? baseFiguresOf({ instance, before, after }) : { baseShare: null }),
    ...(settings.robust && { robust: { mean: best && valueAt(measure, bestLoss), bound } }),
    status,
    bound: settings.robust ? null : bound,
    stopReason,
    evaluated: search.evaluated,
    seconds: search.seconds(),
    warnings: [
      ...(best && after ? warningsFor({ instance, before, after }, best) : []),
      ...(model.cases && solvers[settings.solver].needsMeans ? [AT_MEANS] : []),
    ],
    ...details,
    ...(status === 'infeasible' && { explanation: whyInfeasible(instance) }),
  };
}
