// Small revenue problems are enumerated, so these switch that off to reach the Lagrangian bound.
import { MIXED } from '#test/support/mixed-family.ts';
import { expect, test } from 'vitest';
import { createInstance } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import { familyOf, type ChoiceModel } from '#shared/families/index.ts';
import { EarningsRelaxation } from '#shared/families/mnl/solving/earnings/relaxation.ts';
import { BRANCH_LIMITS } from '#shared/optimization/limits.ts';
import { marketOf, marketPredictors, unmixed } from '#shared/families/mnl/solving/market/market.ts';
import { EARNINGS } from '#shared/goals/revenue/measure.ts';
import { mixPredictors } from '#shared/models/mixture.ts';
import { Search, statusOf } from '#shared/optimization/search.ts';
import { exact } from '#shared/optimization/solvers/exact/index.ts';
import { assortmentsIn, poseAssortment } from '#test/support/assortments.ts';
import { seeds } from '#test/support/random-cases.ts';
import { enumerate, settingsOf, tickingClock } from '#test/support/random-problems.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';
import { randomCase } from './cases.ts';

function mixtureOf(model: ChoiceModel) {
  const mixture = familyOf(model).members?.(model).mixture ?? unmixed(model);
  return mixture.model.kind === 'mnl' ? mixture : null;
}

test.each(['mnl', MIXED].flatMap((kind) => EARNINGS.map((goal) => [kind, goal])))(
  'tolls alone prove the enumerated best under %s for %s',
  (kind, objective) => {
    let branched = 0;
    for (const seed of seeds(120)) {
      const { model, problem } = randomCase(kind, objective, 4e6 + seed, 10);
      const [instance, mixture] = [createInstance(model, problem), mixtureOf(model)];
      const market = mixture && marketOf(mixture);
      if (!market || instance.conflict !== null) continue;
      const make = (search, branch) => new EarningsRelaxation(market, search, branch, 0);
      const expertise = { relaxations: [{ measures: EARNINGS, honours: BRANCH_LIMITS, make }] };
      const allowed = enumerate(model, problem);
      const least = allowed.at(0)?.loss ?? Infinity;
      // A search that must beat a value just short of the best loses it to any bound that is too high.
      for (const run of [
        { above: 1e-9 },
        { above: 0.1 },
        { timeLimit: 0.004 },
        { tolerance: 0.05 },
      ]) {
        const where = `seed ${seed}, ${JSON.stringify(run)}`;
        const search = new Search(instance, settingsOf({ tolerance: 0, ...run }), {
          now: tickingClock(),
        });
        search.bestLoss = least + (run.above ?? Infinity);
        if (run.above === 1e-9) search.offer = refusingGreedy(search);
        const { proof } = exact.run(search, expertise);
        expect(search.lossBound, where).toBeLessThanOrEqual(least + 1e-11);
        if (run.timeLimit) continue;
        expect(statusOf(search, proof), where).toBe(allowed.length > 0 ? 'optimal' : 'infeasible');
        expect(search.bestLoss, where).toBeLessThanOrEqual(least + (run.tolerance ?? 0) + 1e-11);
        branched += Number(search.best !== null);
      }
    }
    expect(branched).toBeGreaterThan(60);
  },
);

/** Greedy would hand the search its answer before any bound was tried. */
function refusingGreedy(search: Search) {
  const offer = search.offer.bind(search);
  search.wouldKeep = function (extras, loss) {
    return isOffering && Search.prototype.wouldKeep.call(this, extras, loss);
  };
  let isOffering = false;
  return (extras: readonly number[]) => {
    isOffering = true;
    const kept = offer(extras);
    isOffering = false;
    return kept;
  };
}

test("a market's quick means are those of its members' own probabilities", () => {
  let compared = 0;
  for (const seed of seeds(40)) {
    const { model, random } = randomCase(MIXED, 'share', seed);
    const mixture = mixtureOf(model);
    const market = mixture && marketOf(mixture);
    if (!market) continue;
    const set = [...model.items.keys()].filter(() => random() < 0.6);
    const plain = mixPredictors(familyOf(mixture.model).predictors(mixture.model), mixture);
    marketPredictors(market).forEach((predictor, segment) => {
      const expected = [...plain[segment](set)].map((value) => expect.closeTo(value, 10));
      expect([...predictor(set)]).toEqual(expected);
      compared++;
    });
  }
  expect(compared).toBeGreaterThan(20);
});

test.skipIf(!hasReferenceData)(
  'the public assortments are proved at their known best',
  async () => {
    for (const assortment of assortmentsIn('public')) {
      const { model, problem } = poseAssortment(assortment);
      const { status, value } = await solve(model, problem, settingsOf());
      expect(status).toBe('optimal');
      expect(Math.abs(value - assortment.best), assortment.name).toBeLessThan(1e-6);
    }
  },
);
