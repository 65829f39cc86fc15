import { describe, expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { InputError } from '#shared/support/errors.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { withEdit } from '#shared/population/edits.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predictorsOf } from '#shared/families/index.ts';
import { predict } from '#shared/models/predict.ts';
import { sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import {
  countedData,
  estimateOf,
  independentKinds,
  nest,
  settingsFor,
  withAttributes,
} from '#test/support/fitting.ts';
import { randomModel } from '#test/support/random-models.ts';

describe.each(independentKinds)('data simulated from a %s', (kind) => {
  const truth = randomModel(kind, seededRandom(3), { items: 5, segments: 2 });
  const data = simulate(truth, { choices: 60_000 });
  const settings: GivenFitSettings = { ...settingsFor(truth), rank: 'full' };
  const fitted = fitModel(data, settings);

  test('gives back its probabilities', async () => {
    const model = await fitted;
    expect(model.fit.converged).toBe(true);
    for (const set of [truth.items, ['i0', 'i3'], ['i1', 'i2', 'i4']]) {
      predict(truth, set).segments.forEach(({ probabilities }, segment) => {
        const found = predict(model, set).segments[segment].probabilities;
        for (const item of set)
          expect(Math.abs(found[item] - probabilities[item])).toBeLessThan(0.03);
      });
    }
  });

  test('gives a model file whose own predictions have the stated log-likelihood', async () => {
    const model = await fitted;
    const saved = parseModelFile(formatModelFile(model), 'the file');
    expect(saved).toEqual(JSON.parse(JSON.stringify(model)));
    const predictors = predictorsOf(saved);
    const logs = Float64Array.from(data.chosen, (chosen, choice) => {
      const set = [...data.offered.subarray(data.offsets[choice], data.offsets[choice + 1])];
      return predictors[data.segment[choice]](set)[set.indexOf(chosen)];
    });
    expect(sum(logs)).toBeCloseTo(model.fit.logLikelihood, 5);
    expect(saved.segments[0].seenSets).toHaveLength(26);
  });

  test('refits to new counts as it would fit to them', async () => {
    const counts = data.count.map((_, choice) => choice % 3);
    const refit = (await createRefitter(data, settings)).refit({ counts, from: await fitted });
    const { fit } = await fitModel({ ...data, count: counts }, settings);
    expect(refit.logLikelihood).toBeCloseTo(fit.logLikelihood, 1);
    const { logProbabilities } = refit.scoreCases();
    expect(sum(logProbabilities.map((log, choice) => log * counts[choice]))).toBeCloseTo(
      refit.logLikelihood,
      5,
    );
  });
});

test('the ridge is X/2 × Σ parameter² on the summed log-likelihood', async () => {
  // With utilities ±d/2 the slope in d is 30 − 40 P(A) − X d/2.
  const model = await fitModel(countedData({ AB: [30, 10] }), { kind: 'mnl', ridge: 4 });
  const gap = -estimateOf(model, 'B').value;
  expect(30 - 40 / (1 + Math.exp(-gap)) - 2 * gap).toBeCloseTo(0, 5);
});

test('a seed repeats a low-rank fit, whose pulls are the products of its vectors', async () => {
  const data = countedData({ AB: [50, 50], ABC: [70, 20, 10], BC: [30, 20], AC: [40, 10] });
  const model = await fitModel(data, { kind: 'cdm', rank: 1, seed: 7 });
  expect(await fitModel(data, { kind: 'cdm', rank: 1, seed: 7 })).toEqual(model);
  if (model.kind !== 'cdm') throw new Error('Expected a CDM.');
  const [{ pulls, embedding, utilities }] = model.segments;
  expect(utilities).toEqual([0, 0, 0]);
  expect(pulls[2][1]).toBe(Number(embedding?.context[2][0]) * Number(embedding?.target[1][0]));
});

test('progress only rises, and a search that overflows is set aside', async () => {
  const fractions: number[] = [];
  const { fit } = await fitModel(
    countedData({ AB: [30, 10] }, { AB: [10, 30] }),
    { kind: 'cdm', rank: 1 },
    {
      onProgress: ({ fraction }) => fractions.push(fraction ?? NaN),
      search: async ({ starts }) => ({
        backend: 'tfjs-node',
        points: starts.map((start) => start.map(() => NaN)),
        steps: 1,
      }),
    },
  );
  expect(fit).toMatchObject({ converged: true, backend: 'tfjs-node' });
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('names such as __proto__ are only names', async () => {
  const items = ['__proto__', 'constructor'];
  const data = { ...countedData({ AB: [30, 10] }), items, segments: ['toString'] };
  const aspects = Object.fromEntries(items.map((item) => [item, [item]]));
  const model = await fitModel(data, { kind: 'eba', aspects, ridge: 0 });
  const [{ probabilities }] = predict(parseModelFile(formatModelFile(model), ''), items).segments;
  expect(Object.values(probabilities)[0]).toBeCloseTo(0.75, 5);
});

describe('attributes', () => {
  // B's odds against A are 1 when it costs 2, and 1/3 when it costs 4.
  const cases = [50, 50, 75, 25].map((count, at) => ({ offered: [0, 1], chosen: at % 2, count }));
  const priced = (unit: number, origin = 0) =>
    withAttributes(choiceDataOf(['A', 'B'], ['all'], cases), {
      price: (choice, item) => origin + unit * (item === 0 ? 1 : choice < 2 ? 2 : 4),
    });
  const attributes = ['price'];

  test.each<GivenFitSettings>([
    { kind: 'mnl' },
    { kind: 'cdm', rank: 1 },
    { kind: 'cdm', rank: 'full' },
    { kind: 'nl', tree: [nest('all', 'A', 'B')] },
  ])('a $kind predicts for the cases, whose values can be edited', async (settings) => {
    const model = await fitModel(priced(1), { ...settings, attributes, ridge: 0 });
    expect(model.segments[0].attributes).toEqual([
      { name: 'price', coefficient: expect.closeTo(-Math.log(3) / 2, 4), values: [1, 3] },
    ]);
    const cheap = withEdit(model, { attribute: 'price', item: 'B', value: 2 });
    const shares = [model, cheap].map(
      (one) => predict(one, ['A', 'B']).segments[0].probabilities.B,
    );
    expect(shares).toEqual([expect.closeTo(0.375, 4), expect.closeTo(0.5, 4)]);

    const refitter = await createRefitter(priced(1), { ...settings, attributes, ridge: 0 });
    const refit = refitter.refit({ from: cheap });
    expect(predict(refit.model, ['A', 'B']).segments[0].probabilities.B).toBeCloseTo(0.5, 4);
    expect([...refit.scoreCases().hits.slice(2)]).toEqual([1, 0]);
  });

  test('an origin too large for a model file is refused', async () => {
    await expect(fitModel(priced(1, 1e12), { kind: 'mnl', attributes })).rejects.toThrow(
      /"price" lie so far from 0.*Subtract a constant/,
    );
  });

  test.each([
    [1e-9, 0],
    [1e12, 0],
    [1, 1.7e9],
  ])('a unit of %d and an origin of %d change nothing', async (unit, origin) => {
    const model = await fitModel(priced(unit, origin), { kind: 'mnl', attributes, ridge: 0 });
    const { value, standardError } = estimateOf(model, 'price');
    expect(value * unit).toBeCloseTo(-Math.log(3) / 2, 5);
    const variance = 1 / 50 + 1 / 50 + 1 / 75 + 1 / 25;
    expect(Number(standardError) * unit).toBeCloseTo(Math.sqrt(variance) / 2, 5);
  });

  test.each([
    [{ attribute: 'time' }, 'Unknown attribute "time". The model has "price".'],
    [{ item: 'Z' }, 'Unknown option "Z"'],
    [{ segment: 'rural' }, 'Unknown segment "rural"'],
    [{ value: 1e300 }, 'out of range'],
    [{ value: 1e300 }, 'out of range'],
  ])('the edit %o is refused', async (change, message) => {
    const model = await fitModel(priced(1), { kind: 'mnl', attributes });
    const edit = { attribute: 'price', item: 'B', value: 2, ...change };
    expect(() => withEdit(model, edit)).toThrow(message);
  });
});

test.each<[GivenFitSettings, string]>([
  [{ kind: 'mnl', reference: 'Z' }, 'Unknown option "Z" in the reference'],
  [{ kind: 'mnl', attributes: ['time'] }, 'Unknown attribute "time". The data has "price".'],
  [{ kind: 'mnl', attributes: ['price', 'price'] }, '"price" is named twice'],
  [{ kind: 'mnl', ridge: -1 }, 'at ridge'],
  [{ kind: 'nl' }, 'needs a tree'],
  [
    { kind: 'nl', tree: [nest('n', 'A', 'Z')] },
    '"Z" is not one of the options and the tree leaves out "B"',
  ],
  [{ kind: 'nl', tree: { other: [nest('n', 'A', 'B')] } }, 'no tree for the segment "s0"'],
  [{ kind: 'eba' }, 'needs the aspects'],
  [{ kind: 'eba', aspects: { A: ['a'] } }, '"B" has no list of aspects'],
  [{ kind: 'eba', aspects: { A: ['a', 'b'], B: ['b'] } }, '"B" was chosen over "A"'],
  [{ kind: 'eba', aspects: { A: ['a'], B: ['b'] }, attributes: ['price'] }, 'no utility'],
])('refuses %j', async (settings, message) => {
  const data = withAttributes(countedData({ AB: [3, 1] }), { price: (_, item) => item });
  const refusal = await fitModel(data, settings).catch((error: unknown) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(String(refusal)).toContain(message);
});
