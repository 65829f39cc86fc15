import { describe, expect, test } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { kindsAndObjectives, randomCases } from '#test/support/random-cases.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData, referenceModel, referenceRows } from '#test/support/reference-data.ts';

const settings = settingsOf({ solver: 'greedy' });

test.each(kindsAndObjectives)(
  'under %s for %s, ends at an allowed set that no single change improves',
  async (kind, objective) => {
    for (const { model, problem, lossOf, bestLoss, where } of randomCases(kind, objective, 40)) {
      const { added, status } = await solve(model, problem, settings);
      if (added === null) {
        const required = problem.constraints.require ?? [];
        expect(status === 'infeasible' ? bestLoss : lossOf(required), where).toBe(Infinity);
        continue;
      }
      expect(status, where).toBe('feasible');
      expect(lossOf(added), where).toBeLessThan(Infinity);
      for (const flipped of model.items) {
        const next = model.items.filter((item) => added.includes(item) !== (item === flipped));
        expect(lossOf(next), where).toBeGreaterThan(lossOf(added) - 1e-10);
      }
    }
  },
);

test('in Promotion, narrows the gap while no single step wins a segment', async () => {
  const row = (pullOnTarget: number) => [pullOnTarget, 0, 0, 0, 0];
  const model = modelOf('cdm', {
    items: ['T', 'R', 'weak', 'strong', 'fair'],
    segments: [{ name: 's', utilities: [0, 1, 0, 0, 0], pulls: [0, 0, 0.1, 0.8, 0.5].map(row) }],
  });
  const problem = problemOf({ base: ['T', 'R'], objective: 'promotion', target: 'T' });
  expect(await solve(model, problem, settings)).toMatchObject({
    added: ['strong', 'fair'],
    value: 1,
  });
});

test('refuses by name to keep to the sets seen', async () => {
  const segments = [{ name: 's', utilities: [0, 0], seenSets: [[0, 1]] }];
  const model = modelOf('mnl', { items: ['A', 'B'], segments });
  const constraints = { keepTo: 'seen-sets' };
  const problem = problemOf({ base: ['A'], objective: 'agreement', constraints });
  await expect(solve(model, problem, settings)).rejects.toThrow(/greedy.*sets that were seen/);
});

describe.skipIf(!hasReferenceData)("matches the authors' Greedy", () => {
  const files = ['sfwork', 'allstate-mnl', 'allstate-cdm', 'yoochoose-mnl', 'yoochoose-cdm'];
  test.each(files)('on every pair of %s', async (file) => {
    const byModel = Map.groupBy(referenceRows(`expected/${file}-pairs.csv`), (row) =>
      'model' in row ? `${file}-${row.model}` : file,
    );
    expect(byModel.size).toBeGreaterThan(0);
    for (const [name, rows] of byModel) {
      const model = referenceModel(name);
      for (const { first, second, objective, greedy } of rows) {
        const problem = problemOf({ base: [first, second], objective });
        const { value } = await solve(model, problem, settings);
        const error = Math.abs((value ?? NaN) - Number(greedy));
        expect(error, `${name}: ${first}, ${second}, ${objective}`).toBeLessThan(2e-6);
      }
    }
  });
});
