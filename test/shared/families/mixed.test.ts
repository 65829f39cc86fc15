import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { describe, expect, test } from 'vitest';
import { observedInformation } from '#shared/estimation/information.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { GRID, writeNormalDraws } from '#shared/families/mixed/draws.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { planFit } from '#shared/fitting/plan.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { mean, range, sum } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { estimateOf, measuredElasticities, withAttributes } from '#test/support/fitting.ts';
import { ELECTRICITY, electricity, PANEL_ATTRIBUTES, panelOf } from '#test/support/panels.ts';
import { modelOf } from '#test/support/random-models.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';
import { referenceFits } from '#test/support/reference-fits.ts';

/** The price's coefficient is −exp(N(0, 0.5²)). */
const TRUTH = {
  B: 0.5,
  C: -0.5,
  price: -Math.exp(0.125),
  quality: 1,
  'sd:price': Math.exp(0.125) * Math.sqrt(Math.expm1(0.25)),
  'sd:quality': 0.8,
};
const varied = (size = {}) =>
  panelOf(
    (random) => ({
      constants: [TRUTH.B, TRUTH.C],
      price: -Math.exp(0.5 * randomNormal(random)),
      quality: 1 + 0.8 * randomNormal(random),
    }),
    { people: 150, ...size },
  );
const settings = {
  kind: 'mnl' as const,
  attributes: PANEL_ATTRIBUTES,
  random: ['quality'],
  logNormal: ['price'],
  draws: 64,
  ridge: 0,
};
const near = (values: Iterable<number>, digits: number) =>
  [...values].map((value) => expect.closeTo(value, digits));

test.skipIf(!hasReferenceData)(
  'Electricity has the reference fit, and knows how rough it is',
  async () => {
    const [reference] = referenceFits.filter(({ random }) => random.length > 0);
    const given = { ...ELECTRICITY, random: reference.random, draws: 1000 };
    const { fit } = await fitModel(await electricity(), given);
    const [{ estimates, simulation }] = fit.segments;
    expect(fit).toMatchObject({ kind: 'mixed', parameters: 11, converged: true, warnings: [] });
    expect(fit.logLikelihood).toBeGreaterThan(-3925);
    expect(Math.abs(fit.logLikelihood - reference.logLikelihood)).toBeLessThan(
      2 * simulation.logLikelihoodError,
    );
    expect(estimates.map(({ name }) => name)).toEqual(Object.keys(reference.estimates));
    for (const { name, value, standardError, robustStandardError, simulationError } of estimates) {
      const [expected, error] = reference.estimates[name];
      expect(Math.abs(value - expected)).toBeLessThan(Math.min(1.5 * error, 3 * simulationError));
      expect(Math.abs(standardError / error - 1)).toBeLessThan(0.15);
      expect(Math.abs(robustStandardError / reference.clusteredErrors[name] - 1)).toBeLessThan(0.2);
    }
  },
);

test("the grid holds the normal distribution's quantiles", () => {
  const points = Uint16Array.of(0, 1, 700, GRID / 2, GRID - 1);
  const draws = new Float64Array(points.length);
  writeNormalDraws(points, 0, draws);
  expect([...draws]).toEqual(
    near(
      [...points].map((at) => normalQuantile((at + 0.5) / GRID, 0, 1)),
      9,
    ),
  );
});

describe('with many random terms, weights and repeated choices', async () => {
  const random = seededRandom(1);
  const plain = varied({ people: 8, each: 3 });
  const names = [...'uvwxyz'];
  const draw = () => (random() < 0.2 ? 0 : 3 * randomNormal(random));
  const data = {
    ...withAttributes(plain, Object.fromEntries(names.map((name) => [name, draw]))),
    count: plain.count.map((_, at) => (at < 12 ? 1 : 1 + (at % 3))),
    weight: plain.weight.map((_, at) => (at < 12 ? 2 : 0.5 + random())),
  };
  const given = { ...settings, attributes: names, random: [...'uyz'], logNormal: [...'vx'] };
  const [{ likelihood, sample }] = (await planFit(data, given)).segments;
  const point = new Float64Array(likelihood.size).map(() => 0.5 * randomNormal(random));

  test("the gradient is the log-likelihood's slope", () => {
    const gradient = point.slice();
    const at = (index: number, step: number) =>
      likelihood.evaluate(point.with(index, point[index] + step), sample, gradient);
    const slopes = point.map((_, index) => (at(index, 1e-5) - at(index, -1e-5)) / 2e-5);
    at(0, 0);
    expect([...gradient]).toEqual(near(slopes, 5));
  });

  test("the Hessian is the gradient's slope", () => {
    expect([...likelihood.observedInformation(point, sample).values]).toEqual(
      near(observedInformation(likelihood, point, sample).values, 4),
    );
  });

  test('with no spread it is the MNL', async () => {
    const [logit] = (await planFit(data, { kind: 'mnl', attributes: names })).segments;
    const means = Float64Array.from([...point].toSpliced(3, 5));
    expect(likelihood.evaluate(point.slice().fill(0, 3, 8), sample, point.slice())).toBeCloseTo(
      logit.likelihood.evaluate(means, logit.sample, means.slice()),
      9,
    );
  });
});

