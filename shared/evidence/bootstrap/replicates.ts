// One replicate: resample, refit from the fitted model, value the advised sets, and optimise again.
// Each has its own random stream and a budget of work, not of time, so no machine changes the answer.
import type { ChoiceData } from '../../data/choices.ts';
import { InputError } from '../../support/errors.ts';
import { ALL_THE_WORK, stepsOf, type WorkShare, type OnStep } from '../../support/work-shares.ts';
import { findItems } from '../../models/items.ts';
import { expertiseOf, type ChoiceModel } from '../../families/index.ts';
import { createInstance } from '../../advice/pose.ts';
import { evaluate, type Instance } from '../../optimization/instance.ts';
import { solverSettingsSchema, type Problem } from '../../optimization/problem.ts';
import { Search } from '../../optimization/search.ts';
import { auto } from '../../optimization/solvers/auto/index.ts';
import { seededRandom } from '../../support/random.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import { kindOf, type FitSettings } from '#shared/fitting/settings.ts';
import { resampledCounts, unitsOf, type Units } from '../../estimation/units.ts';
import type { BootstrapSettings } from './bootstrap.ts';
import { withoutProducts } from '../../population/products.ts';
import { askedAs } from '../../population/scenario.ts';

/** How often a search may ask for the time before it is told that there is none left. */
const CLOCK_READINGS_PER_SEARCH = 500;

export interface Advice {
  /** As it was optimised: a fit to the data, perhaps with edited attribute values. */
  model: ChoiceModel;
  problem: Problem;
  /** Like every set here, all that is offered beside the base. */
  extras: string[];
  /** The frontier's sets with fewer changes, fewest first. */
  smaller: string[][];
  tolerance: number;
}

export interface Replicate {
  /** Of the smaller sets, then of the advised one. */
  gains: number[];
  /** The re-optimised set, or null where none was found that keeps to the limits. */
  best: string[] | null;
  /** What `best` gains in this refit, less what it gains in the fitted model. */
  optimism: number;
  converged: boolean;
  proved: boolean;
  /** The advised set keeps to the limits. */
  allowed: boolean;
}

export type Sampling = Pick<Units, 'by' | 'sizes'>;

export interface BootstrapRequest {
  fit: FitSettings;
  advice: Advice;
  settings: BootstrapSettings;
}

export async function drawReplicates(
  data: ChoiceData,
  { fit, advice, settings }: BootstrapRequest,
  workShare: WorkShare = ALL_THE_WORK,
  onStep?: OnStep,
): Promise<{ sampling: Sampling; replicates: Replicate[] }> {
  const from = withoutProducts(advice.model);
  requireFitOf(data, fit, from);
  const units = unitsOf(data);
  const refitter = await createRefitter(data, fit);
  const fitted = createInstance(advice.model, advice.problem);
  const replicates: Replicate[] = [];
  for (const step of stepsOf(workShare, settings.replicates)) {
    const counts = resampledCounts(data, units, seededRandom(settings.seed, step));
    const { model, converged } = refitter.refit({ counts, from });
    const refitted = askedAs(advice.model, model);
    replicates.push({ converged, ...revisit(advice, fitted, refitted) });
    onStep?.(settings.replicates);
  }
  return { sampling: { by: units.by, sizes: units.sizes }, replicates };
}

/** A set's improvement on today's menu. */
export function gainOf(instance: Instance, names: readonly string[]): number {
  const extras = findItems(instance.model.items, names, 'the advised options');
  return evaluate(instance, instance.current).loss - evaluate(instance, extras).loss;
}

function revisit(
  { model, problem, extras, smaller, tolerance }: Advice,
  fitted: Instance,
  refit: ChoiceModel,
): Omit<Replicate, 'converged'> {
  const refitted = createInstance(refit, problem);
  let readings = 0;
  const search = new Search(
    refitted,
    solverSettingsSchema.parse({ tolerance, timeLimit: CLOCK_READINGS_PER_SEARCH }),
    { now: () => 1000 * readings++ },
  );
  // Offered first, the advised set gives way only to a better one, or to a smaller one as good.
  const allowed = search.offer(findItems(model.items, extras, 'the advised options'));
  const proved =
    refitted.conflict !== null ||
    auto.run(search, expertiseOf(refit, refitted)).proof === 'complete';
  const best = search.best && search.best.map((item) => model.items[item]);
  return {
    gains: [...smaller, extras].map((set) => gainOf(refitted, set)),
    best,
    optimism: best ? gainOf(refitted, best) - gainOf(fitted, best) : 0,
    proved,
    allowed,
  };
}

function requireFitOf(data: ChoiceData, fit: FitSettings, model: ChoiceModel): void {
  const same = (a: string[], b: string[]): boolean => JSON.stringify(a) === JSON.stringify(b);
  const segments = model.segments.map(({ name }) => name);
  const { classes = 1 } = fit;
  const hasItsSegments =
    classes > 1
      ? segments.length === classes * data.segments.length
      : same(segments, data.segments);
  if (model.kind === kindOf(fit) && same(model.items, data.items) && hasItsSegments) return;
  throw new InputError(
    'cannot-bootstrap',
    'The model no longer has the kind, options and segments of its fit, so it cannot be refitted. Fit it again first.',
  );
}
