// What the tests on the authors' models check, on models that need no outside data.
import { describe, expect, test } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { madeUpStudy, paperKinds } from '#test/support/plain-answers.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

describe.each(paperKinds)('on every base pair of a made-up %s', (kind) => {
  const { model, rows } = madeUpStudy(kind, 9);
  const solveAll = async (settings: object) => {
    const results = [];
    for (const { base, objective } of rows)
      results.push(await solve(model, problemOf({ base, objective }), settingsOf(settings)));
    return results;
  };

  test.each(['auto', 'exact'])('%s proves the best value', async (solver) => {
    expect(await solveAll({ solver })).toMatchObject(
      rows.map(({ best }) => ({ status: 'optimal', value: expect.closeTo(best, 5.69) })),
    );
  });

  test("greedy ends where the paper's Greedy does, which is not always the best", async () => {
    expect(await solveAll({ solver: 'greedy' })).toMatchObject(
      rows.map(({ greedy }) => ({ value: expect.closeTo(greedy, 9) })),
    );
    expect(rows.some(({ greedy, best }) => Math.abs(greedy - best) > 1e-4)).toBe(true);
  });

  test('Algorithm 1 is within ε of the best', async () => {
    const results = await solveAll({ solver: 'approx', epsilon: 0.01 });
    const errors = results.map(({ value }, row) => Math.abs((value ?? NaN) - rows[row].best));
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });
});
