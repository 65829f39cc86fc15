// Expected values come from enumerating every allowed set.
import { describe, expect, test } from 'vitest';
import { range } from '#shared/support/numbers.ts';
import { assess } from '#shared/advice/assessment.ts';
import { findInsights, type Insights } from '#shared/advice/insights.ts';
import type { Result } from '#shared/optimization/result.ts';
import { solve } from '#shared/advice/solve.ts';
import { kindsAndObjectives, randomCases, type RandomCase } from '#test/support/random-cases.ts';
import { settingsOf, tickingClock } from '#test/support/random-problems.ts';

const TOLERANCE = 1e-6;

function checkFrontier({ frontier = [] }: Insights, { allowed, lossOf, sign, where }: RandomCase) {
  for (const { size, added, value, status, bound } of frontier) {
    const bestLoss = allowed.find((set) => set.added.length <= size)?.loss ?? Infinity;
    if (bound !== null) expect(sign * bound, where).toBeLessThanOrEqual(bestLoss);
    if (status === 'infeasible') expect(bestLoss, where).toBe(Infinity);
    if (status === 'optimal') expect(lossOf(added) - bestLoss, where).toBeLessThan(TOLERANCE);
    if (added === null) continue;
    expect(added.length, where).toBeLessThanOrEqual(size);
    expect(sign * (value ?? NaN), where).toBe(lossOf(added));
  }
}

function checkRunnersUp({ runnersUp = [] }: Insights, result: Result, given: RandomCase) {
  const { allowed, lossOf, sign, where } = given;
  const listed = new Set([result.added?.join()]);
  for (const { added, value, proved } of runnersUp) {
    expect(listed, where).not.toContain(added.join());
    expect(sign * value, where).toBe(lossOf(added));
    const next = allowed.find((set) => !listed.has(set.added.join()));
    if (proved) expect(lossOf(added) - (next?.loss ?? NaN), where).toBeLessThan(TOLERANCE);
    listed.add(added.join());
  }
}

function checkReach({ reach = [] }: Insights, given: RandomCase) {
  const { model, problem, allowed, lossOf, where } = given;
  const wins = (added: string[], segment: number) =>
    assess(model, problem, added).segments[segment].after.favourite === problem.target;
  reach.forEach(({ reach, added }, segment) => {
    if (reach === 'winnable') {
      expect(lossOf(added), where).toBeLessThan(Infinity);
      expect(wins(added ?? [], segment), where).toBe(true);
    }
    if (reach === 'unwinnable')
      expect(
        allowed.some((set) => wins(set.added, segment)),
        where,
      ).toBe(false);
  });
}

describe.each(kindsAndObjectives)('under %s for %s', (kind, objective) => {
  const insightsOn = async (given: RandomCase, timeLimit?: number) => {
    const { model, problem, seed } = given;
    const result = await solve(
      model,
      problem,
      settingsOf({ solver: seed % 4 ? 'auto' : 'greedy' }),
    );
    const check = (insights: Insights) => {
      checkFrontier(insights, given);
      checkRunnersUp(insights, result, given);
      checkReach(insights, given);
    };
    const settings = settingsOf(timeLimit ? { timeLimit } : {});
    const insights = findInsights(model, problem, settings, result, {
      now: timeLimit ? tickingClock() : () => 0,
      runnerUpCount: 3,
      onProgress: check,
    });
    check(insights);
    const { frontier = [], runnersUp = [], reach = [] } = insights;
    const isProved =
      frontier.every(({ status }) => status === 'optimal' || status === 'infeasible') &&
      runnersUp.every(({ proved }) => proved) &&
      reach.every((segment) => segment.reach !== 'unknown');
    return { result, frontier, runnersUp, reach, isProved };
  };

  test('with time, the insights are whole, right and proved', async () => {
    for (const given of randomCases(kind, objective, 20)) {
      const { model, problem, allowed, lossOf, bestLoss, where } = given;
      const { result, frontier, runnersUp, reach, isProved } = await insightsOn(given);
      expect(isProved, where).toBe(true);
      expect(reach, where).toHaveLength(problem.target ? model.segments.length : 0);
      expect(runnersUp, where).toHaveLength(result.added ? Math.min(3, allowed.length - 1) : 0);
      expect(frontier.length > 0, where).toBe(allowed.length > 0);
      if (allowed.length === 0) continue;
      const required = problem.constraints.require?.length ?? 0;
      const sizes = frontier.map(({ size }) => size - required);
      expect(sizes, where).toEqual(range(frontier.length));
      expect(lossOf(frontier[frontier.length - 1].added) - bestLoss, where).toBeLessThan(TOLERANCE);
    }
  });

  test('short of time, they claim no more than is true', async () => {
    const proofs = [];
    for (const given of randomCases(kind, objective, 15))
      proofs.push((await insightsOn(given, 0.01 * (1 + (given.seed % 7)))).isProved);
    expect(proofs).toContain(false);
  });
});
