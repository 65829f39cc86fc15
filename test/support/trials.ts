// A planned trial, carried out choice by choice.
import { createInstance } from '#shared/advice/pose.ts';
import { changeIn, claimsOf, type TrialPlan } from '#shared/evidence/trial.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { range } from '#shared/support/numbers.ts';
import type { Random } from '#shared/support/random.ts';

/** The share of trials that confirm the gain, where people choose as the model says. */
export function simulatedPower(
  model: ChoiceModel,
  problem: Problem,
  {
    added,
    plan,
    trials,
    random,
  }: { added: string[]; plan: TrialPlan; trials: number; random: Random },
) {
  const extras = added.map((item) => model.items.indexOf(item));
  const change = changeIn(createInstance(model, problem), extras);
  const claims = claimsOf(change);
  const choices = plan.choices;
  const observe = (logs: Float64Array) => {
    const [shares, counts] = [logs.map(Math.exp), new Float64Array(logs.length + 1)];
    for (let choice = 0; choice < choices; choice++) {
      let [place, left] = [0, random()];
      while (place < shares.length && (left -= shares[place]) >= 0) place++;
      counts[place]++;
    }
    return counts.subarray(0, logs.length).map((count) => Math.log(count / choices));
  };
  const confirmed = range(trials).filter(() => {
    const seen = { before: change.before.map(observe), after: change.after.map(observe) };
    return claims.every(({ figure }, at) => figure(seen) > plan.thresholds[at].above);
  });
  return confirmed.length / trials;
}
