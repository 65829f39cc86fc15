import { INATTENTIVE } from '#test/support/inattentive-family.ts';
import { expect, test, vi } from 'vitest';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { fitCandidates } from '#shared/evidence/comparison/fits.ts';
import { summariseComparison } from '#shared/evidence/comparison/summarise.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { estimateOf } from '#test/support/fitting.ts';
import { modelOf } from '#test/support/random-models.ts';

const items = ['a', 'b', 'c', 'd'];
const utilities = [0, 2, 4, 6];
const truth = modelOf(INATTENTIVE, { items, segments: [{ name: 'all', utilities, lapses: 0.3 }] });
const data = simulate(truth, { choices: 20_000 });

test('a family from outside the product is simulated, fitted, stored and predicted from', async () => {
  const search = vi.fn();
  const fitted = await fitModel(data, { kind: INATTENTIVE, ridge: 0, reference: 'a' }, { search });
  expect(search).not.toHaveBeenCalled();
  expect(fitted.fit).toMatchObject({ backend: null, converged: true, parameters: 4 });
  for (const item of [1, 2, 3]) {
    const { value, standardError } = estimateOf(fitted, items[item]);
    expect(standardError).toBeLessThan(0.5);
    expect(Math.abs(value - utilities[item])).toBeLessThan(3 * (standardError ?? 0));
  }
  const stored = parseModelFile(formatModelFile(fitted), 'model.json');
  const { a } = predict(stored, ['a', 'd']).segments[0].probabilities;
  expect(Math.abs(a - (0.3 / 2 + 0.7 / (1 + Math.exp(6))))).toBeLessThan(0.02);
});

test('it joins a comparison unasked, and wins on its own data', async () => {
  const settings = comparisonSettingsSchema.parse({ ranks: [1], ridges: [0.1], folds: 2 });
  const { plan, fits } = await fitCandidates(data, settings);
  const { candidates, recommended } = summariseComparison(plan, fits);
  expect(candidates[recommended].label).toBe('Inattentive logit');
});

test("the paper's method refuses a family that has no tensor loss", async () => {
  await expect(fitModel(data, { kind: INATTENTIVE, method: 'paper' })).rejects.toThrow(
    "The paper's method does not cover the inattentive logit.",
  );
});
