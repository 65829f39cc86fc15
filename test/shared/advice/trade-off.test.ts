import { expect, test } from 'vitest';
import { findInsights } from '#shared/advice/insights.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import { besideAnswer } from '#shared/advice/words.ts';
import { modelKinds, predictorsOf, type ChoiceModel } from '#shared/families/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { randomModel } from '#test/support/random-models.ts';
import { problemOf, settingsOf, subsetsOf } from '#test/support/random-problems.ts';

const SLACK = 2e-6;

/** From the model's probabilities alone. */
function outcomeOf(model: ChoiceModel, { base, prices = [] }: Problem, extras: string[]) {
  const menu = [...base, ...extras];
  const weights = model.segments.map(({ weight }) => weight ?? 1);
  const priced = menu.map((name) => prices.find(({ item }) => item === name)?.price ?? 0);
  let [revenue, share] = [0, 0];
  predictorsOf(model).forEach((predictor, segment) =>
    predictor(menu.map((name) => model.items.indexOf(name))).forEach((log, place) => {
      const part = (Math.exp(log) * weights[segment]) / sum(weights);
      revenue += part * priced[place];
      if (priced[place] !== 0) share += part;
    }),
  );
  return { revenue, share };
}

async function tradeOffOf(model: ChoiceModel, seed: number, constraints = {}) {
  const random = seededRandom(seed);
  const [outside, today] = model.items;
  const prices = model.items.slice(1).map((item) => ({ item, price: 10 * random() - 2 }));
  const asked = { base: [outside], current: [today], objective: 'revenue', prices, constraints };
  const [problem, settings] = [problemOf(asked), settingsOf({ tolerance: 1e-6, timeLimit: 600 })];
  const result = await solve(model, problem, settings);
  const found = findInsights(model, problem, settings, result, { wanted: ['tradeOff'] });
  const points = found.tradeOff ?? [];
  for (const point of points) {
    const { revenue, share } = outcomeOf(model, problem, extrasAfter(problem, point));
    expect(point).toMatchObject({
      revenue: expect.closeTo(revenue, 9),
      share: expect.closeTo(share, 9),
      status: 'optimal',
    });
  }
  const all = (): ReturnType<typeof outcomeOf>[] =>
    subsetsOf(model.items.slice(1)).map((extras) => outcomeOf(model, problem, extras));
  return { points, covers: found.tradeOffCovers, all };
}

test.each(modelKinds)('%s: of few sets, the whole Pareto front is given', async (kind) => {
  for (const seed of [1, 2, 3]) {
    const model = randomModel(kind, seededRandom(seed), { items: 7, segments: 2 });
    const { points, covers, all } = await tradeOffOf(model, seed);
    expect(covers).toBe('every-set');
    for (const set of all()) {
      const leads = points.map((point) => [point.revenue - set.revenue, point.share - set.share]);
      expect(leads.some((lead) => Math.min(...lead) > -1e-9)).toBe(true);
      expect(leads.some((lead) => Math.max(...lead) < -1e-9)).toBe(false);
    }
  }
});

test('of many sets, none lies above the line through the corners', async () => {
  const model = randomModel('mnl', seededRandom(4), { items: 16, segments: 2 });
  const { points, covers, all } = await tradeOffOf(model, 4);
  expect(covers).toBe('corners');
  expect(points.length).toBeGreaterThan(3);
  const sets = all();
  points.slice(1).forEach((larger, index) => {
    const [lost, won] = [
      points[index].revenue - larger.revenue,
      larger.share - points[index].share,
    ];
    const worth = (set: (typeof sets)[0]) => (won * set.revenue + lost * set.share) / (lost + won);
    expect(sets.filter((set) => worth(set) > worth(larger) + SLACK)).toEqual([]);
  });
});

test('a runner-up that is ahead within the tolerance ties with the answer', () => {
  const sets = [4.5, 4.0000005, 3].map((value) => ({ added: [], value, proved: true }));
  const answer = { objective: 'revenue', value: 4, status: 'feasible' } as const;
  expect(besideAnswer(sets, answer, 1e-6)).toMatchObject([
    { value: 4.5, standing: 'beats' },
    { value: 4, standing: 'ties' },
    { value: 3, standing: 'trails' },
  ]);
});
