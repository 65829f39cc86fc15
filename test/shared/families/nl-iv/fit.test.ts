import { expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { candidatesOf } from '#shared/evidence/comparison/candidates.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { withLambdas } from '#shared/families/nl-iv/tree.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { range } from '#shared/support/numbers.ts';
import { countedData, estimateOf, nest, settingsFor } from '#test/support/fitting.ts';
import { modelOf } from '#test/support/random-models.ts';

const deepTree = [nest('Outer', 'A', nest('Inner', 'B', 'C')), nest('Pair', 'D', 'E')];
const deepModel = (...lambdas: number[]) =>
  modelOf('nl-iv', {
    items: [...'ABCDE'],
    segments: [
      {
        name: 'all',
        utilities: [0, 0.3, -0.2, 0.4, 0.1],
        tree: withLambdas(deepTree, (index) => lambdas[index - 1]),
      },
    ],
  });
const transit = [{ item: 'A' }, nest('Transit', 'B', 'C')];
const said = ({ fit }, code: string) =>
  fit.warnings.filter((warning) => warning.code === code).map(({ message }) => message);

test('95% intervals cover the λ of a deep tree about 95% of the time', async () => {
  const lambdas = { Outer: 0.7, Inner: 0.35, Pair: 0.5 };
  const truth = deepModel(...Object.values(lambdas));
  let covered = 0;
  for (const seed of range(40)) {
    const model = await fitModel(simulate(truth, { choices: 3000, seed }), settingsFor(truth));
    for (const [name, lambda] of Object.entries(lambdas)) {
      const [low, high] = estimateOf(model, `lambda:${name}`).interval ?? [NaN, NaN];
      covered += Number(low < lambda && lambda < high);
      expect(high - low).toBeLessThan(0.6);
    }
  }
  expect(covered / 120).toBeGreaterThan(0.9);
  expect(covered).toBeLessThan(120);
});

test('one λ for all is one estimate, and a nest inside another is said to be idle', async () => {
  const data = simulate(deepModel(0.5, 0.5, 0.5), { choices: 20_000 });
  const model = await fitModel(data, { kind: 'nl-iv', tree: deepTree, sharedLambda: true });
  const lambdas = model.fit.segments[0].estimates.filter(({ role }) => role === 'lambda');
  expect(lambdas).toMatchObject([{ name: 'lambda', value: expect.closeTo(0.5, 1) }]);
  expect(model.fit.parameters).toBe(5);
  expect(said(model, 'idle-nest')).toEqual([expect.stringContaining('"Inner"')]);
  expect(settingsFor(model).sharedLambda).toBe(true);
});

test("a λ is tested against 1, and one above its parent's is put in words", async () => {
  const settings = { kind: 'nl-iv', tree: transit, ridge: 0 } as const;
  // With equal utilities, A's share among all three is 1 / (1 + 2^λ).
  const fitTo = (ABC: number[]) =>
    fitModel(countedData({ AB: [300, 300], AC: [300, 300], ABC }), settings);
  const plain = await fitTo([300, 300, 300]);
  expect(estimateOf(plain, 'lambda:Transit').pValue).toBeCloseTo(1, 3);
  expect(plain.fit.warnings).toEqual([]);
  const odd = await fitTo([200, 400, 400]);
  expect(estimateOf(odd, 'lambda:Transit').value).toBeCloseTo(2, 4);
  expect(estimateOf(odd, 'lambda:Transit').pValue).toBeLessThan(0.001);
  expect(said(odd, 'lambda-above-parent')).toEqual([
    expect.stringContaining('The nest "Transit" has a λ of 2, above 1.'),
  ]);
});

test.each([
  ['everyone faced one set', { ABC: [50, 30, 20] }, transit],
  ['its members never met', { AB: [30, 20], AC: [10, 40] }, transit],
  ['it holds everything', { AB: [30, 20], ABC: [5, 3, 9] }, [nest('Transit', 'A', 'B', 'C')]],
])('a λ is named as not identified where %s', async (_, table, tree) => {
  const model = await fitModel(countedData(table), { kind: 'nl-iv', tree });
  expect(estimateOf(model, 'lambda:Transit').status).toBe('not-identified');
  expect(said(model, 'not-identified').join()).toContain('cannot identify "lambda:Transit"');
  expect(said(model, 'lambda-above-parent')).toEqual([]);
  expect(model.fit.parameters).toBe(2);
});

test('a λ that runs to 0 is called unbounded, and the model can be saved', async () => {
  // The nest does worse with both members than with one.
  const data = countedData({ AB: [300, 300], AC: [300, 300], ABC: [600, 200, 200] });
  const model = await fitModel(data, { kind: 'nl-iv', tree: transit, ridge: 0 });
  expect(estimateOf(model, 'lambda:Transit').status).toBe('unbounded');
  expect(modelOf('nl-iv', model).segments[0].tree[1]).toMatchObject({
    lambda: expect.closeTo(0, 2),
  });
});

test('a nest of one option has a λ only if that option stands twice', async () => {
  const tree = [nest('Twins', 'A'), nest('Lone', 'B')];
  // B gets 1 / (1 + 2^λ) against two of A.
  const cases = [
    { offered: [0, 1], chosen: 0, count: 500 },
    { offered: [0, 1], chosen: 1, count: 500 },
    { offered: [0, 0, 1], chosen: 0, count: 600 },
    { offered: [0, 0, 1], chosen: 1, count: 400 },
  ];
  const data = choiceDataOf(['A', 'B'], ['all'], cases);
  const model = await fitModel(data, { kind: 'nl-iv', tree, ridge: 0 });
  expect(model.fit.segments[0].estimates.filter(({ role }) => role === 'lambda')).toMatchObject([
    { name: 'lambda:Twins', value: expect.closeTo(Math.log2(1.5), 4) },
  ]);
});

test('a comparison tries it when it is named or its λ are spoken of', async () => {
  const labelsFor = async (given: object) => {
    const settings = comparisonSettingsSchema.parse({ tree: transit, ranks: [1], ...given });
    const candidates = await candidatesOf(settings, countedData({ ABC: [1, 2, 3] }), [0.1]);
    return candidates.filter(({ settings }) => settings.tree).map(({ label }) => label);
  };
  expect(await labelsFor({})).toEqual(['Nested logit']);
  expect(await labelsFor({ kinds: ['nl-iv'] })).toEqual(['Inclusive-value nested logit']);
  expect(await labelsFor({ sharedLambda: true })).toEqual([
    'Nested logit',
    'Inclusive-value nested logit with one λ',
  ]);
});
