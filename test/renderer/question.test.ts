import { expect, test } from 'vitest';
import { describeResult } from '#shared/advice/headline.ts';
import { solve } from '#shared/advice/solve.ts';
import { suggestProblem } from '#shared/advice/suggestion.ts';
import { townModel } from '#test/support/examples.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';
import { consistent } from '../../renderer/optimize/consistent.ts';
import { pastedAmounts } from '../../renderer/optimize/pasting.ts';

const items = ['A', 'B', 'C'];

test('a pasted column fills the rows below, and may not run past them', () => {
  expect(pastedAmounts('price', '1.5\r\n-2\r\n', items, ['B', 'C'])).toEqual([
    ['B', 1.5],
    ['C', -2],
  ]);
  expect(() => pastedAmounts('price', '1\n2', items, ['C'])).toThrow('the table has 1 row');
  expect(() => pastedAmounts('cost', '1\n-2', items, items)).toThrow('line 2: the cost of "B"');
});

test("another goal keeps today's menu and drops the settings that it does not take", () => {
  const prices = [{ item: 'Bike', price: 1 }];
  const problem = problemOf({
    base: ['Car'],
    current: ['Car', 'Bike'],
    objective: 'share',
    prices,
  });
  expect(consistent(problem, townModel)).toMatchObject({ current: ['Bike'], prices: undefined });
});

test.each([
  ['one segment', [[0, 1, 2]]],
  [
    'segments that agree on the first two',
    [
      [0, 0, 0, 0],
      [0, 0, 1, -1],
    ],
  ],
  [
    'equal segments',
    [
      [0, 1, 2],
      [0, 1, 2],
    ],
  ],
])('the suggested question has an answer with %s', async (_, rows) => {
  const segments = rows.map((utilities, index) => ({ name: `s${index}`, utilities }));
  const model = modelOf('mnl', { items: [...'ABCD'].slice(0, rows[0].length), segments });
  const { added } = await solve(model, suggestProblem(model), settingsOf());
  expect(added?.length).toBeGreaterThan(0);
});

test('the suggested base is where the segments differ most, and a limit leaves a choice', () => {
  const segments = [1, -1].map((side) => ({
    name: `${side}`,
    utilities: [0.1 * side, 0, side, -side, -1],
  }));
  expect(suggestProblem(modelOf('mnl', { items: [...'ABCDE'], segments })).base).toEqual([
    'C',
    'D',
  ]);
  const few = modelOf('mnl', { items, segments: [{ name: 'all', utilities: [0, 1, 2] }] });
  expect(suggestProblem(few)).toMatchObject({ targets: ['B', 'C'], constraints: { maxAdd: 1 } });
});

test('a base of one option gets an explanation in place of its proof', async () => {
  const result = await solve(
    townModel,
    problemOf({ base: ['Car'], objective: 'agreement' }),
    settingsOf(),
  );
  expect(describeResult(result).proof).toContain(
    'With one base option there is nothing to agree on',
  );
});
