import { describe, expect, test } from 'vitest';
import { choiceDataOf, type ChoiceCase } from '#shared/data/choices.ts';
import { randomBinomial, randomMultinomial } from '#shared/estimation/binomial.ts';
import { heldOutCounts, resampledCounts, unitsOf } from '#shared/estimation/units.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';

const dataOf = (cases: Partial<ChoiceCase>[]) =>
  choiceDataOf(
    ['a', 'b'],
    ['first', 'second'],
    cases.map((fields) => ({ offered: [0, 1], chosen: 0, ...fields })),
  );

/** Twenty people with three choices each. The first five are in the second segment. */
const panel = dataOf(
  range(60).map((index) => ({ person: index % 20, segment: Number(index % 20 < 5) })),
);

describe('a binomial draw', () => {
  test.each([
    [1, 0.3],
    [40, 0.9],
    [200, 0.4],
    [1e9, 1e-8],
    [1e9, 0.25],
  ])('of %d trials at %d has mean np and variance np(1 − p)', (trials, chance) => {
    const random = seededRandom(1);
    const deviation = Math.sqrt(trials * chance * (1 - chance));
    const scores = range(20_000).map(
      () => (randomBinomial(random, trials, chance) - trials * chance) / deviation,
    );
    expect(Math.abs(sum(scores) / scores.length)).toBeLessThan(0.03);
    expect(sum(scores.map((score) => score ** 2)) / scores.length).toBeCloseTo(1, 1);
  });

  test('shares out every trial, and none to an outcome of size 0', () => {
    const drawn = randomMultinomial(seededRandom(1), 1000, [0, 0.1, 0, 0.3, 0]);
    expect([sum(drawn), drawn[0], drawn[2], drawn[4]]).toEqual([1000, 0, 0, 0]);
    expect(Math.abs(drawn[1] - 250)).toBeLessThan(50);
  });
});

describe('a resample', () => {
  test('draws whole people, as many in each segment as there were', () => {
    const counts = [...resampledCounts(panel, unitsOf(panel), seededRandom(1))];
    const times = counts.slice(0, 20);
    expect(counts).toEqual([...times, ...times, ...times]);
    expect([sum(times.slice(0, 5)), sum(times.slice(5))]).toEqual([5, 15]);
    expect(times).toContain(0);
  });

  test('draws the choices that a row stands for one by one', () => {
    const data = dataOf([{ count: 500 }, { count: 500 }, { count: 7, segment: 1 }]);
    const counts = resampledCounts(data, unitsOf(data), seededRandom(1));
    expect([counts[0] + counts[1], counts[2]]).toEqual([1000, 7]);
    expect(counts[0]).not.toBe(500);
    expect(Math.abs(counts[0] - 500)).toBeLessThan(80);
  });

  test('draws choices where a segment is one person', () => {
    const data = dataOf(range(10).map((index) => ({ person: index % 2, segment: index % 2 })));
    expect(unitsOf(data)).toMatchObject({ by: 'choice', sizes: [5, 5] });
  });

  test('leaves no segment empty where people are in several', () => {
    const memberships = [[0, 1], [0], [1, 2], [1, 2], [0, 2]];
    const cases = memberships.flatMap((segments, person) =>
      segments.map((segment) => ({ offered: [0, 1], chosen: 0, person, segment })),
    );
    const data = choiceDataOf(['a', 'b'], ['x', 'y', 'z'], cases);
    for (const seed of range(200)) {
      const counts = resampledCounts(data, unitsOf(data), seededRandom(seed));
      expect(new Set(data.segment.filter((_, index) => counts[index] > 0)).size).toBe(3);
    }
  });
});

describe('the folds', () => {
  test('keep each person whole and spread each segment evenly', () => {
    const folds = heldOutCounts(panel, unitsOf(panel), 5, seededRandom(1));
    for (const [...held] of folds) {
      const people = held.slice(0, 20);
      expect(held).toEqual([...people, ...people, ...people]);
      expect([sum(people.slice(0, 5)), sum(people.slice(5))]).toEqual([1, 3]);
    }
  });

  test('hold out every choice once, and split a row of many at random', () => {
    const data = dataOf([{ count: 1000 }, { count: 1 }, { count: 2.5, segment: 1 }]);
    const folds = heldOutCounts(data, unitsOf(data), 4, seededRandom(1));
    expect(range(3).map((index) => sum(folds.map((held) => held[index])))).toEqual([1000, 1, 2.5]);
    expect(new Set(folds.map((held) => held[0])).size).toBeGreaterThan(2);
  });
});
