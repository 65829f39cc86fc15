// Planning a trial: each segment makes so many choices from today's menu, and as many from the
// advised one. A claim is confirmed when its figure in the trial is 1.96 standard errors above 0.
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { findExtras } from '../advice/assessment.ts';
import { createInstance } from '../advice/pose.ts';
import type { ChoiceModel } from '../families/index.ts';
import type { Change, Claim } from '../goals/goal.ts';
import { goalOf } from '../goals/index.ts';
import { CONFIDENCE_LEVEL } from '../models/fit-summary.ts';
import { logProbabilitiesOf, type Instance } from '../optimization/instance.ts';
import type { LogProbabilities } from '../optimization/measure.ts';
import type { Problem } from '../optimization/problem.ts';
import { range, sum } from '../support/numbers.ts';
import { randomNormal, seededRandom, type Random } from '../support/random.ts';
import { refitted } from './expected/refitted.ts';
import { standardDeviation } from './spread.ts';

export const DEFAULT_POWER = 0.8;
/** With fewer, shares are far from normal. */
export const FEWEST_CHOICES = 30;
export const MOST_CHOICES = 10_000_000;
const TRIALS = 2000;
/** The size is sought to within this factor. */
const PRECISION = 1.02;

export interface TrialPlan {
  /** The chance of confirming the gain that was asked for. */
  power: number;
  /** For each segment and each of the two menus. Null where there is no gain, or it is too small to confirm. */
  choices: number | null;
  /** What the trial must show: each figure above its threshold. */
  thresholds: { claim: string; above: number }[];
  /** The chance of confirming it, averaged over the refits, as the model may be off. Null without refits. */
  chance: number | null;
}

/** `names` are all that the advised menu offers beside the base. */
export function planTrial(
  model: ChoiceModel,
  problem: Problem,
  names: readonly string[],
  power = DEFAULT_POWER,
): TrialPlan {
  const instance = createInstance(model, problem);
  const extras = findExtras(instance, names);
  const change = changeIn(instance, extras);
  const claims = claimsOf(change);
  const hopeless = { power, choices: null, thresholds: [], chance: null };
  if (claims.length === 0 || !claims.every(({ figure }) => figure(change) > 0)) return hopeless;

  const critical = normalQuantile((1 + CONFIDENCE_LEVEL) / 2, 0, 1);
  const random = seededRandom(1);
  const trials = range(TRIALS).map(() => trialOf(change, random));
  const planFor = (choices: number): { thresholds: number[]; power: number } => {
    const figures = trials.map((trial) => figuresIn(trial(choices), claims));
    const errors = claims.map((_, at) => standardDeviation(figures.map((own) => own[at])));
    const thresholds = errors.map((error) => critical * error);
    return { thresholds, power: shareAbove(figures, thresholds) };
  };
  let [few, enough] = [FEWEST_CHOICES, MOST_CHOICES];
  while (enough > PRECISION * few) {
    const middle = Math.sqrt(few * enough);
    if (planFor(middle).power >= power) enough = middle;
    else few = middle;
  }
  if (enough === MOST_CHOICES) return hopeless;

  const choices = few === FEWEST_CHOICES ? few : Math.round(enough);
  const { thresholds } = planFor(choices);
  const refits = refitted(model, { ...instance, candidates: extras })?.refits;
  const underRefits = refits?.flatMap((refit) => {
    const own = changeIn(refit, extras);
    return range(TRIALS / refits.length).map(() =>
      figuresIn(trialOf(own, random)(choices), claims),
    );
  });
  return {
    power,
    choices,
    thresholds: claims.map(({ label }, at) => ({ claim: label, above: thresholds[at] })),
    chance: underRefits ? shareAbove(underRefits, thresholds) : null,
  };
}

export function changeIn(instance: Instance, extras: readonly number[]): Change {
  const [before, after] = [instance.current, extras].map((set) =>
    logProbabilitiesOf(instance, set),
  );
  return { instance, before, after };
}

export function claimsOf(change: Change): Claim[] {
  const { measure, problem } = change.instance;
  const figure: Claim['figure'] = ({ before, after }) =>
    measure.sign * (measure.value(before) - measure.value(after));
  return goalOf(problem).claims?.(change) ?? [{ label: 'the gain', figure }];
}

/** A figure that the trial leaves undefined confirms nothing. */
function figuresIn(seen: Omit<Change, 'instance'>, claims: readonly Claim[]): number[] {
  return claims.map(({ figure }) => figure(seen) || 0);
}

function shareAbove(figures: readonly number[][], thresholds: readonly number[]): number {
  const confirmed = figures.filter((own) => own.every((figure, at) => figure > thresholds[at]));
  return confirmed.length / figures.length;
}

/** One trial's shares at any size. Its luck stays the same, so that the power rises smoothly. */
function trialOf(change: Change, random: Random): (choices: number) => Omit<Change, 'instance'> {
  const [before, after] = [change.before, change.after].map((arm) => armOf(arm, random));
  return (choices) => ({ before: before(choices), after: after(choices) });
}

/** A multinomial's shares are near p + (√p z − p Σ√p z) / √n. The sum includes what is not watched. */
function armOf(arm: LogProbabilities, random: Random): (choices: number) => LogProbabilities {
  const segments = arm.map((logs) => {
    const shares = logs.map(Math.exp);
    const luck = shares.map((share) => share && Math.sqrt(share) * randomNormal(random));
    const total = sum(luck) + Math.sqrt(Math.max(0, 1 - sum(shares))) * randomNormal(random);
    return { shares, errors: luck.map((own, place) => own - shares[place] * total) };
  });
  return (choices) =>
    segments.map(({ shares, errors }) =>
      shares.map((share, place) =>
        Math.log(Math.max(0, share + errors[place] / Math.sqrt(choices))),
      ),
    );
}
