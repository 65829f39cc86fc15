// HiGHS is real here, but for the fault that each test puts into its first loading.
import { expect, test, vi } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { townModel } from '#test/support/examples.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

const faults = vi.hoisted((): string[] => []);

vi.mock('highs', async (original) => {
  const { default: load } = await original();
  return {
    async default() {
      const fault = faults.shift();
      if (fault === 'loading') throw new Error('no such file');
      if (fault === undefined) return load();
      const withModel = () => {
        throw new WebAssembly.RuntimeError('memory access out of bounds');
      };
      return { constants: {}, withModel };
    },
  };
});

test('where HiGHS fails, branch and bound answers and says so, and HiGHS is loaded anew', async () => {
  faults.push('loading', 'running');
  const problem = problemOf({ base: ['Car', 'Bus'], objective: 'agreement' });
  for (const explanation of ['no such file', 'memory access out of bounds', undefined]) {
    const result = await solve(townModel, problem, settingsOf({ solver: 'miblp' }));
    expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(4 / 16, 9) });
    expect(/^HiGHS failed \((.*)\)/.exec(result.explanation ?? '')?.[1]).toBe(explanation);
  }
});
