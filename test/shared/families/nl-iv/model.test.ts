import { describe, expect, test } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { expertiseOf, families, predictorsOf } from '#shared/families/index.ts';
import { meanPredictors } from '#shared/families/nl-iv/means.ts';
import { mixPredictors } from '#shared/models/mixture.ts';
import { predict } from '#shared/models/predict.ts';
import { range } from '#shared/support/numbers.ts';
import { seededRandom, shuffled } from '#shared/support/random.ts';
import { seeds } from '#test/support/random-cases.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';
import { problemOf, settingsOf, subsetsOf } from '#test/support/random-problems.ts';

const nest = (name: string, lambda: number, ...children: (string | object)[]) => ({
  nest: name,
  lambda,
  children: children.map((child) => (typeof child === 'string' ? { item: child } : child)),
});
const modelWith = (utilities: Record<string, number | null>, ...tree: object[]) =>
  modelOf('nl-iv', {
    items: Object.keys(utilities),
    segments: [{ name: 'all', utilities: Object.values(utilities), tree }],
  });
const sharesOf = (model, set: string[]) => predict(model, set).segments[0].probabilities;

describe('probabilities', () => {
  test.each([
    [1, 1 / 3],
    [0.5, 1 / (1 + Math.SQRT2)],
    [1e-6, 1 / 2],
  ])('with a λ of %d for the two buses, the car gets %d', (lambda, share) => {
    const buses = nest('Bus', lambda, 'Red', 'Blue');
    const model = modelWith({ Car: 500, Red: 500, Blue: 500 }, { item: 'Car' }, buses);
    const { Car, Red, Blue } = sharesOf(model, model.items);
    expect(Car).toBeCloseTo(share, 6);
    expect(Car + Red + Blue).toBeCloseTo(1, 14);
  });

  test("follow McFadden's formula at any depth, without an option that is never chosen", () => {
    const tree = [nest('Outer', 0.8, 'A', nest('Inner', 0.4, 'B', 'C', 'Never')), { item: 'D' }];
    const model = modelWith({ A: 0.3, B: -0.2, C: 0.5, D: 1, Never: null }, ...tree);
    const inner = Math.exp(-0.2 / 0.4) + Math.exp(0.5 / 0.4);
    const outer = Math.exp(0.3 / 0.8) + inner ** (0.4 / 0.8);
    const root = outer ** 0.8 + Math.E;
    const { C, Never } = sharesOf(model, model.items);
    expect(C).toBeCloseTo(
      (outer ** 0.8 / root) * (inner ** 0.5 / outer) * (Math.exp(1.25) / inner),
      14,
    );
    expect(Never).toBe(0);
  });

  test("a mixture's quick means are those of its members' logarithms", () => {
    for (const seed of seeds(60)) {
      const random = seededRandom(seed);
      const model = randomModel('nl-iv', random, { items: 6, segments: 4, awkward: true });
      const members = range(4).map((index) => ({
        index,
        weight: 0.25,
        isAvailable: Uint8Array.from(model.items, () => Number(random() < 0.8)),
      }));
      const mixture = { model, segments: [members] };
      const set = shuffled(random, range(6)).slice(seed % 5);
      const [expected] = mixPredictors(predictorsOf(model), mixture);
      expect([...meanPredictors(mixture)[0](set)]).toEqual(
        [...expected(set)].map((log) => (log < -1e4 ? log : expect.closeTo(log, 9))),
      );
    }
  });

  test("a product joins the nest of the option that it is like, at that nest's λ", () => {
    const model = modelWith({ A: 0, B: 1, C: 2 }, nest('N', 0.5, 'A', 'B'), { item: 'C' });
    const product = { name: 'New', utility: 3, like: 'A' };
    expect(families['nl-iv'].withProducts?.(model.segments[0], model.items, [product])).toEqual({
      name: 'all',
      utilities: [0, 1, 2, 3],
      tree: [nest('N', 0.5, 'A', 'New', 'B'), { item: 'C' }],
    });
  });

  test.each([0, -0.5, 1e7])('a λ of %d is refused, with its place', (lambda) => {
    expect(() => modelWith({ A: 0, B: 0 }, nest('N', lambda, 'A', 'B'))).toThrow(
      /segments\[0\]\.tree.*λ must lie between/,
    );
  });
});

