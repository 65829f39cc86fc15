import { describe, expect, test } from 'vitest';
import { tooManyEliminations } from '#shared/families/eba/model.ts';
import { range } from '#shared/support/numbers.ts';
import { createInstance } from '#shared/advice/pose.ts';
import type { Result } from '#shared/optimization/result.ts';
import { Search } from '#shared/optimization/search.ts';
import { expertiseOf } from '#shared/families/index.ts';
import { solve } from '#shared/advice/solve.ts';
import { exact } from '#shared/optimization/solvers/exact/index.ts';
import { seededRandom } from '#shared/support/random.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';
import { enumerate, problemOf, settingsOf, tickingClock } from '#test/support/random-problems.ts';
import { hasReferenceData, referenceModel, referenceRows } from '#test/support/reference-data.ts';

const exactly = (fields: object = {}) => settingsOf({ solver: 'exact', ...fields });
const base = ['i0', 'i1'];

test('Promotion under an MNL answers without a search, and says why', async () => {
  const model = randomModel('mnl', seededRandom(1), { items: 300, segments: 20 });
  const result = await solve(
    model,
    problemOf({ base, objective: 'promotion', target: 'i0' }),
    exactly(),
  );
  expect(result).toMatchObject({ status: 'optimal', added: [], value: result.baseline });
  expect(result.explanation).toContain('no added option can change a favourite');
  expect(result.evaluated).toBeLessThan(5);
});

test('Promotion under a CDM matches enumeration with many weighted segments', async () => {
  for (const seed of range(12)) {
    const model = randomModel('cdm', seededRandom(seed), { items: 13, segments: 6 + seed });
    const problem = problemOf({
      base: [...base, 'i2'],
      objective: 'promotion',
      target: 'i0',
      weighted: seed % 2 === 0,
    });
    const [{ value }] = enumerate(model, problem);
    expect(await solve(model, problem, exactly())).toMatchObject({ status: 'optimal', value });
  }
});

test('the bound closes in on the best value while the search runs', async () => {
  const model = randomModel('mnl', seededRandom(2), { items: 40, segments: 5 });
  const reports: Result[] = [];
  const clock = tickingClock();
  const result = await solve(model, problemOf({ base, objective: 'agreement' }), exactly(), {
    now: () => 100 * clock(),
    onProgress: (report) => reports.push(report),
  });
  const bounds = reports.flatMap(({ bound }) => bound ?? []);
  expect(new Set(bounds).size).toBeGreaterThan(5);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect(bounds.at(-1)).toBeLessThanOrEqual(result.value ?? NaN);
});

test('the speed of the clock does not change a finished search', async () => {
  const model = randomModel('cdm', seededRandom(3), { items: 18, segments: 2, pullSize: 0.2 });
  const problem = problemOf({ base, objective: 'agreement' });
  const { added, bound, evaluated } = await solve(model, problem, exactly(), { now: () => 0 });
  const ticking = await solve(model, problem, exactly(), { now: tickingClock() });
  expect(ticking).toMatchObject({ added, bound, evaluated });
});

test.each(['mnl', 'cdm', 'nl'] as const)(
  'a large %s problem stops at its time limit with a set and a bound',
  async (kind) => {
    const model = randomModel(kind, seededRandom(4), { items: 120, segments: 20 });
    const problem = problemOf({ base, objective: 'agreement' });
    const result = await solve(model, problem, exactly({ timeLimit: 0.04 }), {
      now: tickingClock(),
    });
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'time-limit' });
    expect(result.bound).toBeGreaterThanOrEqual(0);
    expect(result.bound).toBeLessThan(result.value ?? NaN);
  },
);

test('a set that the model refuses to evaluate spoils the proof and nothing else', async () => {
  const model = randomModel('eba', seededRandom(5), { items: 8, segments: 2 });
  const problem = problemOf({ base, objective: 'agreement' });
  const [best] = enumerate(model, problem);
  const instance = createInstance(model, problem);
  instance.predictors = instance.predictors.map((predictor) => (set) => {
    if (set.length >= base.length + best.added.length) throw tooManyEliminations(set.length);
    return predictor(set);
  });
  const search = new Search(instance, exactly());
  expect(exact.run(search, expertiseOf(model))).toMatchObject({
    proof: 'none',
    stopReason: 'finished',
    explanation: expect.stringContaining('No proof was possible'),
  });
  expect(search.best).not.toBeNull();
  expect(search.lossBound).toBeLessThanOrEqual(best.loss);
});

test('identical MNL items are not tried in every order', async () => {
  const utilities = (first: number, others: number) => [first, 0, ...range(60).fill(others)];
  const model = modelOf('mnl', {
    items: range(62).map((item) => `i${item}`),
    segments: [
      { name: 'a', utilities: utilities(1, 0) },
      { name: 'b', utilities: utilities(0, -3) },
    ],
  });
  const result = await solve(model, problemOf({ base, objective: 'disagreement' }), exactly());
  expect(result.status).toBe('optimal');
  expect(result.evaluated).toBeLessThan(500);
});

describe.skipIf(!hasReferenceData)("on the authors' models", () => {
  test.each([
    ['sfwork', 1],
    ['allstate-mnl', 7],
    ['yoochoose-mnl', 7],
    ['allstate-cdm', 11],
  ])('proves the best values of %s', async (name, every) => {
    const rows = referenceRows(`expected/${name}-pairs.csv`);
    const shared = name === 'sfwork' ? null : referenceModel(name);
    for (const row of rows.filter((_, index) => index % every === 0)) {
      const model = shared ?? referenceModel(`sfwork-${row.model}`);
      const problem = problemOf({ base: [row.first, row.second], objective: row.objective });
      const { status, value } = await solve(model, problem, exactly());
      expect(status).toBe('optimal');
      expect(Math.abs((value ?? NaN) - Number(row.best)), JSON.stringify(row)).toBeLessThan(
        1.01e-6,
      );
    }
  });
});
