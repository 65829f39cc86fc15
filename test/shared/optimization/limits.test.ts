import { describe, expect, test } from 'vitest';
import { InputError } from '#shared/support/errors.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { solverNames } from '#shared/optimization/problem.ts';
import { solve } from '#shared/advice/solve.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

const items = ['A', 'B', 'C', 'D', '__proto__'];
const modelSeeing = (...seen: (number[][] | undefined)[]) =>
  modelOf('mnl', {
    items,
    segments: [
      { name: 'east', utilities: [0, 1, 0, 0, 0], seenSets: seen[0] },
      { name: 'west', utilities: [1, 0, 0, 0, null], seenSets: seen[1] },
    ],
  });
const model = modelSeeing();
const posed = (fields: object) =>
  problemOf({ base: ['A', 'B'], objective: 'agreement', ...fields });
const costs = (...amounts: number[]) =>
  amounts.map((cost, place) => ({ item: items[2 + place], cost }));
const answer = (constraints: object, given = model, solver = 'auto') =>
  solve(given, posed({ constraints }), settingsOf({ solver }));

test.each([
  [{ base: ['A', 'X'] }, 'Unknown option "X" in the base set. The options are "A", "B"'],
  [{ base: ['A', 'A'] }, '"A" is named twice in the base set.'],
  [{ base: ['__proto__'] }, 'The segment "west" can choose nothing from "__proto__"'],
  [{ target: 'A' }, 'Only promotion and share can take a target, not agreement.'],
  [{ weighted: true }, 'Only promotion counts segments by weight, not agreement.'],
  [{ objective: 'promotion' }, 'Promotion needs a target'],
  [
    { objective: 'promotion', target: 'constructor' },
    'Unknown option "constructor" in the target.',
  ],
  [{ objective: 'promotion', target: 'C' }, '"C" is not in the base set, which is "A" and "B".'],
  [{ constraints: { require: ['X'] } }, 'Unknown option "X" in the required options.'],
  [{ constraints: { require: ['C', 'C'] } }, '"C" is named twice in the required options.'],
  [{ constraints: { exclude: ['X'] } }, 'Unknown option "X" in the excluded options.'],
  [{ constraints: { exclude: ['C', 'C'] } }, '"C" is named twice in the excluded options.'],
  [{ constraints: { budget: 0 } }, 'A budget needs the costs of the options.'],
  [{ constraints: { costs: [{ item: 'X', cost: 1 }] } }, 'Unknown option "X" in the costs.'],
  [{ constraints: { costs: [...costs(1), ...costs(2)] } }, '"C" is named twice in the costs.'],
  [{ constraints: { keepTo: 'seen-sizes' } }, 'does not record which sets the segment "east"'],
  [{ constraints: { keepTo: 'seen-sets' } }, 'does not record which sets the segment "east"'],
])('refuses %j', (fields, message) => {
  const create = () => createInstance(model, posed(fields));
  expect(create).toThrow(InputError);
  expect(create).toThrow(message);
});

describe('limits that conflict give infeasible and the reason', () => {
  const apart = modelSeeing([[0, 1, 2]], [[0, 1, 3]]);
  const together = modelSeeing([[0, 1, 2]], [[0, 1, 2]]);
  test.each([
    [{ require: ['C'], exclude: ['C'] }, model, '"C" cannot be both required and excluded.'],
    [
      { require: ['C', 'D'], maxAdd: 1 },
      model,
      '2 options are required, but at most 1 may be added',
    ],
    [
      { require: ['C'], costs: costs(3), budget: 2 },
      model,
      'cost 3, which is over the budget of 2',
    ],
    [{ require: ['C'], minBaseShare: 0.9 }, model, 'leaves the base options 90.0% of every'],
    [{ keepTo: 'seen-sizes' }, modelSeeing([[0, 1]], [[0]]), 'already larger than any set'],
    [{ keepTo: 'seen-sets' }, apart, 'No set that every segment faced holds all of the base'],
    [{ keepTo: 'seen-sets', exclude: ['C'] }, together, 'None of the sets that every segment'],
  ])('%j', async (constraints, given, reason) => {
    const result = await answer(constraints, given);
    expect(result).toMatchObject({ status: 'infeasible', added: null, value: null, bound: null });
    expect(result.explanation).toContain(reason);
  });
});

test('a required base item adds nothing and costs nothing', async () => {
  const constraints = { require: ['A'], maxAdd: 0, costs: [{ item: 'A', cost: 5 }], budget: 0 };
  expect(await answer(constraints)).toMatchObject({ status: 'optimal', added: [] });
});

test('rounding breaks neither a budget nor a floor of the whole share', async () => {
  const budgeted = await answer({ costs: costs(0.1, 0.2, 1), budget: 0.3 });
  expect(budgeted.added).toEqual(['C', 'D']);
  expect(await answer({ minBaseShare: 1 })).toMatchObject({ status: 'optimal', added: [] });
});

test.each(solverNames)('%s keeps to what was seen, or refuses by name', async (solver) => {
  const both = [
    [0, 1, 4],
    [2, 3],
  ];
  const seeing = modelSeeing([...both, [0, 1, 2, 3]], [...both, [0, 1, 2]]);
  const refusal = (error: Error) => {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(solver);
    return null;
  };
  const bySets = await answer({ keepTo: 'seen-sets' }, seeing, solver).catch(refusal);
  const bySize = await answer({ keepTo: 'seen-sizes' }, seeing, solver).catch(refusal);
  if (bySets) expect(bySets.added).toEqual(['__proto__']);
  if (bySize) expect(bySize.added).toHaveLength(1);
});
