// What the fits to public data check, on counts that are exactly in a model's proportions. The best
// fit then gives each set its observed shares, so its log-likelihood and estimates have formulas.
import { expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { sum } from '#shared/support/numbers.ts';
import { tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { countedData, estimateOf, nest, withAttributes } from '#test/support/fitting.ts';

const fit = (data, settings) =>
  fitModel(data, { ridge: 0, ...settings }, { search: tensorflowSearch });

const cycle = { AB: [300, 100], BC: [300, 100], AC: [100, 300], ABC: [100, 100, 100] };
// The aspects a, b, c and shared weigh 4, 2, 1 and 1.
const byAspects = { AB: [400, 300], BC: [200, 100], AC: [400, 200], ABC: [300, 200, 100] };
const eba = { kind: 'eba', aspects: { A: ['a'], B: ['b', 'shared'], C: ['c', 'shared'] } };

test.each([
  ['MNL', { kind: 'mnl' }, { ABC: [200, 100, 50], AB: [200, 100] }, 2],
  [
    'nested logit',
    { kind: 'nl', tree: [{ item: 'A' }, nest('others', 'B', 'C')] },
    { ABC: [200, 150, 50], AB: [100, 100] },
    2,
  ],
  ['full CDM', { kind: 'cdm', rank: 'full' }, cycle, 5],
  ['rank-2 CDM', { kind: 'cdm', rank: 2 }, cycle, 5],
  ['EBA', eba, byAspects, 3],
])('the %s reaches the observed shares', async (_, settings, table, parameters) => {
  const logLikelihoodAt = (shareOf) =>
    sum(Object.values(table).flatMap((set) => set.map((n) => n * Math.log(shareOf(n, set)))));
  const observed = logLikelihoodAt((count, set) => count / sum(set));
  const equal = logLikelihoodAt((_, set) => 1 / set.length);
  expect((await fit(countedData(table), settings)).fit).toMatchObject({
    converged: true,
    parameters,
    logLikelihood: expect.closeTo(observed, 2),
    equalSharesLogLikelihood: expect.closeTo(equal, 6),
  });
});

test("EBA's weights are those that made the counts", async () => {
  const model = await fit(countedData(byAspects), eba);
  for (const [name, weight] of Object.entries({ a: 1, b: 0.5, c: 0.25, shared: 0.25 }))
    expect(estimateOf(model, name).value).toBeCloseTo(weight, 3);
});

test("an attribute's coefficient and error are those of a log odds ratio (Woolf)", async () => {
  // B costs 0 in the first two rows, where it wins 3 to 1, and 2 in the others, where it loses 1 to 2.
  const counts = [100, 300, 200, 100];
  const cases = counts.map((count, row) => ({ offered: [0, 1], chosen: row % 2, count }));
  const data = withAttributes(choiceDataOf(['A', 'B'], ['everyone'], cases), {
    cost: (row, item) => (row >= 2 ? 2 * item : 0),
    income: (row) => (row >= 2 ? 50 : 30),
  });
  const model = await fit(data, { kind: 'mnl', attributes: ['cost', 'income'], reference: 'A' });
  expect(estimateOf(model, 'B')).toMatchObject({
    value: expect.closeTo(Math.log(3), 4),
    standardError: expect.closeTo(Math.sqrt(1 / 100 + 1 / 300), 4),
  });
  expect(estimateOf(model, 'cost')).toMatchObject({
    value: expect.closeTo(-Math.log(6) / 2, 4),
    standardError: expect.closeTo(Math.sqrt(sum(counts.map((count) => 1 / count))) / 2, 4),
  });
  expect(estimateOf(model, 'income').status).toBe('not-identified');
});
