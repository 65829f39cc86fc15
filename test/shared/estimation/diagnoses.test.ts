import { describe, expect, test } from 'vitest';
import { choiceDataOf, type ChoiceData } from '#shared/data/choices.ts';
import { fitModel, type FittedModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import {
  countedData,
  estimateOf,
  everyForm,
  nest,
  settingsFor,
  withAttributes,
} from '#test/support/fitting.ts';
import { randomModel } from '#test/support/random-models.ts';

const said = ({ fit }: FittedModel) =>
  fit.warnings.map(({ code, message }) => `${code}: ${message}`);
const saying = (...starts: string[]) => starts.map((start) => expect.stringContaining(start));

describe('in small units', () => {
  // The cheaper of two items wins 3 times in 4, so the coefficient is −ln 3 over the gap in price.
  const pricedAt = (gap: number) =>
    withAttributes(countedData({ AB: [300, 100], BA: [300, 100] }), {
      price: (choice, item) => gap * Number(item !== choice >> 1),
    });
  const settings: GivenFitSettings = { kind: 'mnl', attributes: ['price'] };

  test.each([1e-9, 1e-4, 0.03, 1, 1e6])('the default ridge is weak at a gap of %d', async (gap) => {
    const model = await fitModel(pricedAt(gap), settings);
    expect(gap * estimateOf(model, 'price').value).toBeCloseTo(-Math.log(3), 2);
    expect(said(model)).toEqual([]);
  });

  test('a given ridge is taken as it is, with a warning', async () => {
    const model = await fitModel(pricedAt(1e-4), { ...settings, ridge: 0.1 });
    // Near 0 the slope is −200 × gap, and the penalty's is the ridge times the coefficient.
    expect(estimateOf(model, 'price').value).toBeCloseTo(-0.2, 3);
    expect(said(model)).toEqual(saying('strong-penalty: A ridge of 0.1 is strong'));
  });

  test('weights that sum to 1 leave the default fit as it was', async () => {
    const data = countedData({ AB: [750, 250] });
    const model = await fitModel({ ...data, weight: data.weight.map(() => 1e-3) }, { kind: 'mnl' });
    expect(model.fit.ridge).toBe(1e-4);
    expect(estimateOf(model, 'B').value).toBeCloseTo(-Math.log(3), 2);
  });
});

describe.each([0, 0.1])('with a ridge of %d', (ridge) => {
  async function fit(data: ChoiceData, settings: Partial<GivenFitSettings> = {}) {
    const model = await fitModel(data, { kind: 'mnl', ridge, ...settings });
    // A number that is not finite would be written as null, and so would not read back.
    expect(parseModelFile(formatModelFile(model), 'the file').fit).toEqual(
      JSON.parse(JSON.stringify(model.fit)),
    );
    expect(JSON.stringify(model.segments)).not.toContain('null');
    return model;
  }

  test('an item that nobody chose is named, and is not made the reference', async () => {
    const model = await fit(countedData({ ABC: [0, 60, 40] }));
    expect(said(model)).toEqual(saying('never-chosen: "A" was offered but never chosen'));
    expect(model.fit).toMatchObject({ reference: 'B', converged: true });
    expect(estimateOf(model, 'A')).toMatchObject({ status: 'unbounded', standardError: null });
    expect(estimateOf(model, 'C').standardError).toBeCloseTo(Math.sqrt(1 / 60 + 1 / 40), 2);
  });

  test('an item that always won, and a group that always won', async () => {
    expect(said(await fit(countedData({ AB: [50, 0], BC: [30, 20] })))).toEqual(
      saying('never-chosen: "A" was always chosen'),
    );
    expect(said(await fit(countedData({ ABCD: [0, 0, 30, 20], AB: [25, 25] })))).toEqual(
      saying('never-chosen: "A" and "B" were never chosen over "C" and "D"'),
    );
  });

  test('an item that one segment never saw', async () => {
    const model = await fit(countedData({ ABC: [20, 20, 20] }, { AB: [30, 20] }));
    expect(said(model)).toEqual(
      saying('never-offered: In the segment "s1", "C" was never offered'),
    );
    expect(estimateOf(model, 'C', 1).status).toBe('not-identified');
    expect(model.fit.segments.map(({ parameters }) => parameters)).toEqual([2, 1]);
  });

  test('items that never met', async () => {
    const model = await fit(countedData({ AB: [30, 20], CD: [20, 30] }));
    expect(said(model)).toEqual(
      saying('not-identified: The groups {"A" and "B"} and {"C" and "D"}'),
    );
    expect(model.fit.parameters).toBe(2);
  });

  test('constant, collinear and item-bound attributes, beside a sound one', async () => {
    const random = seededRandom(1);
    const truth = randomModel('mnl', random, { items: 4, segments: 1 });
    const price = (choice: number, item: number) => Math.sin(choice * 7 + item * choice);
    const columns = {
      income: (choice: number) => 1e5 + choice / 3,
      dollars: price,
      cents: (choice: number, item: number) => 100 * price(choice, item),
      wheels: (_: number, item: number) => item * 1.1,
      time: () => random(),
    };
    const data = withAttributes(simulate(truth, { choices: 400 }), columns);
    const model = await fit(data, { attributes: Object.keys(columns) });
    expect(said(model)).toEqual(
      saying(
        'not-identified: No effect can be estimated for "income"',
        'not-identified: No separate effect can be estimated for "dollars", "cents" and "wheels"',
        'not-identified: The offered sets do not identify "i1", "i2" and "i3"',
      ),
    );
    expect(model.fit).toMatchObject({ parameters: 5, converged: true });
    const lean = await fit(data, { attributes: ['cents', 'time'] });
    expect(estimateOf(model, 'time').standardError).toBeCloseTo(
      Number(estimateOf(lean, 'time').standardError),
      3,
    );
  });

  test('an attribute that predicts every choice', async () => {
    const data = countedData({ AB: [30, 20] });
    const priced = withAttributes(data, { price: (choice, item) => Number(item !== choice) });
    expect(said(await fit(priced, { attributes: ['price'] })).join()).toMatch(
      /no limit to .*"price"/,
    );
  });

  test('pulls that one set cannot separate', async () => {
    const model = await fit(countedData({ ABC: [50, 30, 20] }), { kind: 'cdm', rank: 'full' });
    expect(said(model)).toEqual(saying('cannot separate 3 of the 3 pulls ("A → C", "B → C"'));
    expect(model.fit.parameters).toBe(2);
  });

  test('siblings that were never offered together, and an aspect that every item has', async () => {
    const data = countedData({ AB: [30, 20], AC: [25, 25] });
    const tree = [{ item: 'A' }, nest('N', 'B', 'C')];
    expect(said(await fit(data, { kind: 'nl', tree }))).toEqual(saying('do not identify "C"'));
    const aspects = { A: ['a', 'all'], B: ['b', 'all'], C: ['c', 'all'] };
    expect(said(await fit(data, { kind: 'eba', aspects }))).toEqual(
      saying('do not identify "all"'),
    );
  });

  test('a segment that is too small, or weighs nothing', async () => {
    const data = countedData({ AB: [30, 20] }, { AB: [2, 1] });
    expect(said(await fit(data))).toEqual(
      saying('small-segment: In the segment "s1", the data is thin: 3 choices'),
    );
    const weightless = await fit({ ...data, weight: Float64Array.of(1, 1, 0, 0) });
    expect(predict(weightless, ['A', 'B']).segments[1].probabilities.A).toBe(0.5);
  });

  test.each(everyForm)('the %s stays finite on a handful of choices', async (_, form) => {
    for (const seed of range(4)) {
      const random = seededRandom(seed);
      const truth = randomModel(form.kind, random, { items: 2 + seed, segments: 2 });
      const data = simulate(truth, { choices: 1 + randomIndex(random, 12), seed });
      const model = await fit(data, { ...settingsFor(truth), ...form });
      expect(model.fit.converged).toBe(true);
      expect(said(model).join()).toContain('small-segment');
    }
  });
});

test('a rugged likelihood gets more starts, and a warning if the best stays alone', async () => {
  const truth = randomModel('mnl', seededRandom(1), { items: 70, segments: 1 });
  const rugged = await fitModel(simulate(truth, { choices: 300, seed: 3 }), {
    kind: 'cdm',
    rank: 1,
  });
  expect(rugged.fit.segments[0]).toMatchObject({ starts: 27, startsAtBest: 1 });
  expect(said(rugged)[0]).toContain('local-maxima: Only one of 27 starts');
  const smooth = await fitModel(countedData({ AB: [30, 20] }), { kind: 'cdm' });
  expect(smooth.fit).toMatchObject({ warnings: [], segments: [{ starts: 16, startsAtBest: 16 }] });
});

test('a model too large for its information matrix still has estimates', async () => {
  const items = range(2100).map((item) => `i${item}`);
  const cases = items.slice(1).flatMap((_, index) => [
    { offered: [0, index + 1], chosen: 0, count: 20 },
    { offered: [0, index + 1], chosen: index + 1, count: 10 },
  ]);
  const model = await fitModel(choiceDataOf(items, ['all'], cases), { kind: 'mnl', ridge: 0 });
  expect(said(model)).toEqual(saying('no-standard-errors'));
  expect(model.fit).toMatchObject({ parameters: 2099, converged: true });
  expect(estimateOf(model, 'i7')).toMatchObject({
    value: expect.closeTo(Math.log(0.5), 4),
    standardError: null,
  });
});
