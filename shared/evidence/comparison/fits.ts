// The fits behind a comparison, as steps that any process can take. Every fit starts afresh: a start
// from the fit to all the data would have seen the held-out choices.
import type { ChoiceData } from '../../data/choices.ts';
import { InputError, type Warning } from '../../support/errors.ts';
import { ALL_THE_WORK, stepsOf, type WorkShare, type OnStep } from '../../support/work-shares.ts';
import { range, sum } from '../../support/numbers.ts';
import { seededRandom } from '../../support/random.ts';
import { countOf } from '../../support/text.ts';
import { formulaOf } from '../../specification/formula.ts';
import { termsOf } from '../../specification/terms.ts';
import { penaltyScalesOf, penaltyWarnings, weakRidge } from '#shared/fitting/penalty.ts';
import { createRefitter, type Refitter } from '#shared/fitting/refit.ts';
import { heldOutCounts, unitsOf, type Units } from '../../estimation/units.ts';
import { candidatesOf, type Candidate } from './candidates.ts';
import { ridgesFrom, type ComparisonSettings } from './comparison.ts';
import { ratioSteps, sizeWarnings } from './ratio-fits.ts';
import type { RatioFit } from './likelihood-ratio.ts';

/** A held-out choice that a model rules out costs this much, so that scores stay finite. */
const LOWEST_LOG_PROBABILITY = -30;
/** Further starts change a fold's score by far less than its noise. */
const STARTS_PER_FOLD = 8;

export interface Plan {
  settings: ComparisonSettings;
  candidates: Candidate[];
  observations: number;
  /** The sum of their weights. */
  totalWeight: number;
  foldsBy: Units['by'];
  /** How many people or choices there are. */
  units: number;
  warnings: Warning[];
}

export interface WholeFit {
  role: 'whole';
  candidate: number;
  converged: boolean;
  logLikelihood: number;
  parameters: number;
}

export interface FoldFit {
  role: 'fold';
  candidate: number;
  converged: boolean;
  /** These two are weighted sums over the held-out choices. */
  logLikelihood: number;
  hits: number;
  /** The held-out units' log-likelihoods. One entry, times √n, stands for n identical choices. */
  scores: Float64Array;
}

export type Fit = WholeFit | FoldFit | RatioFit;

export async function fitCandidates(
  data: ChoiceData,
  settings: ComparisonSettings,
  workShare: WorkShare = ALL_THE_WORK,
  onStep?: OnStep,
): Promise<{ plan: Plan; fits: Fit[] }> {
  const units = unitsOf(data);
  const plan = await planOf(data, units, settings);
  const heldOut = heldOutCounts(data, units, settings.folds, seededRandom(settings.seed));

  // A candidate's steps follow each other, so only its own collapsed data is held.
  let prepared: { candidate: number; refitter: Refitter } | undefined;
  const refitterOf = async (candidate: number): Promise<Refitter> => {
    if (prepared?.candidate !== candidate)
      prepared = {
        candidate,
        refitter: await createRefitter(data, plan.candidates[candidate].settings),
      };
    return prepared.refitter;
  };
  const steps: (() => Promise<Fit>)[] = [
    ...range(plan.candidates.length).flatMap((candidate) => [
      async () => fitWhole(await refitterOf(candidate), candidate),
      ...heldOut.map(
        (held) => async () => fitFold(data, units, held, await refitterOf(candidate), candidate),
      ),
    ]),
    ...ratioSteps(data, units, settings),
  ];
  const fits: Fit[] = [];
  for (const step of stepsOf(workShare, steps.length)) {
    fits.push(await steps[step]());
    onStep?.(steps.length);
  }
  return { plan, fits };
}

async function planOf(data: ChoiceData, units: Units, settings: ComparisonSettings): Promise<Plan> {
  const count = units.by === 'person' ? units.strata.flat().length : sum(units.sizes);
  if (count < settings.folds) {
    const held =
      units.by === 'person' ? countOf(count, 'person', 'people') : countOf(count, 'choice');
    throw new InputError(
      'bad-setting',
      `${settings.folds} folds are too many: the data has only ${held}.`,
    );
  }
  const scales = penaltyScalesOf(data, termsOf(data, formulaOf(data, settings, 0)));
  const { ridges = ridgesFrom(weakRidge(scales)) } = settings;
  return {
    settings: { ...settings, ridges },
    candidates: await candidatesOf(settings, data, ridges),
    observations: sum(data.count),
    totalWeight: sum(data.count.map((count, index) => count * data.weight[index])),
    foldsBy: units.by,
    units: count,
    warnings: [
      ...sizeWarnings(settings, data.items.length),
      ...penaltyWarnings(scales, Math.min(...ridges)),
    ],
  };
}

function fitWhole(refitter: Refitter, candidate: number): WholeFit {
  const { logLikelihood, converged } = refitter.refit();
  const parameters = refitter.identifiedParameters();
  return { role: 'whole', candidate, converged, logLikelihood, parameters };
}

function fitFold(
  data: ChoiceData,
  units: Units,
  heldOut: Float64Array,
  refitter: Refitter,
  candidate: number,
): FoldFit {
  const counts = data.count.map((count, index) => count - heldOut[index]);
  const fit = refitter.refit({ counts, starts: STARTS_PER_FOLD });
  const cases = fit.scoreCases();
  const scores = new Map<number, number>();
  let [logLikelihood, hits] = [0, 0];
  heldOut.forEach((count, index) => {
    if (count === 0) return;
    const [unit, weight] = [units.ofCase[index], data.weight[index]];
    const score = weight * Math.max(LOWEST_LOG_PROBABILITY, cases.logProbabilities[index]);
    logLikelihood += count * score;
    hits += count * weight * cases.hits[index];
    const times = units.by === 'person' ? count : Math.sqrt(count);
    scores.set(unit, (scores.get(unit) ?? 0) + times * score);
  });
  return {
    role: 'fold',
    candidate,
    converged: fit.converged,
    logLikelihood,
    hits,
    scores: Float64Array.from(scores.values()),
  };
}