describe("a λ above its parent's", () => {
  const tree = [nest('Odd', 4, 'Target', 'Ally1', 'Ally2'), { item: 'Rival' }, { item: 'Other' }];
  const model = modelWith({ Target: 0, Rival: 4, Ally1: 0, Ally2: -1, Other: 0 }, ...tree);

  test("lets an added option raise another's probability, and the proof finds that", async () => {
    const base = ['Target', 'Rival'];
    const shareWith = (added: string[]) => sharesOf(model, [...base, ...added]).Target;
    const best = Math.max(...subsetsOf(['Ally1', 'Ally2', 'Other']).map(shareWith));
    expect(shareWith(['Ally1'])).toBeGreaterThan(5 * shareWith([]));
    const problem = problemOf({ base, objective: 'share', targets: ['Target'] });
    const result = await solve(model, problem, settingsOf({ solver: 'exact' }));
    expect(result).toMatchObject({ status: 'optimal', added: ['Ally1', 'Ally2'] });
    expect(result.value).toBeCloseTo(best, 12);
  });

  test('is remarked on, but not in a nest of one, where it does nothing', () => {
    const remarksOn = ({ segments }) => families['nl-iv'].remarks?.(segments[0]);
    expect(remarksOn(model)).toEqual([
      'λ is 4 in "Odd".',
      expect.stringContaining('"Odd" has a λ of 4, above 1.'),
    ]);
    const deep = nest('Outer', 0.4, 'A', nest('Lone', 9, nest('Inner', 0.7, 'B', 'C')));
    expect(remarksOn(modelWith({ A: 0, B: 0, C: 0 }, deep))).toEqual([
      'λ is 0.4 in "Outer" and 0.7 in "Inner".',
      expect.stringContaining('"Inner" has a λ of 0.7, above the 0.4 of its parent "Outer"'),
    ]);
  });
});

describe('the ranges', () => {
  function rangesAndShares(model, certain: number[], open: number[]) {
    const ranges = expertiseOf(model).ranges?.();
    const count = model.items.length;
    const [low, high] = [new Float64Array(count), new Float64Array(count)];
    const isWatched = new Uint8Array(count).fill(1);
    ranges?.bySegment[0]({ certain, open, room: open.length, isWatched }, low, high);
    const [least, most] = [low.map(() => 1), high.map(() => 0)];
    for (const added of subsetsOf(open)) {
      const set = [...certain, ...added];
      const logs = predictorsOf(model)[0](set);
      for (const item of range(count)) {
        const share = Math.exp(logs[set.indexOf(item)] ?? -Infinity);
        [least[item], most[item]] = [Math.min(least[item], share), Math.max(most[item], share)];
      }
    }
    return { rounding: ranges?.rounding, low, high, least, most };
  }

  test('hold every menu, whatever the λ', () => {
    let bounded = 0;
    for (const seed of seeds(400)) {
      const random = seededRandom(seed);
      const model = randomModel('nl-iv', random, { items: 7, segments: 1, awkward: seed % 2 > 0 });
      const open = shuffled(random, range(7).slice(1));
      const certain = [0, ...open.splice(0, seed % 5)];
      const { rounding, low, high, least, most } = rangesAndShares(model, certain, open);
      if (rounding === undefined) continue;
      bounded++;
      const isOutside = (item: number) =>
        !(low[item] * (1 - rounding) <= least[item] + 1e-300) ||
        !(high[item] * (1 + rounding) >= most[item] - 1e-300);
      expect(range(7).filter(isOutside), `seed ${seed}`).toEqual([]);
    }
    expect(bounded).toBeGreaterThan(350);
  });

  test("are exact where no λ is above its parent's", () => {
    const tree = [nest('Outer', 0.8, 'A', nest('Inner', 0.4, 'B', 'C')), nest('N', 0.5, 'D', 'E')];
    const model = modelWith({ A: 0.3, B: -0.2, C: 0.5, D: 1, E: 0 }, ...tree);
    const { low, high, least, most } = rangesAndShares(model, [1, 3], [0, 2, 4]);
    expect([...low, ...high]).toEqual([...least, ...most].map((end) => expect.closeTo(end, 12)));
  });
});
