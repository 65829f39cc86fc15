// Many fits to reweighted copies of one dataset, for the bootstrap and cross-validation. The data
// is collapsed once, and no statistics are worked out.
import type { ChoiceData } from '../data/choices.ts';
import { InputError } from '../support/errors.ts';
import type { ChoiceModel } from '../families/index.ts';
import { sum } from '../support/numbers.ts';
import { planFit, readSegment, writeSegment, type FitPlan } from './plan.ts';
import { paperRidge } from '../estimation/gradient-search.ts';
import type { GivenFitSettings } from './settings.ts';
import { bestOfStarts, firstStarts } from '../estimation/starts.ts';
import { identify } from '../estimation/statistics/identification.ts';
import { sampleOf } from '#shared/estimation/likelihood.ts';

/** Log-probabilities closer than this are a tie for the most likely item. */
const TIE = 1e-9;

export interface RefitOptions {
  /** By case, in place of the data's counts: a resample, or 0 for a choice that is held out. */
  counts?: Float64Array;
  /** A model of the same kind and items to start from. Its attribute values are kept. */
  from?: ChoiceModel;
  /** Without `from`: the most seeded starts to try. */
  starts?: number;
}

/** By case, each at its own attribute values. */
export interface CaseScores {
  /** Of the chosen item. */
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
    refit: (options = {}) => refit(plan, options),
    identifiedParameters({ exact = false } = {}) {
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

function refit(plan: FitPlan, { counts, from, starts: most }: RefitOptions): Refit {
  const { data, settings } = plan;
  const isAlike = from?.kind === settings.kind && from.items.length === data.items.length;
  const fits = plan.segments.map((segment) => {
    const { name, sets, likelihood } = segment;
    const sample = counts ? sampleOf(data, sets, counts) : segment.sample;
    const like = isAlike ? from.segments.find((other) => other.name === name) : undefined;
    const warm = like && readSegment(data, segment, like);
    const ridge = settings.method === 'paper' ? paperRidge(sample) : settings.ridge;
    const task = { likelihood, sample, ridge, seed: settings.seed };
    const maximum = bestOfStarts(task, warm ? [warm] : firstStarts(task), { most });
    const fitted = writeSegment(data, segment, maximum.parameters, plan.reference, like);
    return { ...maximum, fitted };
  });
  return {
    model: plan.model(fits.map(({ fitted }) => fitted)),
    logLikelihood: sum(fits.map(({ logLikelihood }) => logLikelihood)),
    converged: fits.every(({ converged }) => converged),
    scoreCases: () =>
      scoreCases(
        plan,
        fits.map(({ parameters }) => parameters),
      ),
  };
}

function scoreCases({ data, segments }: FitPlan, parameters: Float64Array[]): CaseScores {
  const logProbabilities = new Float64Array(data.chosen.length);
  const hits = new Float64Array(data.chosen.length);
  segments.forEach(({ sets, likelihood }, segment) => {
    const bySlot = likelihood.predict(parameters[segment]).logProbabilities;
    sets.cases.forEach((choice, index) => {
      const own = (logProbabilities[choice] = bySlot[sets.caseSlots[index]]);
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
