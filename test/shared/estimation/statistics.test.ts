import { expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { predictorsOf, type ChoiceModel } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { countedData, estimateOf, nest, settingsFor } from '#test/support/fitting.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';

const plain = { kind: 'mnl', ridge: 0 } as const;
const close = (value: number) => expect.closeTo(value, 5);

test('a single pair gives the textbook log-odds, error and goodness of fit', async () => {
  const model = await fitModel(countedData({ AB: [30, 10] }), plain);
  const [value, error] = [Math.log(1 / 3), Math.sqrt(1 / 30 + 1 / 10)];
  expect(estimateOf(model, 'B')).toMatchObject({
    against: 'A',
    value: close(value),
    standardError: close(error),
    robustStandardError: close(error),
    interval: [close(value - 1.959964 * error), close(value + 1.959964 * error)],
    pValue: close(0.002624),
  });
  expect(estimateOf(model, 'A')).toMatchObject({ status: 'reference', value: 0, pValue: null });
  const logLikelihood = 30 * Math.log(0.75) + 10 * Math.log(0.25);
  expect(model.fit).toMatchObject({
    logLikelihood: close(logLikelihood),
    equalSharesLogLikelihood: close(40 * Math.log(0.5)),
    rhoSquared: close(1 - logLikelihood / (40 * Math.log(0.5))),
    aic: close(2 - 2 * logLikelihood),
    bic: close(Math.log(40) - 2 * logLikelihood),
  });
});

test('another reference turns the estimate round', async () => {
  const model = await fitModel(countedData({ AB: [30, 10] }), { ...plain, reference: 'B' });
  expect(estimateOf(model, 'A')).toMatchObject({ against: 'B', value: close(Math.log(3)) });
});

test('the scale of sampling weights moves the plain error, and not the robust one', async () => {
  const data = countedData({ AB: [30, 10] });
  const model = await fitModel({ ...data, weight: data.weight.map(() => 10_000) }, plain);
  const error = Math.sqrt(1 / 30 + 1 / 10);
  expect(estimateOf(model, 'B')).toMatchObject({
    standardError: close(error / 100),
    robustStandardError: close(error),
  });
  expect(model.fit).toMatchObject({ observations: 40, warnings: [{ code: 'weighted' }] });
});

test('people who repeat one choice nine times count once each in a clustered error', async () => {
  const cases = range(360).map((choice) => {
    const person = choice % 40;
    return { offered: [0, 1], chosen: Number(person < 10), person };
  });
  const model = await fitModel(choiceDataOf(['A', 'B'], ['all'], cases), plain);
  const error = Math.sqrt(1 / 30 + 1 / 10);
  expect(estimateOf(model, 'B')).toMatchObject({
    standardError: close(error / 3),
    robustStandardError: close(error * Math.sqrt(40 / 39)),
  });
  expect(model.fit).toMatchObject({ robustErrors: 'person', segments: [{ people: 40 }] });
});

test('a pull is the change in log-odds, and shares by set show what MNL misses', async () => {
  const data = countedData({ AB: [50, 50], ABC: [20, 70, 10] });
  const model = await fitModel(data, { kind: 'cdm', rank: 'full', ridge: 0 });
  expect(estimateOf(model, 'C → B')).toMatchObject({
    against: 'A',
    value: close(Math.log(3.5)),
    standardError: close(Math.sqrt(1 / 50 + 1 / 50 + 1 / 20 + 1 / 70)),
  });
  expect(estimateOf(model, 'B').value).toBeCloseTo(Math.log(3.5) / 2, 5);
  expect(model.fit.parameters).toBe(3);

  const [{ shares, commonSets }] = (await fitModel(data, plain)).fit.segments;
  expect(shares[2]).toEqual({ item: 'C', offered: 0.5, observed: 0.05, predicted: close(0.05) });
  expect(commonSets[0]).toEqual({
    items: ['A', 'B'],
    observations: 100,
    observed: [0.5, 0.5],
    predicted: [close(7 / 19), close(12 / 19)],
  });
});

test("a nest's errors rest on the choices that entered it, however many were expected to", async () => {
  const data = countedData({ AB: [10, 200], ABC: [160, 30, 10] });
  const model = await fitModel(data, {
    kind: 'nl',
    tree: [{ item: 'A' }, nest('N', 'B', 'C')],
    ridge: 0,
  });
  expect(estimateOf(model, 'C')).toMatchObject({
    against: 'B',
    value: close(Math.log(1 / 3)),
    standardError: close(Math.sqrt(1 / 30 + 1 / 10)),
  });
  expect(estimateOf(model, 'N')).toMatchObject({ role: 'nest', value: close(Math.log(240 / 170)) });
});

const items = ['i0', 'i1', 'i2', 'i3'];
const [context, target] = [
  [0.9, -0.6, 0.4, -1],
  [1, -0.5, 0.3, -0.9],
];
const pulls = context.map((from, z) => target.map((to, x) => (z === x ? 0 : from * to)));
const rankOne = modelOf('cdm', {
  items,
  segments: [{ name: 's', utilities: [0, 0, 0, 0], pulls }],
});
const aspects = { i0: ['a', 'x'], i1: ['b', 'x'], i2: ['c', 'y'], i3: ['d', 'y'] };
const aspectUtilities = { a: 1, b: 0.5, c: 1.5, d: 0.8, x: 1, y: 2 };
const recipe = { items: 4, segments: 1 };

test.each<[string, ChoiceModel, GivenFitSettings['rank']]>([
  ['MNL', randomModel('mnl', seededRandom(1), recipe), 2],
  ['full CDM', randomModel('cdm', seededRandom(1), recipe), 'full'],
  ['rank-1 CDM', rankOne, 1],
  ['nested logit', randomModel('nl', seededRandom(2), { ...recipe, items: 5 }), 2],
  ['EBA', modelOf('eba', { items, aspects, segments: [{ name: 's', aspectUtilities }] }), 2],
])('intervals of the %s cover about 19 times in 20', async (_, truth, rank) => {
  const settings = { ...settingsFor(truth), rank, reference: 'i0' };
  // The true values are the estimates from counts that are exactly as expected.
  const [predictor] = predictorsOf(truth);
  const sets = range(2 ** truth.items.length)
    .map((bits) => range(truth.items.length).filter((item) => bits & (1 << item)))
    .filter((set) => set.length > 1);
  const expected = sets.flatMap((offered) =>
    offered.map((chosen, at) => ({
      offered,
      chosen,
      count: 1e6 * Math.exp(predictor(offered)[at]),
    })),
  );
  const exact = await fitModel(
    choiceDataOf(truth.items, [truth.segments[0].name], expected),
    settings,
  );
  const named = sets.map((set) => set.map((item) => truth.items[item]));

  // Ratios of weights need more choices before their logarithms are near normal.
  const choices = truth.kind === 'eba' ? 8000 : 2000;
  const covered = { interval: 0, robustInterval: 0 };
  let intervals = 0;
  for (const seed of range(80)) {
    const { fit } = await fitModel(simulate(truth, { choices, sets: named, seed }), settings);
    fit.segments[0].estimates.forEach((estimate, row) => {
      if (estimate.status !== 'estimated') return;
      const { value } = exact.fit.segments[0].estimates[row];
      intervals++;
      for (const kind of ['interval', 'robustInterval'] as const) {
        const [low, high] = estimate[kind] ?? [NaN, NaN];
        covered[kind] += Number(low <= value && value <= high);
      }
    });
  }
  for (const count of Object.values(covered)) {
    expect(count / intervals).toBeGreaterThan(0.91);
    expect(count / intervals).toBeLessThan(0.985);
  }
});
