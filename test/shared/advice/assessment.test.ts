import { expect, test } from 'vitest';
import { assess, manualResult } from '#shared/advice/assessment.ts';
import { promotionEffects } from '#shared/advice/target-effects.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { evaluate } from '#shared/optimization/instance.ts';
import { townModel } from '#test/support/examples.ts';
import { kindsAndObjectives, randomCases } from '#test/support/random-cases.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf } from '#test/support/random-problems.ts';

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 12));
const town = (constraints = {}) =>
  problemOf({ base: ['Car', 'Bus'], objective: 'agreement', constraints });

test.each(kindsAndObjectives)(
  "under %s for %s, a set's value, standing and contributions are the model's",
  (kind, objective) => {
    for (const { model, problem, random, lossOf, sign, where } of randomCases(
      kind,
      objective,
      30,
    )) {
      const names = model.items.filter((item) => !problem.base.includes(item) && random() < 0.5);
      const instance = createInstance(model, problem);
      const valueOf = (set: string[]) =>
        evaluate(
          instance,
          set.map((item) => model.items.indexOf(item)),
        ).value;
      const assessment = assess(model, problem, names.toReversed());
      expect(assessment, where).toMatchObject({
        added: names,
        value: valueOf(names),
        baseline: valueOf([]),
        allowed: lossOf(names) < Infinity,
      });
      expect(JSON.stringify(assessment.segments), where).not.toMatch(/\[null|,null/);
      expect(assessment.contributions, where).toHaveLength(names.length);
      for (const { item, valueWithout, gain } of assessment.contributions) {
        const without = valueOf(names.filter((other) => other !== item));
        expect(valueWithout, where).toBeCloseTo(without, 10);
        expect(gain, where).toBeCloseTo(sign * (without - assessment.value), 10);
      }
    }
  },
);

test('gives each segment its probabilities before and after', () => {
  const [city] = assess(townModel, town(), ['Bike']).segments;
  expect(city.before).toMatchObject({ probabilities: near(1 / 4, 3 / 4, 0), favourite: 'Bus' });
  expect([...city.after.probabilities, city.after.baseShare]).toEqual(
    near(1 / 8, 3 / 8, 1 / 2, 1 / 2),
  );
});

test('a picked set that breaks limits names each one', () => {
  const problem = town({
    require: ['Tram, fast'],
    exclude: ['Bike'],
    costs: [{ item: 'Bike', cost: 2 }],
    budget: 1,
    minBaseShare: 0.6,
  });
  expect(assess(townModel, problem, ['Bike']).brokenLimits).toEqual([
    'The set must include "Tram, fast".',
    'The set must not include "Bike".',
    'The set costs 2, which is over the budget of 1.',
    'The base options keep less than 60.0% of the choices of "city" and "suburb".',
  ]);
  expect(manualResult(townModel, town({ maxAdd: 0 }), ['Bike'])).toMatchObject({
    status: 'unknown',
    explanation: 'The set adds 1 option, and the limit is 0.',
  });
  expect(() => assess(townModel, town(), ['Car'])).toThrow('"Car" is in the base set');
});

test('in Promotion, says what each item does for the target in each segment', () => {
  const pulls = [0, 0, 1.5, 0.25, -2, 0].map((onTarget) => [onTarget, 0, 0, 0, 0, 0]);
  const model = modelOf('cdm', {
    items: ['T', 'R', 'strong', 'weak', 'bad', 'idle'],
    segments: [1, -1].map((rival) => ({
      name: `${rival}`,
      utilities: [0, rival, 0, 0, 0, 0],
      pulls,
    })),
  });
  const problem = problemOf({ base: ['T', 'R'], objective: 'promotion', target: 'T' });
  const effects = promotionEffects(model, problem, ['strong']);
  expect(effects.map(({ segments }) => segments.map(({ effect }) => effect))).toEqual([
    ['wins', 'helps'],
    ['helps', 'helps'],
    ['loses', 'hurts'],
    ['none', 'none'],
  ]);
  expect(effects.map(({ segments }) => segments[0].change)).toEqual(near(1.5, 0.25, -2, 0));
  const outcomes = (added: string) =>
    assess(model, problem, [added]).segments.map(({ outcome }) => outcome);
  expect([...outcomes('strong'), ...outcomes('bad')]).toEqual(['won', 'kept', 'missed', 'lost']);
});