test('a person with thousands of choices does not underflow', async () => {
  const data = varied({ people: 2, each: 2000 });
  const [{ likelihood, sample }] = (await planFit(data, settings)).segments;
  const zeros = () => new Float64Array(likelihood.size);
  expect(likelihood.evaluate(zeros(), sample, zeros())).toBeCloseTo(-4000 * Math.log(3), 6);
});

test('95% intervals cover the true means and spreads about that often', async () => {
  const covered: boolean[] = [];
  for (const seed of range(20)) {
    const model = await fitModel(varied({ seed }), { ...settings, seed });
    for (const [name, truth] of Object.entries(TRUTH)) {
      const [low, high] = estimateOf(model, name).interval;
      covered.push(low < truth && truth < high);
    }
  }
  const rate = covered.filter(Boolean).length / covered.length;
  expect(rate).toBeGreaterThan(0.89);
  expect(rate).toBeLessThan(0.995);
});

describe('a fitted model', async () => {
  const data = varied();
  const model = await fitModel(data, settings);

  test('is kept whole by its file, and predicts what people chose', () => {
    const saved = parseModelFile(formatModelFile(model), 'the file');
    expect(saved).toEqual(JSON.parse(JSON.stringify(model)));
    const [{ probabilities }] = predict(saved, data.items).segments;
    for (const { item, observed, predicted } of model.fit.segments[0].shares) {
      expect(Math.abs(probabilities[item] - observed)).toBeLessThan(0.015);
      expect(Math.abs(probabilities[item] - predicted)).toBeLessThan(0.005);
    }
  });

  test("has the elasticities that a nudge of one option's column shows", async () => {
    const partly = { ...settings, random: [], byItem: ['quality'] };
    for (const [given, fitted] of [
      [settings, model],
      [partly, await fitModel(data, partly)],
    ] as const) {
      const { elasticities } = fitted.fit.segments[0];
      expect(elasticities.map(({ column }) => column)).toEqual(PANEL_ATTRIBUTES);
      for (const { column, values } of elasticities) {
        const measured = await measuredElasticities(data, given, fitted, [column, 1]);
        expect(values[1]).toEqual(near(measured, 3));
      }
    }
  });

  test('is refitted with a person drawn twice as two people', async () => {
    const refitter = await createRefitter(data, settings);
    const refit = refitter.refit({ counts: data.count.map(() => 2), from: model });
    expect(refit.logLikelihood).toBeCloseTo(2 * model.fit.logLikelihood, 5);
    expect(sum(refit.scoreCases().logProbabilities)).toBeCloseTo(model.fit.logLikelihood, 5);
  });

  test('gives simulated people one taste for all of their choices', async () => {
    const drawn = simulate(model, { choices: 4000, choicesPerPerson: 10 });
    const again = await fitModel(drawn, settings);
    for (const name of Object.keys(TRUTH)) {
      const { value, standardError } = estimateOf(again, name);
      expect(Math.abs(value - estimateOf(model, name).value)).toBeLessThan(3 * standardError);
    }
  });

  test('says so where the draws are too few', async () => {
    const { fit } = await fitModel(data, { ...settings, draws: 3 });
    expect(fit.warnings.map(({ code }) => code)).toContain('few-draws');
    expect(model.fit.warnings).toEqual([]);
  });
});

describe('a model that is typed in', () => {
  const attributes = [{ name: 'x', coefficient: -1, values: [0, 1] }];
  const typed = (random: object) =>
    modelOf('mixed', {
      items: ['a', 'b'],
      draws: 2000,
      seed: 1,
      segments: [{ name: 's', utilities: [0, -1], attributes, random: [random] }],
    });
  const spread = Math.sqrt(Math.log(5));

  test.each([
    ['normal', (z: number) => -1 + 2 * z],
    ['log-normal', (z: number) => -Math.exp(spread * z - spread ** 2 / 2)],
  ])('has the integral over a %s coefficient as its share', (distribution, coefficientAt) => {
    const deviations = range(20_000).map((at) => normalQuantile((at + 0.5) / 20_000, 0, 1));
    const integral = mean(deviations.map((z) => 1 / (1 + Math.exp(-coefficientAt(z)))));
    const [{ probabilities }] = predict(typed({ name: 'x', distribution, sd: 2 }), [
      'a',
      'b',
    ]).segments;
    expect(probabilities.b).toBeCloseTo(integral, 3);
  });

  test('gives simulated people one taste at the means too', () => {
    const model = typed({ name: 'x', distribution: 'normal', sd: 50 });
    const { chosen } = simulate(model, { choices: 1000, choicesPerPerson: 2 });
    const alike = range(500).filter((who) => chosen[2 * who] === chosen[2 * who + 1]);
    expect(alike.length).toBeGreaterThan(470);
  });

  test('cannot vary an attribute that it lacks', () => {
    expect(() => typed({ name: 'y', distribution: 'normal', sd: 1 })).toThrow(
      'has no attribute "y"',
    );
  });
});

test.each([
  [{ kind: 'mixed', random: [], logNormal: [] }, 'needs an attribute whose coefficient varies'],
  [{ random: ['size'] }, '"size" is not in the utility'],
  [{ kind: 'cdm' }, 'not for the CDM'],
])('%j is refused', async (given, message) => {
  await expect(fitModel(varied({ people: 3 }), { ...settings, ...given })).rejects.toThrow(message);
});
