import { expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { joined, lifted, shapeFrom } from '#shared/evidence/trees/groups.ts';
import { summariseSearches } from '#shared/evidence/trees/summarise.ts';
import { treeSearchSettingsSchema } from '#shared/evidence/trees/suggestion.ts';
import { range } from '#shared/support/numbers.ts';
import { countedData, nest } from '#test/support/fitting.ts';
import { nestedStudy, nestsOf, suggestionFor } from '#test/support/nested-studies.ts';

test.each(['nl-iv', 'nl'] as const)('finds the nests that %s data came from', async (kind) => {
  const nests = ['ADG', 'BE', 'CFH'];
  const found = await suggestionFor(nestedStudy(nests, 1, kind), { kind, folds: 2 });
  expect(nestsOf(found)).toEqual(nests);
  expect(found.gain).toBeGreaterThan(5 * found.standardError);
  expect(found.gain / (found.logLikelihood - found.steps[0].logLikelihood)).toBeCloseTo(1, 0);
  expect(found.reading).toMatch(/^The data suggests 3 nests: \{A, D and G\}/);
});

test('suggests no nests for an MNL, or where the sets never vary', async () => {
  for (const data of [nestedStudy([], 1), countedData({ ABCD: [500, 100, 300, 50] })]) {
    const found = await suggestionFor(data);
    expect(found).toMatchObject({ nests: [], gain: 0, tree: data.items.map((item) => ({ item })) });
    expect(found.reading).toContain('No nests are suggested');
  }
});

test('the held-out choices overrule a step that only the fit liked', () => {
  const trees = [
    range(4),
    [[0, 1], 2, 3],
    [
      [0, 1],
      [2, 3],
    ],
  ];
  const suggestedWith = (...totals: number[]) => {
    const path = totals.map((total, step) => ({
      tree: trees[step],
      logLikelihood: step,
      heldOut: { logLikelihood: total, scores: new Float64Array(100).fill(total / 100) },
    }));
    const settings = treeSearchSettingsSchema.parse({});
    const plan = { settings, items: [...'ABCD'], foldsBy: 'choice', units: 100 } as const;
    return nestsOf(summariseSearches(plan, [path, path]));
  };
  expect(suggestedWith(-100, -90, -80)).toEqual(['AB', 'CD']);
  expect(suggestedWith(-100, -90, -95)).toEqual(['AB']);
  expect(suggestedWith(-100, -101, -102)).toEqual([]);
});

test('joins and lifts keep every option once, and nests get names of their own', () => {
  const pair = [1, 2];
  const tree = [0, pair, 3];
  expect(joined(tree, tree, 3, pair)).toEqual([
    [0, [1, 2, 3]],
    [0, [[1, 2], 3]],
  ]);
  expect(lifted(tree, pair, [2])).toEqual([0, 1, 2, 3]);
  expect(shapeFrom([0, [[1, 2], 3]], [...'ABCD'])).toEqual([
    { item: 'A' },
    nest('B + 2 more', nest('B + C', 'B', 'C'), 'D'),
  ]);
});

test('refuses too many options, and fewer choices than folds', async () => {
  const wide = choiceDataOf(range(61).map(String), ['all'], [{ offered: range(61), chosen: 0 }]);
  await expect(suggestionFor(wide)).rejects.toThrow('at most 60 options, and the data has 61');
  await expect(suggestionFor(countedData({ ABC: [1, 1, 1] }))).rejects.toThrow('5 folds are too');
});
