// Cases together with classes, draws, simulations and refits.
import { expect, it } from 'vitest';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { families, predictorsOf } from '#shared/families/index.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import { predict } from '#shared/models/predict.ts';
import { withoutCases } from '#shared/population/cases.ts';
import { tastesOf } from '#shared/population/members.ts';
import { withoutProducts, withProducts } from '#shared/population/products.ts';
import { applyScenario, askedAs } from '#shared/population/scenario.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { estimateOf } from '#test/support/fitting.ts';
import { fitHeadphones, fitTrips, MODES, trips } from '#test/support/people.ts';

const values = { brand: 'Duet', style: 'In-ear', noise: 'Off', battery: 20, price: 120 };

it('latent classes share one list of cases, and each values a product in its own way', async () => {
  const model = withProducts(await fitHeadphones({ classes: 2 }), [{ name: 'A', values }]);
  expect([model.cases?.length, model.segments.map(({ cases }) => cases)]).toEqual([1, [0, 0]]);
  const { segments, market } = predict(model, ['A', 'None']);
  const [first, second] = segments.map(({ probabilities }) => probabilities.A);
  expect(Math.abs(first - second)).toBeGreaterThan(0.01);
  const share = Number(model.segments[0].share);
  expect(market.probabilities.A).toBeCloseTo(share * first + (1 - share) * second, 9);
});

it("a mixed logit's share is the mean over its draws and its cases", async () => {
  const mnl = await fitTrips(trips(900));
  const random = [{ name: 'time', distribution: 'normal' as const, sd: 0.08 }];
  const fixed = families.mixed.fromMnl(mnl as never);
  const model = {
    ...fixed,
    draws: 100,
    segments: fixed.segments.map((own) => ({ ...own, random })),
  };
  const { mixture } = tastesOf(families.mixed, model);
  const byDraw = mixture.segments[0].map(({ index }) => {
    const one = { ...mnl, segments: [{ ...mixture.model.segments[index], cases: 0 }] };
    return predict(one as never, MODES).segments[0].probabilities.Walk;
  });
  // 600 cases by 100 draws are past the most members, so each case meets only some of the draws.
  expect(predict(model, MODES).segments[0].probabilities.Walk).toBeCloseTo(sum(byDraw) / 100, 2);
});

it('a mixed logit gives products every draw, however many cases there are', async () => {
  const mnl = withProducts(await fitHeadphones(), [{ name: 'A', values }]);
  const random = [{ name: 'price', distribution: 'normal' as const, sd: 0.01 }];
  const fixed = families.mixed.fromMnl(mnl as never);
  const model = { ...fixed, draws: 200, segments: [{ ...fixed.segments[0], random }] };
  const set = ['A', 'None'].map((name) => model.items.indexOf(name));
  const [withCases, without] = [model, withoutCases(model)].map((each) =>
    predictorsOf(each)[0](set),
  );
  expect(withCases[0]).toBeCloseTo(without[0], 9);
});

it('a simulation keeps the cases, so that a fit to it finds the coefficients again', async () => {
  const model = await fitTrips(trips(600, { twice: true }));
  const data = simulate(model, { choices: 9000 });
  const terms = { attributes: ['time', 'comfort'], byItem: ['income'], reference: 'Bike' };
  const again = await fitModel(data, { kind: 'mnl', ridge: 0, ...terms });
  for (const segment of range(2)) {
    for (const name of ['time', 'comfort=low', 'income:Car', 'Bus']) {
      const { value, standardError } = estimateOf(again, name, segment);
      expect(Math.abs(value - estimateOf(model, name, segment).value)).toBeLessThan(
        3.5 * Number(standardError),
      );
    }
  }
  expect(simulate(model, { sets: 'random' }).attributes).toEqual([]);
});

it('a refit to the same data, asked the same, gives the same shares', async () => {
  const model = await fitTrips(trips(300));
  const data = simulate(model, { choices: 900 });
  const settings = { kind: 'mnl' as const, attributes: ['time', 'comfort'], byItem: ['income'] };
  const asked = applyScenario(await fitModel(data, settings), {
    products: [{ name: 'Tram', like: 'Car', values: { time: 15, comfort: 'low' } }],
    edits: [{ attribute: 'time', item: 'Bus', operation: '*=', value: 0.5 }],
    absent: 'typical',
  });
  const refit = (await createRefitter(data, settings)).refit({ from: withoutProducts(asked) });
  const [before, after] = [asked, askedAs(asked, refit.model)].map((each) =>
    Object.values(predict(each, asked.items).market.probabilities),
  );
  expect(after).toEqual(before.map((share) => expect.closeTo(share, 6)));
});
