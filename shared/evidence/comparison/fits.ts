// The fits behind a comparison, as steps that any process can take. Every fold starts afresh: a start
// from the fit to all the data would have seen the held-out choices.
import type { ChoiceData } from '../../data/choices.ts';
import type { Warning } from '../../support/errors.ts';
import { ALL_THE_WORK, stepsOf, type WorkShare, type OnStep } from '../../support/work-shares.ts';
import { groupedBy } from '../../support/groups.ts';
import { range, sum } from '../../support/numbers.ts';
import { seededRandom } from '../../support/random.ts';
import { formulaOf } from '../../specification/formula.ts';
import { termsOf } from '../../specification/terms.ts';
import { penaltyScalesOf, penaltyWarnings, weakRidge } from '#shared/fitting/penalty.ts';
import {
  createRefitter,
  type Refit,
  type RefitOptions,
  type Refitter,
} from '#shared/fitting/refit.ts';
import { heldOutCounts, unitsOf, type Units } from '../../estimation/units.ts';
import { candidatesOf, type Candidate } from './candidates.ts';
import { ridgesFrom, type ComparisonSettings } from './comparison.ts';
import { countUnits, scoreHeldOut, type HeldOutScore } from './held-out.ts';
import { ratioSteps, sizeWarnings } from './ratio-fits.ts';
import type { RatioFit } from './likelihood-ratio.ts';

/** Further starts change a fold's score by far less than its noise. */
const STARTS_PER_FOLD = 8;
/** With so many choices for each option and unit of ridge, a penalty moves the best fit but little. */
const AMPLE = 100;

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

export interface FoldFit extends HeldOutScore {
  role: 'fold';
  candidate: number;
  converged: boolean;
  /** Weighted, and summed over the held-out choices. */
  hits: number;
}

export type Fit = WholeFit | FoldFit | RatioFit;

/** `fits` are by step. */
export async function fitCandidates(
  data: ChoiceData,
  settings: ComparisonSettings,
  workShare: WorkShare = ALL_THE_WORK,
  onStep?: OnStep,
): Promise<{ plan: Plan; fits: Fit[][] }> {
  const units = unitsOf(data);
  const plan = await planOf(data, units, settings);
  const heldOut = heldOutCounts(data, units, settings.folds, seededRandom(settings.seed));

  // A model's steps follow each other, so only its own collapsed data is held.
  let prepared: { group: number[]; refitter: Refitter } | undefined;
  const refitterOf = async (group: number[]): Promise<Refitter> => {
    if (prepared?.group !== group)
      prepared = {
        group,
        refitter: await createRefitter(data, plan.candidates[group[0]].settings),
      };
    return prepared.refitter;
  };
  const steps: (() => Promise<Fit[]>)[] = [
    ...groupsOf(plan, data).flatMap((group) => [
      async () => fitWhole(await refitterOf(group), plan, group),
      ...heldOut.map((held) => async () => {
        const counts = data.count.map((count, index) => count - held[index]);
        const refits = refitEach(await refitterOf(group), plan, group, {
          counts,
          starts: STARTS_PER_FOLD,
        });
        return refits.map((refit, at) => scoreFold(data, units, held, refit, group[at]));
      }),
    ]),
    ...ratioSteps(data, units, settings).map((step) => async () => [await step()]),
  ];
  const fits: Fit[][] = [];
  for (const step of stepsOf(workShare, steps.length)) {
    fits.push(await steps[step]());
    onStep?.(steps.length);
  }
  return { plan, fits };
}

/** Candidates that are fitted in turn: one model's penalties where the data is ample, and else each alone. */
function groupsOf({ candidates, totalWeight }: Plan, { items, segments }: ChoiceData): number[][] {
  const ridgeOf = (candidate: number): number => candidates[candidate].settings.ridge;
  const all = range(candidates.length);
  const perOption = totalWeight / (items.length * segments.length);
  if (all.some((candidate) => perOption < AMPLE * ridgeOf(candidate)))
    return all.map((candidate) => [candidate]);
  const byModel = groupedBy(all, (candidate) => candidates[candidate].label);
  return [...byModel.values()].map((group) => group.sort((a, b) => ridgeOf(a) - ridgeOf(b)));
}

/** Each penalty starts where the last ended, on the same choices. */
function refitEach(
  refitter: Refitter,
  { candidates }: Plan,
  group: number[],
  options: RefitOptions = {},
): Refit[] {
  const refits: Refit[] = [];
  for (const candidate of group) {
    const { ridge } = candidates[candidate].settings;
    refits.push(refitter.refit({ ...options, ridge, from: refits.at(-1)?.model }));
  }
  return refits;
}

async function planOf(data: ChoiceData, units: Units, settings: ComparisonSettings): Promise<Plan> {
  const count = countUnits(units, settings.folds);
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

function fitWhole(refitter: Refitter, plan: Plan, group: number[]): WholeFit[] {
  const parameters = refitter.identifiedParameters();
  return refitEach(refitter, plan, group).map(({ logLikelihood, converged }, at) => ({
    role: 'whole',
    candidate: group[at],
    converged,
    logLikelihood,
    parameters,
  }));
}

function scoreFold(
  data: ChoiceData,
  units: Units,
  heldOut: Float64Array,
  fit: Refit,
  candidate: number,
): FoldFit {
  const { logProbabilities, hits } = fit.scoreCases();
  return {
    role: 'fold',
    candidate,
    converged: fit.converged,
    ...scoreHeldOut(data, units, heldOut, logProbabilities),
    hits: sum(hits.map((hit, index) => heldOut[index] * data.weight[index] * hit)),
  };
}
