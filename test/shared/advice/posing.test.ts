// Which questions are answered, and what a refusal says.
import { expect, test } from 'vitest';
import { assess } from '#shared/advice/assessment.ts';
import { prepare, solve } from '#shared/advice/solve.ts';
import { poseSweep, sweepPlanSchema } from '#shared/advice/sweep.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import '#test/support/evenness-goal.ts';
import { fitTrips, trips } from '#test/support/people.ts';
import { modelOf } from '#test/support/random-models.ts';

const by = (solver: string) => solverSettingsSchema.parse({ solver });

const shop = modelOf('mnl', {
  items: ['Rival', 'None', 'Cheap', 'Dear'],
  segments: [
    { name: 'loyal', utilities: [null, null, 0, 0] },
    { name: 'fickle', utilities: [0, 0, 0, 0] },
  ],
});
const revenue = {
  objective: 'revenue',
  prices: [
    { item: 'Cheap', price: 1 },
    { item: 'Dear', price: 6 },
  ],
};

test.each(['auto', 'exact', 'exhaustive'])(
  '%s finds the most revenue where a segment never chooses from the base',
  async (solver) => {
    const problem = problemSchema.parse({ ...revenue, base: ['Rival', 'None'] });
    // The loyal all pay 6, and a third of the fickle do: (6 + 2) / 2.
    expect(await solve(shop, problem, by(solver))).toMatchObject({
      status: 'optimal',
      added: ['Dear'],
      value: expect.closeTo(4, 12),
      baseline: 0,
    });
  },
);

test('a sweep leaves such a base out only for a goal that needs one', () => {
  const pairsFor = (goal: object) =>
    poseSweep(shop, sweepPlanSchema.parse({ ...goal, bases: 'pairs' }), by('auto')).posed.length;
  expect([pairsFor(revenue), pairsFor({ objective: 'agreement' })]).toEqual([6, 5]);
});

test.each(['approx', 'miblp'])(
  '%s names what it cannot serve in a model with cases',
  async (solver) => {
    const model = await fitTrips(trips(300));
    const agreement = problemSchema.parse({ base: ['Bus', 'Car'], objective: 'agreement' });
    expect(() => prepare(model, agreement, by(solver))).toThrow(
      expect.objectContaining({
        message: expect.stringContaining("the mean over a segment's cases"),
        remedies: [expect.objectContaining({ setting: 'population', value: 'means' })],
      }),
    );
    const atMeans = applyScenario(model, { population: 'means' });
    expect(() => prepare(atMeans, agreement, by(solver))).not.toThrow();
    const share = problemSchema.parse({ base: ['Car'], objective: 'share', targets: ['Bus'] });
    expect(() => prepare(model, share, by(solver))).toThrow('not share');
  },
);

test('a goal that reads the added options is not said to count the base alone', async () => {
  const problem = problemSchema.parse({ objective: 'evenness', base: ['Cheap'] });
  const { warnings } = await solve(shop, problem, by('auto'));
  expect(warnings.find(({ code }) => code === 'base-share-low')?.message).toBe(
    'Only 25.0% of the segment "fickle" would choose a base option.',
  );
});

test.each([[['Car']], [[]]])(
  'with the base %j and nothing of ours, no gain is a move between our own',
  async (base) => {
    // Some of the cases have no car, and so had nothing to choose.
    const model = await fitTrips(trips(300));
    const problem = problemSchema.parse({
      objective: 'revenue',
      base,
      prices: [{ item: 'Bus', price: 2 }],
    });
    const { sources, value } = assess(model, problem, ['Bus']);
    expect(sources?.map(({ amount }) => amount)).toEqual([expect.closeTo(value, 12), 0]);
  },
);
