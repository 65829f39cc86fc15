// Expected values come from enumerating every subset with the model's own evaluation.
import '#test/support/inattentive-family.ts';
import '#test/support/mixed-family.ts';
import '#test/support/evenness-goal.ts';
import { describe, expect, test } from 'vitest';
import { expertiseOf, modelKinds, type ChoiceModel } from '#shared/families/index.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { goalNames } from '#shared/goals/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { Search, statusOf } from '#shared/optimization/search.ts';
import { exact } from '#shared/optimization/solvers/exact/index.ts';
import { seeds } from '#test/support/random-cases.ts';
import { enumerate, settingsOf, tickingClock } from '#test/support/random-problems.ts';
import { LAST_DIGITS, nearlyAgreeingCase, randomCase, specialCases } from './cases.ts';

/** Solves one problem in several ways, and returns whether the clock stopped one of them. */
function checkAgainstEnumeration(model: ChoiceModel, problem: Problem, seed: number) {
  const instance = createInstance(model, problem);
  if (instance.conflict !== null) return false;
  const allowed = enumerate(model, problem);
  const leastLoss = allowed[0]?.loss ?? Infinity;
  // With the runner-up in hand, every bound that is even slightly too high loses the best set.
  const runnerUp = allowed.find(({ loss }) => loss > leastLoss + 1e-9)?.extras;
  const runs = [
    { tolerance: 0 },
    { tolerance: 0, incumbent: runnerUp },
    { tolerance: [1e-6, 0.02, 1][seed % 3] },
    { tolerance: 0, timeLimit: (1 + (seed % 9)) / 1000 },
  ];
  let wasStopped = false;
  for (const run of runs) {
    const where = `seed ${seed}, ${JSON.stringify(run)}`;
    const search = new Search(instance, settingsOf(run), { now: tickingClock() });
    if (run.incumbent) search.offer(run.incumbent.map((name) => model.items.indexOf(name)));
    const { proof, stopReason } = exact.run(search, expertiseOf(model));
    // The bound only rises, so its last value vouches for all that were streamed.
    expect(search.lossBound, where).toBeLessThanOrEqual(leastLoss + LAST_DIGITS);
    expect(search.bestLoss, where).toBeGreaterThanOrEqual(leastLoss);
    if (run.timeLimit && stopReason === 'time-limit') {
      wasStopped = true;
      expect(proof, where).toBe('none');
      expect(search.lossBound, where).toBeGreaterThan(-Infinity);
    } else if (allowed.length === 0) {
      expect(statusOf(search, proof), where).toBe('infeasible');
    } else {
      expect(statusOf(search, proof), where).toBe('optimal');
      expect(search.bestLoss - search.lossBound, where).toBeLessThan(run.tolerance + LAST_DIGITS);
    }
  }
  return wasStopped;
}

describe.each(modelKinds)('exact under %s', (kind) => {
  test.each(goalNames())('matches enumeration for %s', (objective) => {
    let stopped = 0;
    for (const seed of seeds(40)) {
      const { model, problem } = randomCase(kind, objective, seed, 10);
      if (checkAgainstEnumeration(model, problem, seed)) stopped++;
    }
    if (kind !== 'mnl' || objective !== 'promotion') expect(stopped).toBeGreaterThan(0);
  });
});

test.each(specialCases)('exact matches enumeration where %s', (_, makeCase) => {
  for (const seed of seeds(24)) {
    const { model, problem } = makeCase(seed);
    checkAgainstEnumeration(model, problem, seed);
  }
});

test('the bound holds where a matched set lowers the cutoff past a better one', () => {
  const { model, problem } = nearlyAgreeingCase(64);
  checkAgainstEnumeration(model, problem, 64);
});
