// The expected figures were computed with SciPy and PyTorch in float64, and come with the data.
import { describe, expect, test } from 'vitest';
import { fitModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { celebrities, estimateOf, sfwork, sfworkTree } from '#test/support/fitting.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';

const fit = (settings: GivenFitSettings, data = sfwork()) =>
  fitModel(data, { ridge: 0, ...settings }, { search: tensorflowSearch });

/** Everyone, then `corredis` = 1, then `corredis` = 0. */
async function segmentsOf(settings: GivenFitSettings) {
  const fits = [await fit(settings), await fit(settings, sfwork({ split: true }))];
  return fits.flatMap((model) => model.fit.segments);
}

describe.skipIf(!hasReferenceData)('public data, with no penalty', () => {
  test.each<[string, GivenFitSettings, number[], number[]]>([
    ['MNL', { kind: 'mnl' }, [-4132.916, -892.066, -3090.175], [5, 5, 5]],
    ['nested logit', { kind: 'nl', tree: sfworkTree }, [-4235.793, -918.372, -3150.38], [5, 5, 5]],
    // Against MNL that leaves 16 degrees of freedom pooled, and 31 split.
    ['full CDM', { kind: 'cdm', rank: 'full' }, [-4045.877, -871.326, -2987.881], [21, 20, 21]],
    [
      'MNL with attributes',
      { kind: 'mnl', attributes: ['tvtt', 'cost'] },
      [-3637.579, -793.796, -2790.483],
      [7, 7, 7],
    ],
  ])('SFWork, %s', async (_, settings, logLikelihoods, parameters) => {
    const equalShares = [-7309.601, -1191.581, -6118.02];
    expect(await segmentsOf(settings)).toMatchObject(
      [5029, 798, 4231].map((observations, index) => ({
        observations,
        converged: true,
        parameters: parameters[index],
        logLikelihood: expect.closeTo(logLikelihoods[index], 2.7),
        equalSharesLogLikelihood: expect.closeTo(equalShares[index], 2.7),
      })),
    );
  });

  test('the rank-2 CDM comes within 0.1 of the best known', async () => {
    const segments = await segmentsOf({ kind: 'cdm' });
    [-4047.85, -871.86, -2988.76].forEach((best, index) => {
      expect(segments[index].logLikelihood).toBeGreaterThan(best - 0.1);
      expect(segments[index].converged).toBe(true);
    });
  });

  test('MNL estimates and errors against Drive Alone', async () => {
    const model = await fit({ kind: 'mnl', reference: 'Drive Alone' });
    for (const [name, value, error] of [
      ['Shared Ride 2', -2.13671, 0.04843],
      ['Shared Ride 3+', -3.30335, 0.08138],
      ['Transit', -1.95042, 0.05054],
      ['Bike', -3.33452, 0.14451],
      ['Walk', -2.04029, 0.08537],
    ] as const) {
      expect(estimateOf(model, name).value).toBeCloseTo(value, 4.7);
      expect(estimateOf(model, name).standardError).toBeCloseTo(error, 4.7);
    }
    expect(model.fit.warnings).toEqual([]);
  });

  test("attributes' coefficients and errors", async () => {
    const model = await fit({ kind: 'mnl', attributes: ['tvtt', 'cost'] });
    expect(['tvtt', 'cost'].map((name) => estimateOf(model, name))).toMatchObject([
      { value: expect.closeTo(-0.051378, 5.7), standardError: expect.closeTo(0.00309, 5.7) },
      { value: expect.closeTo(-0.004877, 5.7), standardError: expect.closeTo(0.000237, 5.7) },
    ]);
    expect(model.segments[0].seenSets).toHaveLength(12);
  });

  test('income is the same for every mode, so it has no effect to estimate', async () => {
    const model = await fit({ kind: 'mnl', attributes: ['hhinc', 'cost', 'tvtt'] });
    expect(estimateOf(model, 'hhinc').status).toBe('not-identified');
    expect(estimateOf(model, 'cost').status).toBe('estimated');
    expect(model.fit.converged).toBe(true);
  });

  test('EBA on the celebrities', async () => {
    const { data, aspects } = celebrities();
    const model = await fit({ kind: 'eba', aspects }, data);
    expect(model.fit).toMatchObject({
      logLikelihood: expect.closeTo(-5325.73, 2.7),
      parameters: 11,
    });
    const weights = {
      ...{ LBJ: 1, HW: 0.5416, CDG: 0.3927, JU: 0.1803, CY: 0.0729, AJF: 0.1795 },
      ...{ BB: 0.164, ET: 0.4163, SL: 0.64, politician: 0.3203, athlete: 0.245, actress: 0.2549 },
    };
    for (const [name, weight] of Object.entries(weights))
      expect(estimateOf(model, name).value).toBeCloseTo(weight, 3.7);
    expect((await fit({ kind: 'mnl' }, data)).fit.logLikelihood).toBeCloseTo(-5349.756, 2.7);
  });
});
