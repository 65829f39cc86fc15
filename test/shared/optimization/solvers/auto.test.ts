import { describe, expect, test } from 'vitest';
import { tooManyEliminations } from '#shared/families/eba/model.ts';
import { range } from '#shared/support/numbers.ts';
import { expertiseOf } from '#shared/families/index.ts';
import { assess } from '#shared/advice/assessment.ts';
import { createInstance } from '#shared/advice/pose.ts';
import type { Result } from '#shared/optimization/result.ts';
import { Search } from '#shared/optimization/search.ts';
import { solve } from '#shared/advice/solve.ts';
import { auto } from '#shared/optimization/solvers/auto/index.ts';
import { seededRandom } from '#shared/support/random.ts';
import { kindsAndObjectives, randomCases, type RandomCase } from '#test/support/random-cases.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';
import { problemOf, settingsOf, tickingClock } from '#test/support/random-problems.ts';
import { hasReferenceData, referenceModel, referenceRows } from '#test/support/reference-data.ts';

function expectHonestAndTrimmed(result: Result, { lossOf, bestLoss, sign, where }: RandomCase) {
  const { added, value, bound, status } = result;
  if (bound !== null) expect(sign * bound, where).toBeLessThanOrEqual(bestLoss);
  if (status === 'infeasible') expect(bestLoss, where).toBe(Infinity);
  if (added === null) return;
  expect(sign * (value ?? NaN), where).toBe(lossOf(added));
  if (status === 'optimal') expect(lossOf(added) - bestLoss, where).toBeLessThanOrEqual(1e-6);
  const needless = added.filter(
    (item) => lossOf(added.filter((other) => other !== item)) <= lossOf(added),
  );
  expect(needless, where).toEqual([]);
}

describe.each(kindsAndObjectives)('auto under %s for %s', (kind, objective) => {
  test('proves the best set, and every report and early stop is honest and trimmed', async () => {
    const stops = new Set();
    for (const given of randomCases(kind, objective, 60)) {
      const { model, problem, allowed, seed, where } = given;
      const onProgress = (report: Result) => expectHonestAndTrimmed(report, given);
      const result = await solve(model, problem, settingsOf(), { now: tickingClock(), onProgress });
      expect(result.status, where).toBe(allowed.length > 0 ? 'optimal' : 'infeasible');
      if (allowed.length === 0) expect(result.explanation, where).toMatch(/\w+ \w+.*\.$/);
      expectHonestAndTrimmed(result, given);

      const hurried = settingsOf({ timeLimit: (1 + (seed % 4)) / 1000 });
      const stopped = await solve(model, problem, hurried, { now: tickingClock() });
      expectHonestAndTrimmed(stopped, given);
      if (stopped.stopReason === 'finished') expect(stopped.added, where).toEqual(result.added);
      stops.add(stopped.stopReason);
    }
    expect(stops).toEqual(new Set(['finished', 'time-limit']));
  });
});

test('a finished search does not depend on the speed of the clock', async () => {
  const model = randomModel('cdm', seededRandom(5), { items: 17, segments: 2 });
  const problem = problemOf({ base: ['i0', 'i1'], objective: 'agreement' });
  const settings = settingsOf({ tolerance: 1e-3, seed: 7 });
  const frozen = await solve(model, problem, settings, { now: () => 0 });
  const ticking = await solve(model, problem, settings, { now: tickingClock(), onProgress() {} });
  expect(frozen.status).toBe('optimal');
  expect({ ...ticking, seconds: 0 }).toEqual(frozen);
});

test('on a large problem it streams better sets and tighter bounds, and passes Greedy', async () => {
  const model = randomModel('cdm', seededRandom(2), { items: 60, segments: 4 });
  const problem = problemOf({ base: ['i0', 'i1'], objective: 'disagreement' });
  const reports: Result[] = [];
  const result = await solve(model, problem, settingsOf({ timeLimit: 0.4 }), {
    now: tickingClock(),
    onProgress: (report) => reports.push(report),
  });
  const greedy = await solve(model, problem, settingsOf({ solver: 'greedy' }));
  expect(result).toMatchObject({ status: 'feasible', stopReason: 'time-limit' });
  expect(result.value).toBeGreaterThanOrEqual(greedy.value ?? NaN);
  const values = [...reports, result].map(({ value }) => value ?? 0);
  const bounds = [...reports, result].flatMap(({ bound }) => bound ?? []);
  expect(new Set(values).size).toBeGreaterThan(1);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(bounds.length).toBeGreaterThan(1);
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  for (const { added } of [...reports, result]) {
    const { contributions } = assess(model, problem, added ?? []);
    expect(contributions.filter(({ gain }) => gain <= 0)).toEqual([]);
  }
});

test("an easy case's set is trimmed too, and its explanation says so", async () => {
  const helpsTarget = [0.6, 0, 0, 0, 0];
  const pulls = [[0, 0, 0, 0, 0], [0, 0, 0, 0, 0], helpsTarget, helpsTarget, helpsTarget];
  const model = modelOf('cdm', {
    items: ['T', 'R', 'a', 'b', 'c'],
    segments: [{ name: 's', utilities: [0, 1, 0, 0, 0], pulls }],
  });
  const problem = problemOf({ base: ['T', 'R'], objective: 'promotion', target: 'T' });
  const result = await solve(model, problem, settingsOf());
  expect(result).toMatchObject({ status: 'optimal', value: 1, easyCase: expect.any(String) });
  expect(result.added).toHaveLength(2);
  expect(result.explanation).toMatch(/not needed here are left out\.$/);
});

test('a set too large to evaluate costs the proof, but not the answer', async () => {
  const model = randomModel('eba', seededRandom(1), { items: 8, segments: 2 });
  const instance = createInstance(model, problemOf({ base: ['i0', 'i1'], objective: 'agreement' }));
  const predictors = instance.predictors.map((predictor) => (set: readonly number[]) => {
    if (set.length > 3) throw tooManyEliminations(set.length);
    return predictor(set);
  });
  const search = new Search({ ...instance, predictors }, settingsOf());
  expect(auto.run(search, expertiseOf(model))).toEqual({
    stopReason: 'finished',
    proof: 'none',
    explanation: expect.stringMatching(/^No proof was possible.*too many aspects/),
  });
  expect(search.best?.length).toBeLessThan(2);
});

test('rounding alone earns no item a place', async () => {
  const utilities = range(12).map((item) => Math.sin(item));
  const model = modelOf('mnl', {
    items: range(12).map((item) => `i${item}`),
    segments: [0, 0.1, 3.3].map((level) => ({
      name: `at ${level}`,
      utilities: utilities.map((utility) => utility + level),
    })),
  });
  for (const objective of ['agreement', 'disagreement']) {
    const problem = problemOf({ base: ['i0', 'i1'], objective });
    expect((await solve(model, problem, settingsOf())).added).toEqual([]);
  }
});

test.skipIf(!hasReferenceData)('proves the known best sets of Yoochoose MNL', async () => {
  const model = referenceModel('yoochoose-mnl');
  const rows = referenceRows('expected/yoochoose-mnl-pairs.csv').filter((_, row) => row % 7 === 0);
  for (const { first, second, objective, best } of rows) {
    const problem = problemOf({ base: [first, second], objective });
    const { status, value } = await solve(model, problem, settingsOf());
    expect(status).toBe('optimal');
    expect(Math.abs((value ?? NaN) - Number(best))).toBeLessThan(2e-6);
  }
});
