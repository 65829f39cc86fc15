// Many fits to reweighted copies of one dataset, for the bootstrap and cross-validation. The data
// is collapsed once, and no statistics are worked out.
import type { ChoiceData } from '../data/choices.ts';
import { InputError } from '../support/errors.ts';
import type { ChoiceModel, ModelSegment } from '../families/index.ts';
import { sum } from '../support/numbers.ts';
import { planFit, readSegment, writeSegment, type FitPlan } from './plan.ts';
import { paperRidge } from '../estimation/gradient-search.ts';
import type { GivenFitSettings } from './settings.ts';
import { bestOfStarts, firstStarts } from '../estimation/starts.ts';
import { identify } from '../estimation/statistics/identification.ts';
import { sampleOf, type ChoiceLikelihood, type Likelihood } from '#shared/estimation/likelihood.ts';
import type { LikelihoodMaximum } from '../estimation/statistics/variances.ts';
import { classesRank } from './classes/describe.ts';
import { classesIn, findClasses, readClasses, writeClasses } from './classes/segments.ts';

/** Log-probabilities closer than this are a tie for the most likely item. */
const TIE = 1e-9;

export interface RefitOptions {
  /** By case, in place of the data's counts: a resample, or 0 for a choice that is held out. */
  counts?: Float64Array;
  /** A model of the same kind and items to start from. Its attribute values and its order of classes are kept. */
  from?: ChoiceModel;
  /** Without `from`: the most seeded starts to try. */
  starts?: number;
  /** In place of the settings' own. */
  ridge?: number;
}

/** By case, each at its own attribute values. */
export interface CaseScores {
  /** Of the chosen item. Where a person keeps their tastes, an even part of that of all their choices. */
  logProbabilities: Float64Array;
  /** 1 where the chosen item was the most likely, and 1/k where k tie for that. */
  hits: Float64Array;
}

export interface Refit {
  model: ChoiceModel;
  /** Without the penalty. */
  logLikelihood: number;
  converged: boolean;
  scoreCases(): CaseScores;
}

interface SegmentRefit extends LikelihoodMaximum {
  segment: LikelihoodMaximum['segment'] & {
    likelihood: Likelihood & Pick<ChoiceLikelihood, 'predict'>;
  };
  write(parameters: Float64Array): ModelSegment[];
}

export interface Refitter {
  refit(options?: RefitOptions): Refit;
  /** The degrees of freedom of all segments. A very large model gets an upper limit, or with `exact` a refusal. */
  identifiedParameters(options?: { exact?: boolean }): number;
}

export async function createRefitter(
  data: ChoiceData,
  settings: GivenFitSettings,
): Promise<Refitter> {
  const plan = await planFit(data, settings);
  return {
    refit: ({ ridge = plan.settings.ridge, ...options } = {}) =>
      refit({ ...plan, settings: { ...plan.settings, ridge } }, options),
    identifiedParameters({ exact = false } = {}) {
      if (plan.classes)
        return sum(
          plan.classes.map((likelihood, index) => classesRank({ plan, index, likelihood })),
        );
      const found = plan.segments.map(({ likelihood, sample }) => identify(likelihood, sample));
      if (exact && !found.every(({ varianceOf }) => varianceOf))
        throw new InputError(
          'too-large',
          'The model is too large for its degrees of freedom to be counted.',
        );
      return sum(found.map(({ rank }) => rank));
    },
  };
}

function refit(plan: FitPlan, options: RefitOptions): Refit {
  const { data, settings } = plan;
  const { from } = options;
  const isAlike = from?.kind === settings.kind && from.items.length === data.items.length;
  const fits = plan.segments.map((_, index) =>
    refitSegment(plan, index, { ...options, from: isAlike ? from : undefined }),
  );
  return {
    model: plan.model(fits.flatMap((fit) => fit.write(fit.maximum.parameters))),
    logLikelihood: sum(fits.map(({ maximum }) => maximum.logLikelihood)),
    converged: fits.every(({ maximum }) => maximum.converged),
    scoreCases: () => scoreCases(plan, fits),
  };
}

function refitSegment(
  plan: FitPlan,
  index: number,
  { counts, from, starts: most }: RefitOptions,
): SegmentRefit {
  const { data, settings } = plan;
  const segment = plan.segments[index];
  const { name, sets, likelihood } = segment;
  const sample = counts ? sampleOf(data, sets, counts) : segment.sample;
  const ridge = settings.method === 'paper' ? paperRidge(sample) : settings.ridge;
  if (plan.classes) {
    const classed = { plan, index, likelihood: plan.classes[index] };
    const like = from && classesIn(classed, from);
    return {
      segment: { sets, sample, likelihood: classed.likelihood },
      ridge,
      maximum: findClasses(classed, { sample, warm: like && readClasses(classed, like), most }),
      write: (parameters) => writeClasses(classed, parameters, like),
    };
  }
  const like = from?.segments.find((other) => other.name === name);
  const warm = like && readSegment(data, segment, like);
  const task = { likelihood, sample, ridge, seed: settings.seed };
  return {
    segment: { sets, sample, likelihood },
    ridge,
    maximum: bestOfStarts(task, warm ? [warm] : firstStarts(task), { most }),
    write: (parameters) => [writeSegment(data, segment, parameters, plan.reference, like)],
  };
}

function scoreCases({ data, segments }: FitPlan, fits: SegmentRefit[]): CaseScores {
  const logProbabilities = new Float64Array(data.chosen.length);
  const hits = new Float64Array(data.chosen.length);
  fits.forEach(({ segment: { sets, likelihood }, maximum: { parameters } }, segment) => {
    const bySlot = likelihood.predict(parameters).logProbabilities;
    const joint = likelihood.jointLogProbabilities?.(parameters, segments[segment].sample);
    sets.cases.forEach((choice, index) => {
      const own = bySlot[sets.caseSlots[index]];
      logProbabilities[choice] = joint ? joint[index] : own;
      const set = sets.caseSets[index];
      let ties = 0;
      for (let slot = sets.offsets[set]; slot < sets.offsets[set + 1]; slot++) {
        if (bySlot[slot] > own + TIE) return;
        if (bySlot[slot] >= own - TIE) ties++;
      }
      hits[choice] = 1 / ties;
    });
  });
  return { logProbabilities, hits };
}
