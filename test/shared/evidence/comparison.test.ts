import { describe, expect, test } from 'vitest';
import { choiceDataOf, type ChoiceData } from '#shared/data/choices.ts';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { fitCandidates } from '#shared/evidence/comparison/fits.ts';
import { likelihoodRatioTests } from '#shared/evidence/comparison/likelihood-ratio.ts';
import { summariseComparison } from '#shared/evidence/comparison/summarise.ts';
import { mergeShares } from '#shared/support/work-shares.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';

const items = ['target', 'rival', 'decoy', 'other'];

/** Two segments, in both of which the decoy pulls toward the target. */
const decoyModel = (pull: number, difference = 0) =>
  modelOf('cdm', {
    items,
    segments: range(2).map((segment) => ({
      name: `s${segment}`,
      utilities: [segment * difference, 0.3, -1, 0],
      pulls: items.map((source) => [source === 'decoy' ? pull : 0, 0, 0, 0]),
    })),
  });

async function compare(data: ChoiceData, given: object = {}, workShares = 1) {
  const settings = comparisonSettingsSchema.parse({ ranks: ['full'], ridges: [0.1], ...given });
  const outputs = await Promise.all(
    range(workShares).map((index) => fitCandidates(data, settings, { index, count: workShares })),
  );
  return summariseComparison(outputs[0].plan, mergeShares(outputs.map(({ fits }) => fits)));
}

const adviceOf = ({ candidates, recommended }: Awaited<ReturnType<typeof compare>>) =>
  candidates[recommended].settings.kind;

describe('cross-validation', () => {
  test.each(range(4))(
    'picks the CDM with a strong decoy, and not without (seed %d)',
    async (seed) => {
      const [withDecoy, without] = await Promise.all(
        [1.5, 0].map((pull) =>
          compare(simulate(decoyModel(pull), { choices: 3000, seed }), {
            ranks: [1, 'full'],
            seed,
          }),
        ),
      );
      expect([adviceOf(withDecoy), adviceOf(without)]).toEqual(['cdm', 'mnl']);
      expect(withDecoy.tests[0].reading).toMatch(/^Yes: .*\(p < 0\.001\)\.$/);
    },
  );

  test('says so where context effects are real but too weak to win', async () => {
    const comparison = await compare(simulate(decoyModel(0.55), { choices: 3000 }));
    expect(adviceOf(comparison)).toBe('mnl');
    expect(comparison.warnings).toMatchObject([{ code: 'weak-context-effects' }]);
  });

  test('gives the same answer for any number of cores', async () => {
    const data = simulate(decoyModel(1), { choices: 600, choicesPerPerson: 3 });
    const comparison = await compare(data, { ranks: [1] });
    expect(comparison.foldsBy).toBe('person');
    expect(await compare(data, { ranks: [1] }, 3)).toEqual(comparison);
    expect(await compare(data, { ranks: [1] }, 40)).toEqual(comparison);
  });

  test('scores each choice by a fit that did not see it', async () => {
    const cases = range(10).map((index) => ({ offered: [0, 1], chosen: Number(index < 3) }));
    const { candidates, tests } = await compare(choiceDataOf(['a', 'b'], ['all'], cases), {
      kinds: ['mnl'],
      ridges: [0],
      folds: 10,
    });
    // Leaving one out leaves 6 in 9 for the seven a, and 2 in 9 for the three b.
    expect(candidates[0].heldOutLogLikelihood).toBeCloseTo(
      7 * Math.log(6 / 9) + 3 * Math.log(2 / 9),
      4,
    );
    expect(candidates[0]).toMatchObject({ hitRate: 0.7, parameters: 1 });
    expect(tests).toMatchObject([{ name: 'context-effects', degreesOfFreedom: 0, pValue: null }]);
  });

  test('leaves out the full CDM where it is too large, and says so', async () => {
    const model = randomModel('mnl', seededRandom(1), { items: 45, segments: 2 });
    const { candidates, tests, warnings } = await compare(simulate(model), { folds: 2 });
    expect(candidates).toMatchObject([{ label: 'MNL' }]);
    expect(tests).toMatchObject([{ name: 'segments-differ' }]);
    expect(warnings).toMatchObject([{ code: 'too-many-items' }]);
  });

  test('refuses more folds than people, and a model without its structure', async () => {
    const data = simulate(decoyModel(0), { choices: 40, choicesPerPerson: 10 });
    await expect(compare(data)).rejects.toThrow(
      '5 folds are too many: the data has only 4 people.',
    );
    await expect(compare(data, { folds: 2, kinds: ['nl'] })).rejects.toThrow('needs a tree');
  });
});

