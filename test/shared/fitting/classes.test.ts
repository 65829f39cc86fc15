import { describe, expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { observedInformation } from '#shared/estimation/information.ts';
import { resampledCounts, unitsOf } from '#shared/estimation/units.ts';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { fitCandidates } from '#shared/evidence/comparison/fits.ts';
import { summariseComparison } from '#shared/evidence/comparison/summarise.ts';
import { matchClasses } from '#shared/fitting/classes/matching.ts';
import { describeClassesInWords } from '#shared/fitting/classes/words.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { planFit } from '#shared/fitting/plan.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { countedData, estimateOf } from '#test/support/fitting.ts';
import {
  CHOOSY,
  THRIFTY,
  ELECTRICITY,
  electricity,
  PANEL_ATTRIBUTES,
  panelOf,
} from '#test/support/panels.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';
import { referenceFits } from '#test/support/reference-fits.ts';

const twoClasses = (share: number, size = {}) =>
  panelOf((random) => (random() < share ? THRIFTY : CHOOSY), { people: 150, each: 6, ...size });
const settings = { kind: 'mnl' as const, attributes: PANEL_ATTRIBUTES, classes: 2, ridge: 0 };
const near = (values: Iterable<number>, digits: number) =>
  [...values].map((value) => expect.closeTo(value, digits));

describe.skipIf(!hasReferenceData)('Electricity', () => {
  test.each([2, 3])('has the reference fit with %i classes', async (classes) => {
    const [reference] = referenceFits.filter((fit) => fit.classes === classes);
    const model = await fitModel(await electricity(), { ...ELECTRICITY, classes, seed: 7 });
    expect(model.fit).toMatchObject({ observations: 4308, parameters: 7 * classes - 1 });
    expect(model.fit.logLikelihood).toBeCloseTo(reference.logLikelihood, 3);
    model.fit.segments.forEach(({ share, shareStandardError, estimates }, at) => {
      expect([share, shareStandardError]).toEqual(
        near(reference.estimates[`share:class${at + 1}`], 4),
      );
      expect(model.segments[at].share).toBe(share);
      for (const { name, value, standardError } of estimates) {
        const [expected, error] = reference.estimates[`class${at + 1}:${name}`];
        expect(Math.abs(value - expected)).toBeLessThan(0.01 * error);
        expect(standardError / error).toBeCloseTo(1, 3);
      }
    });
  });
});

test('the gradient and the Hessian are the derivatives, with weights and repeated choices', async () => {
  const random = seededRandom(2);
  const plain = twoClasses(0.6, { people: 12 });
  const data = {
    ...plain,
    count: plain.count.map((_, at) => 1 + (at % 3)),
    weight: plain.weight.map(() => 0.5 + random()),
  };
  const plan = await planFit(data, { ...settings, classes: 3 });
  const [[likelihood], [{ sample }]] = [plan.classes, plan.segments];
  const point = new Float64Array(likelihood.size).map(() => 0.5 * randomNormal(random));
  const [gradient, scores] = [point.map(() => 0), point.map(() => 0)];
  const at = (index: number, step: number) =>
    likelihood.evaluate(point.with(index, point[index] + step), sample, gradient);
  const slopes = point.map((_, index) => (at(index, 1e-5) - at(index, -1e-5)) / 2e-5);
  at(0, 0);
  for (const person of likelihood.panel.people) likelihood.addScore(point, sample, person, scores);
  expect([...gradient]).toEqual(near(slopes, 5));
  expect([...scores]).toEqual(near(slopes, 5));
  expect([...likelihood.observedInformation(point, sample).values]).toEqual(
    near(observedInformation(likelihood, point, sample).values, 5),
  );
});

test('95% intervals cover the true classes about that often', async () => {
  const covered: boolean[] = [];
  for (const seed of range(20)) {
    const model = await fitModel(twoClasses(0.7, { seed }), settings, { starts: 2 });
    [THRIFTY, CHOOSY].forEach(({ constants: [B, C], price, quality }, place) => {
      for (const [name, truth] of Object.entries({ B, C, price, quality })) {
        const [low, high] = estimateOf(model, name, place).interval;
        covered.push(low < truth && truth < high);
      }
    });
    const { share, shareStandardError } = model.fit.segments[0];
    covered.push(Math.abs(share - 0.7) < 1.96 * shareStandardError);
  }
  const rate = covered.filter(Boolean).length / covered.length;
  expect(rate).toBeGreaterThan(0.9);
  expect(rate).toBeLessThan(0.99);
});

test('each segment of the data has classes of its own, which a model file keeps', async () => {
  const plain = twoClasses(0.7);
  const data = {
    ...plain,
    segments: ['North', 'South'],
    segment: plain.person.map((who) => Number(who >= 100)),
  };
  const model = await fitModel(data, { ...settings, classNames: ['Thrifty', 'Choosy'] });
  const { segments } = parseModelFile(formatModelFile(model), 'the file');
  expect(segments.map(({ name }) => name)).toEqual([
    'North / Thrifty',
    'North / Choosy',
    'South / Thrifty',
    'South / Choosy',
  ]);
  expect(segments.map(({ weight, share }) => weight / share)).toEqual(
    near([600, 600, 300, 300], 9),
  );
  expect(describeClassesInWords(model.fit)[0].tastes).toContain('minds price more');
  expect(describeClassesInWords(model.fit)[3].tastes).toContain('values quality more');
});

describe('a refit', async () => {
  const data = twoClasses(0.5, { seed: 4 });
  const [model, refitter] = [await fitModel(data, settings), await createRefitter(data, settings)];

  test('keeps each class in its place and under its name, whichever is now the larger', () => {
    const from = {
      ...model,
      segments: model.segments.map((own, at) => ({ ...own, name: 'XY'[at] })),
    };
    const refits = range(20).map((seed) => {
      const counts = resampledCounts(data, unitsOf(data), seededRandom(seed));
      return refitter.refit({ counts, from }).model.segments;
    });
    const isThrifty = ({ attributes }) => attributes[0].coefficient < -1;
    for (const segments of refits) {
      expect(segments.map(({ name }) => name)).toEqual(['X', 'Y']);
      expect(segments.map(isThrifty)).toEqual(model.segments.map(isThrifty));
    }
    expect(refits.some(([first]) => first.share < 0.5)).toBe(true);
  });

  test('scores whole people', () => {
    const refit = refitter.refit({ from: model });
    expect(sum(refit.scoreCases().logProbabilities)).toBeCloseTo(model.fit.logLikelihood, 6);
  });
});

test('classes are matched as a whole, where taking the best pair first would fail', () => {
  const earlier = [0, 1, 2].map((who) => new Float64Array(3).with(who, 1));
  const later = [
    Float64Array.of(0.5, 0.45, 0),
    Float64Array.of(0, 0.55, 0.1),
    Float64Array.of(0.5, 0, 0.9),
  ];
  const weights = Float64Array.of(1, 1, 1);
  expect(matchClasses(earlier, [later[2], later[0], later[1]], weights)).toEqual([1, 2, 0]);
  const crossed = [Float64Array.of(0.6, 1), Float64Array.of(0.4, 0)];
  const two = [Float64Array.of(1, 0), Float64Array.of(0, 1)];
  expect(matchClasses(two, crossed, Float64Array.of(2, 1))).toEqual([1, 0]);
});

test('a comparison finds how many classes there are', async () => {
  const asked = comparisonSettingsSchema.parse({
    ...settings,
    classes: 3,
    ridges: [0.1],
    folds: 3,
  });
  const { plan, fits } = await fitCandidates(twoClasses(0.6, { people: 90 }), asked);
  const { candidates, recommended, reading } = summariseComparison(plan, fits);
  const counts = candidates.map((own) => [own.settings.classes, own.parameters]);
  expect(counts.toSorted()).toEqual([
    [1, 4],
    [2, 9],
    [3, 14],
  ]);
  expect(candidates[recommended].label).toBe('MNL with 2 classes');
  expect(reading).toContain('BIC favours 2 classes.');
});

describe('where the data cannot show classes', () => {
  const said = async (data, given) =>
    (await fitModel(data, { kind: 'mnl', classes: 2, ...given })).fit;

  test('one choice a person and no attributes', async () => {
    const { warnings, segments } = await said(
      countedData({ AB: [300, 100], ABC: [50, 90, 200] }),
      {},
    );
    expect(warnings[0]).toMatchObject({ code: 'not-identified' });
    expect(warnings[0].message).toContain('each person made one choice');
    expect(segments[0].estimates[1]).toMatchObject({
      status: 'not-identified',
      standardError: null,
    });
  });

  test('two choices between two options have too few outcomes for two classes', async () => {
    const random = seededRandom(1);
    const cases = range(800).map((at) => ({
      offered: [0, 1],
      chosen: Number(random() < (at < 500 ? 0.15 : 0.8)),
      person: at >> 1,
    }));
    const { warnings, segments } = await said(choiceDataOf(['A', 'B'], ['All'], cases), {});
    expect(warnings[0].message).toContain('cannot identify 2 classes');
    expect(segments[0].shareStandardError).toBeNull();
  });

  test('one choice a person, with attributes', async () => {
    const data = { ...twoClasses(0.5), person: null };
    expect((await said(data, settings)).warnings[0]).toMatchObject({ code: 'weak-classes' });
  });

  test.each([
    [{ kind: 'cdm' }, 'not for the CDM'],
    [{ random: ['price'] }, 'not for the mixed logit'],
    [{ classes: 4 }, 'has only 3 people'],
    [{ classNames: ['X', 'X'] }, '2 different names'],
  ])('%j is refused', async (given, message) => {
    await expect(said(twoClasses(0.5, { people: 3 }), { ...settings, ...given })).rejects.toThrow(
      message,
    );
  });
});
