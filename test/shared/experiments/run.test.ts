import { describe, expect, it } from 'vitest';
import { Cancelled } from '#shared/api/failure.ts';
import { experimentNames } from '#shared/experiments/designs.ts';
import { runExperiments } from '#shared/experiments/run.ts';
import { predict } from '#shared/models/predict.ts';
import { sum } from '#shared/support/numbers.ts';
import { solve } from '#shared/advice/solve.ts';
import { seededRandom } from '#shared/support/random.ts';
import { randomModel } from '#test/support/random-models.ts';
import { enumerate } from '#test/support/random-problems.ts';

const named = (kind, items, segments = 2) => ({
  name: `${kind}-${items}`,
  model: randomModel(kind, seededRandom(items), { items, segments }),
});

/** Runs in this process, where each base set takes one second by the clock. */
async function run(models, settings = {}, { cancelAt = Infinity, processes = 1 } = {}) {
  const solved = [];
  let calls = 0;
  const report = await runExperiments(
    models,
    {
      experiments: experimentNames,
      seconds: Infinity,
      sample: Infinity,
      timeLimit: 1e6,
      seed: 1,
      ...settings,
    },
    {
      processes,
      now: () => 1000 * calls,
      async solve(model, posed) {
        if (++calls >= cancelAt) throw new Cancelled();
        const results = [];
        for (const { problem, settings } of posed) {
          results.push(await solve(model, problem, settings));
          solved.push({ model, problem, result: results.at(-1) });
        }
        return results;
      },
    },
  );
  return { ...report, solved };
}

describe('the experiments', () => {
  it("sum Greedy's error over every pair for Table 2, however little time there is", async () => {
    const { studies, solved } = await run([named('cdm', 6)], { seconds: 1 }, { processes: 3 });
    expect(studies).toMatchObject([{ experiment: 'table2', baseSets: 15, sampled: false }]);
    for (const objective of ['agreement', 'disagreement']) {
      const errors = solved
        .filter(({ result }) => result.solver === 'greedy' && result.objective === objective)
        .map(({ model, problem, result }) =>
          Math.abs(result.value - enumerate(model, problem)[0].value),
        );
      const [greedy, approx] = studies[0].comparisons.filter(
        (each) => each.objective === objective,
      );
      const missed = errors.filter((error) => error > 1e-6).length;
      expect(missed).toBeGreaterThan(0);
      expect(greedy).toMatchObject({ better: 0, same: 15 - missed, worse: missed });
      expect(greedy.totalGain).toBeCloseTo(-sum(errors), 12);
      expect(greedy.gainQuartiles[0]).toBeCloseTo(-Math.max(...errors), 12);
      expect(approx).toMatchObject({ contender: { solver: 'approx', epsilon: 0.01 }, worse: 0 });
    }
  });

  it('give each model the experiments that fit it, and name what is left out', async () => {
    const models = [named('eba', 4), named('cdm', 13), named('eba', 13)];
    const { studies, warnings } = await run(models, { sample: 2 });
    expect(studies.map(({ experiment, model }) => `${experiment} ${model}`)).toEqual([
      'table2 eba-4',
      'figure4 cdm-13',
      'figure5 cdm-13',
      'figure7 cdm-13',
    ]);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('figure6 was not run: it needs an MNL'),
      expect.stringContaining('applies to eba-13'),
    ]);
  });

  it('promote the less likely item of each pair in one segment', async () => {
    const { studies, solved } = await run([named('cdm', 13)], {
      experiments: ['figure5'],
      sample: 4,
    });
    for (const { model, problem } of solved) {
      const [only, ...others] = predict(model, problem.base).segments;
      expect(others).toEqual([]);
      expect(only.probabilities[problem.target]).toBeLessThan(0.5);
    }
    const possible = solved.filter(({ result }) => result.solver === 'exact' && result.value === 1);
    expect(studies[0].comparisons[0].reference.totalValue).toBe(possible.length);
  });

  it('draw the sets of Figure 7 from those that the model saw', async () => {
    const large = named('mnl', 13);
    large.model.segments[0].seenSets = [
      [0, 1, 2],
      [0, 1, 2, 3, 4, 5],
    ];
    large.model.segments[1].seenSets = [
      [0, 1, 2],
      [4, 9],
    ];
    const { studies, solved } = await run([large], { experiments: ['figure7'] });
    expect(studies).toMatchObject([{ baseSetSource: 'seen', baseSets: 2, sampled: false }]);
    expect(new Set(solved.map(({ problem }) => problem.base.join()))).toEqual(
      new Set(['i0,i1,i2', 'i4,i9']),
    );
  });

  it('share the time out, and say that they sampled', async () => {
    const settings = { experiments: ['figure4', 'figure7'], seconds: 6 };
    expect((await run([named('mnl', 13)], settings)).studies).toMatchObject([
      { baseSets: 3, baseSetsInFull: 78, sampled: true },
      { baseSets: 3, baseSetsInFull: 500, sampled: true, baseSetSource: 'random' },
    ]);
  });

  it('take the same sample for a seed, on any number of cores', async () => {
    const basesOf = async (seed, processes) => {
      const settings = { experiments: ['table2'], sample: 4, seed };
      const { solved } = await run([named('mnl', 6)], settings, { processes });
      return new Set(solved.map(({ problem }) => problem.base.join()));
    };
    expect(await basesOf(1, 3)).toEqual(await basesOf(1, 1));
    expect(await basesOf(2, 1)).not.toEqual(await basesOf(1, 1));
  });

  it('keep what had finished when cancelled', async () => {
    expect(await run([named('mnl', 5), named('nl', 5)], {}, { cancelAt: 4 })).toMatchObject({
      cancelled: true,
      studies: [{ model: 'mnl-5', baseSets: 3, sampled: true }],
    });
  });
});
