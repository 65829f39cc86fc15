// Every goal under every family and limit, those that exist only in tests included. The expected
// values come from the model's probabilities and the limits as the manual words them, by name.
import '#test/support/inattentive-family.ts';
import '#test/support/mixed-family.ts';
import '#test/support/evenness-goal.ts';
import { describe, expect, test } from 'vitest';
import { assess } from '#shared/advice/assessment.ts';
import { describeResult } from '#shared/advice/headline.ts';
import { findInsights } from '#shared/advice/insights.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import { modelKinds, predictorsOf, type ChoiceModel } from '#shared/families/index.ts';
import { goalNames, goalOf } from '#shared/goals/index.ts';
import { solverNames, type Problem } from '#shared/optimization/problem.ts';
import { InputError } from '#shared/support/errors.ts';
import { sum } from '#shared/support/numbers.ts';
import { seeds } from '#test/support/random-cases.ts';
import { enumerate, settingsOf, subsetsOf, tickingClock } from '#test/support/random-problems.ts';
import { randomCase } from './solvers/exact/cases.ts';

const slackOf = ({ prices = [] }: Problem) =>
  1e-11 * Math.max(1, ...prices.map(({ price }) => Math.abs(price)));

function sharesOf(model: ChoiceModel, menu: string[]) {
  const set = menu.map((name) => model.items.indexOf(name));
  return predictorsOf(model).map((predictor) => [...predictor(set)].map(Math.exp));
}

function keepsToLimits(model: ChoiceModel, problem: Problem, extras: string[]) {
  const { base, current = [], constraints: limits } = problem;
  const menu = [...base, ...extras];
  const added = extras.filter((item) => !current.includes(item));
  const removed = current.filter((item) => !menu.includes(item));
  const cost = sum((limits.costs ?? []).map(({ item, cost }) => (added.includes(item) ? cost : 0)));
  return (
    added.length <= (limits.maxAdd ?? Infinity) &&
    removed.length <= (limits.maxRemove ?? Infinity) &&
    added.length + removed.length <= (limits.maxChange ?? Infinity) &&
    cost <= (limits.budget ?? Infinity) &&
    (limits.require ?? []).every((item) => menu.includes(item)) &&
    !(limits.exclude ?? []).some((item) => extras.includes(item)) &&
    (limits.oneOf ?? []).every((group) => group.filter((item) => menu.includes(item)).length < 2) &&
    sharesOf(model, menu).every(
      (own) => sum(own.slice(0, base.length)) >= (limits.minBaseShare ?? 0),
    )
  );
}

test('the allowed sets are those that the limits describe', () => {
  let [allowed, refused] = [0, 0];
  for (const seed of seeds(120)) {
    const { model, problem } = randomCase('mnl', 'revenue', seed);
    const sets = subsetsOf(model.items.filter((item) => !problem.base.includes(item)));
    const expected = sets.filter((extras) => keepsToLimits(model, problem, extras));
    const found = enumerate(model, problem).map(({ extras }) => extras.join());
    expect(found.sort(), `seed ${seed}`).toEqual(expected.map((set) => set.join()).sort());
    allowed += expected.length;
    refused += sets.length - expected.length;
  }
  expect(Math.min(allowed, refused)).toBeGreaterThan(1000);
});

test.each(['revenue', 'share'])('%s is the weighted mean of price × probability', (objective) => {
  for (const seed of seeds(20)) {
    const { model, problem } = randomCase('cdm', objective, seed);
    const weights = model.segments.map(({ weight = 1 }) => weight);
    const priceOf = (name: string) =>
      problem.prices?.find(({ item }) => item === name)?.price ??
      Number(problem.targets?.includes(name) ?? false);
    for (const { extras, value } of enumerate(model, problem).slice(0, 3)) {
      const menu = [...problem.base, ...extras];
      const earned = sharesOf(model, menu).map(
        (own, segment) => weights[segment] * sum(own.map((share, at) => share * priceOf(menu[at]))),
      );
      expect(value).toBeCloseTo(sum(earned) / sum(weights), 9);
      const { sources = [], baseline } = assess(model, problem, extras);
      expect(sum(sources.map(({ amount }) => amount))).toBeCloseTo(value - baseline, 9);
    }
  }
});

describe.each(modelKinds)('under %s', (kind) => {
  test.each(goalNames())('no solver claims more than is true of %s', async (objective) => {
    const { sign } = goalOf({ objective });
    for (const seed of seeds(14)) {
      const { model, problem } = randomCase(kind, objective, 2e6 + seed, 7);
      const allowed = enumerate(model, problem);
      const [slack, least] = [slackOf(problem), allowed.at(0)?.loss ?? Infinity];
      for (const solver of solverNames) {
        if (solver === 'miblp' && seed % 4 > 0) continue;
        const where = `seed ${seed}, ${solver}`;
        const stopsEarly = solver === 'auto' && seed % 4 === 1;
        const settings = settingsOf({
          solver,
          tolerance: 0,
          ...(stopsEarly && { timeLimit: 0.003 }),
        });
        const result = await solve(model, problem, settings, { now: tickingClock() }).catch(
          (error) => {
            if (error instanceof InputError && error.code === 'solver-refused') return error;
            throw error;
          },
        );
        if (result instanceof InputError) {
          expect(['approx', 'miblp'], where).toContain(solver);
          expect(result.message, where).toContain(solver);
          continue;
        }
        if (['auto', 'exact', 'exhaustive'].includes(solver) && !stopsEarly)
          expect(result.status, where).toBe(allowed.length > 0 ? 'optimal' : 'infeasible');
        if (result.bound !== null)
          expect(sign * result.bound, where).toBeLessThanOrEqual(least + slack);
        expect(describeResult(result, { model, problem }).headline).not.toMatch(/NaN|undefined/);
        if (result.added === null) continue;
        const offered = extrasAfter(problem, result)?.sort().join();
        const found = allowed.find(({ extras }) => extras.toSorted().join() === offered);
        expect(found?.value, where).toBe(result.value);
        if (result.status !== 'optimal' || stopsEarly) continue;
        expect(found?.loss, where).toBeLessThanOrEqual(least + slack);
        const asGood = allowed.filter(({ loss }) => loss <= found.loss);
        expect(found?.changes, where).toBe(Math.min(...asGood.map(({ changes }) => changes)));
      }
    }
  });

  test.each(goalNames())(
    'the frontier and runners-up of %s are the enumerated ones',
    async (objective) => {
      const { sign } = goalOf({ objective });
      for (const seed of seeds(5)) {
        const { model, problem } = randomCase(kind, objective, 3e6 + seed, 6);
        const allowed = enumerate(model, problem);
        const settings = settingsOf({ tolerance: 0 });
        const result = await solve(model, problem, settings);
        const { frontier = [], runnersUp = [] } = findInsights(model, problem, settings, result);
        const isNear = (value: number | null, loss = Infinity) =>
          value === null ? loss === Infinity : Math.abs(sign * value - loss) <= slackOf(problem);
        expect(frontier.length > 0).toBe(allowed.length > 0);
        for (const { size, value } of frontier)
          expect(
            isNear(value, allowed.find(({ changes }) => changes <= size)?.loss),
            `seed ${seed}`,
          ).toBe(true);
        expect(
          runnersUp.map(({ value }, rank) => isNear(value, allowed[rank + 1].loss)),
          `seed ${seed}`,
        ).toEqual(allowed.slice(1, 6).map(() => true));
      }
    },
  );
});
