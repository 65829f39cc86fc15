import { describe, expect, test } from 'vitest';
import { fitModel } from '#shared/fitting/fit.ts';
import { predictorsOf } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { townModel } from '#test/support/examples.ts';
import { independentKinds, settingsFor } from '#test/support/fitting.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';

describe('simulated data', () => {
  test.each(independentKinds)('gives a fit of %s its own probabilities back', async (kind) => {
    const truth = randomModel(kind, seededRandom(4), { items: 5, segments: 1 });
    const fitted = await fitModel(simulate(truth, { choices: 60_000, maxSize: 5 }), {
      ...settingsFor(truth),
      rank: 'full',
    });
    const [[expected], [found]] = [predictorsOf(truth), predictorsOf(fitted)];
    for (const members of range(32).slice(1)) {
      const set = range(5).filter((item) => members & (1 << item));
      const errors = found(set).map((value, place) =>
        Math.abs(Math.exp(value) - Math.exp(expected(set)[place])),
      );
      expect(Math.max(...errors)).toBeLessThan(0.02);
    }
  });

  test('gives 95% intervals that cover the true utilities about 95% of the time', async () => {
    const truth = modelOf('mnl', {
      items: ['a', 'b', 'c', 'd'],
      segments: [{ name: 'all', utilities: [0, 0.5, -0.7, 1] }],
    });
    const covered: boolean[] = [];
    for (const seed of range(200)) {
      const { fit } = await fitModel(simulate(truth, { choices: 400, seed }), { kind: 'mnl' });
      for (const { name, interval, status } of fit.segments[0].estimates) {
        const utility = truth.segments[0].utilities[truth.items.indexOf(name)] ?? NaN;
        if (status === 'estimated' && interval)
          covered.push(interval[0] < utility && utility < interval[1]);
      }
    }
    expect(covered).toHaveLength(600);
    expect(Math.abs(covered.filter(Boolean).length / 600 - 0.95)).toBeLessThan(0.03);
  });

  test('follows the seed, the weights and the people asked for', () => {
    const model = {
      ...townModel,
      segments: townModel.segments.map((segment, index) => ({ ...segment, weight: [3, 1][index] })),
    };
    const data = simulate(model, { choices: 8, choicesPerPerson: 4 });
    expect([...data.segment]).toEqual([0, 0, 0, 0, 0, 0, 1, 1]);
    expect([...(data.person ?? [])]).toEqual([0, 0, 0, 0, 1, 1, 2, 2]);
    expect(simulate(model, { choices: 8, choicesPerPerson: 4 })).toEqual(data);
    expect(simulate(model, { choices: 8, choicesPerPerson: 4, seed: 2 })).not.toEqual(data);
  });

  test('is written with a row for each offered item, and names quoted', () => {
    const model = modelOf('mnl', {
      items: ['Car', 'Tram, fast'],
      segments: [{ name: 'city', utilities: [null, 0] }],
    });
    expect(formatLongCsv(simulate(model, { choices: 1 }))).toBe(
      'case,segment,item,chosen\n1,city,Car,0\n1,city,"Tram, fast",1\n',
    );
  });

  test.each([
    [{ sets: 'seen' as const }, 'does not record the sets that "city" faced'],
    [{ sets: [['Car']] }, 'Set 1 needs at least two options'],
    [{ sets: [['Car', 'Boat']] }, 'Unknown option "Boat" in set 1'],
    [{ minSize: 5 }, 'No set can hold 5'],
    [{ minSize: 4, maxSize: 3 }, 'is above the largest'],
  ])('is refused for %j', (settings, message) => {
    expect(() => simulate(townModel, settings)).toThrow(message);
  });
});