describe('the likelihood-ratio tests', () => {
  const testsOf = async (data: ChoiceData) =>
    (await compare(data, { kinds: ['mnl'], folds: 2 })).tests;

  test('give the tabled p-value', () => {
    // The 95% point of χ² on 16 degrees of freedom is 26.296.
    const fit = { role: 'nested', pooled: false } as const;
    const [{ pValue }] = likelihoodRatioTests(
      [
        { ...fit, tested: 'plain', logLikelihood: -100, parameters: 5 },
        { ...fit, tested: 'context', logLikelihood: -100 + 26.296 / 2, parameters: 21 },
      ],
      5000,
    );
    expect(pValue).toBeCloseTo(0.05, 4);
  });

  test('reject about 5% of the time when there is nothing to find', async () => {
    const tests = await Promise.all(
      range(100).map((seed) => testsOf(simulate(decoyModel(0), { choices: 1000, seed }))),
    );
    const pValues = tests.flat().map(({ pValue }) => pValue ?? NaN);
    const shareBelow = (level: number) => pValues.filter((p) => p < level).length / pValues.length;
    expect(Math.abs(shareBelow(0.05) - 0.05)).toBeLessThan(0.04);
    expect(Math.abs(shareBelow(0.5) - 0.5)).toBeLessThan(0.1);
  });

  test('correct a statistic that sparse data inflates', async () => {
    const model = randomModel('mnl', seededRandom(1), { items: 8, segments: 4 });
    const tests = await Promise.all(
      range(12).map(async (seed) => (await testsOf(simulate(model, { choices: 1000, seed })))[0]),
    );
    const ratios = tests.map(({ statistic, degreesOfFreedom }) => statistic / degreesOfFreedom);
    const corrected = ratios.map((ratio, index) => ratio / tests[index].bartlettFactor);
    expect(sum(ratios) / 12).toBeGreaterThan(1.12);
    expect(Math.abs(sum(corrected) / 12 - 1)).toBeLessThan(0.06);
  });

  test('find segments that differ, with the degrees of freedom that the sets identify', async () => {
    const [context, segments] = await testsOf(simulate(decoyModel(0, 1), { choices: 2000 }));
    // A CDM of n items has n(n − 1) − 1 free parameters and an MNL n − 1.
    expect([context.degreesOfFreedom, segments.degreesOfFreedom]).toEqual([2 * (11 - 3), 3]);
    expect(segments.pValue).toBeLessThan(0.001);
  });

  test('are not swayed by the scale of the weights, or by people who repeat themselves', async () => {
    const data = simulate(decoyModel(0), { choices: 1000 });
    const [, plain] = await testsOf(data);
    const [, weighted] = await testsOf({ ...data, weight: data.weight.map(() => 50) });
    const [, repeated] = await testsOf({
      ...data,
      count: data.count.map(() => 10),
      person: data.chosen.map((_, index) => index),
    });
    expect(weighted.pValue).toBeCloseTo(plain.pValue ?? NaN, 4);
    expect(repeated.designEffect).toBeCloseTo(10, 6);
    expect(repeated.pValue).toBeCloseTo(plain.pValue ?? NaN, 4);
  });
});
