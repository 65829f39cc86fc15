import { describe, expect, it } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { choiceDataOf } from '#shared/data/choices.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { convertModel, lostInConversion } from '#shared/models/convert.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { MOST_CASES, withoutCases } from '#shared/population/cases.ts';
import { MOST_MEMBERS, pairsOf } from '#shared/population/pairing.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { estimateOf, nest, sfwork, withAttributes } from '#test/support/fitting.ts';
import { fitTrips, MODES, trips } from '#test/support/people.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';

const all = trips(300);
const model = await fitTrips(all);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const close = (shares, digits = 9) =>
  Object.fromEntries(shares.map(([name, share]) => [name, expect.closeTo(share, digits)]));

function meanOver(people, zone, valueOf) {
  const own = people.filter((trip) => trip.zone === zone);
  return sum(own.map((trip) => trip.weight * valueOf(trip))) / sum(own.map(({ weight }) => weight));
}

/** From the printed estimates and the raw trips alone. `optionsOf` says what a trip can choose. */
function byHand(segment, set, optionsOf = (trip) => trip.options, incomeOf = (x) => x) {
  const beta = (name) => estimateOf(model, name, segment).value;
  const weightOf = ({ mode, time, comfort }, { income }) =>
    Math.exp(
      beta(mode) +
        beta('time') * time +
        (comfort === 'high' ? 0 : beta(`comfort=${comfort}`)) +
        (mode === 'Bike' ? 0 : beta(`income:${mode}`) * incomeOf(income)),
    );
  const shareOf = (trip, wanted) => {
    const offered = optionsOf(trip).filter(({ mode }) => set.includes(mode));
    const total = (options) => sum(options.map((each) => weightOf(each, trip)));
    return offered.length && total(offered.filter(({ mode }) => mode === wanted)) / total(offered);
  };
  const { name } = model.segments[segment];
  return close(set.map((mode) => [mode, meanOver(all, name, (trip) => shareOf(trip, mode))]));
}

describe('a prediction over cases', () => {
  it.each([false, true])('equals the observed shares (an option twice: %s)', async (twice) => {
    const people = trips(300, { twice });
    const { segments, market } = predict(await fitTrips(people), MODES);
    for (const { name, probabilities } of segments) {
      const observed = (mode) => meanOver(people, name, ({ chosen }) => +(chosen.mode === mode));
      expect(probabilities).toEqual(
        close(
          MODES.map((mode) => [mode, observed(mode)]),
          6,
        ),
      );
    }
    const walked = people.filter(({ chosen }) => chosen.mode === 'Walk');
    expect(market.probabilities.Walk).toBeCloseTo(sum(walked.map(({ weight }) => weight)) / 450, 6);
  });

  it.skipIf(!hasReferenceData)('equals them on SFWork, where the means do not', async () => {
    const data = sfwork({ split: true });
    const fitted = await fitModel(data, { kind: 'mnl', attributes: ['tvtt', 'cost'], ridge: 0 });
    const prediction = predict(fitted, data.items);
    expect(prediction).toMatchObject({ population: 'cases', absent: 'unavailable', warnings: [] });
    prediction.segments.forEach(({ probabilities }, segment) => {
      const own = data.chosen.filter((_, at) => data.segment[at] === segment);
      const observed = (item) => own.filter((chosen) => chosen === item).length / own.length;
      expect(probabilities).toEqual(
        close(
          data.items.map((name, at) => [name, observed(at)]),
          6,
        ),
      );
    });
    const atMeans = predict(applyScenario(fitted, { population: 'means' }), data.items);
    expect(atMeans.segments[1].probabilities.Walk).toBeCloseTo(0.169, 3);
  });

  it('leaves out what a case was not offered, and says who is left with nothing', () => {
    const prediction = predict(model, ['Car', 'Walk']);
    expect(prediction.segments[1].probabilities).toEqual(byHand(1, ['Car', 'Walk']));
    expect(codes(prediction)).toEqual(['nothing-available']);
  });

  it("gives an absent option the segment's means, and the person's own income", () => {
    const changed = applyScenario(model, {
      absent: 'typical',
      edits: [{ attribute: 'comfort', value: 'low' }],
    });
    const timeOf = (trip, mode) => trip.options.find((each) => each.mode === mode)?.time;
    const meanTime = (mode) =>
      meanOver(
        all.filter((trip) => timeOf(trip, mode)),
        'city',
        (trip) => timeOf(trip, mode),
      );
    const filled = (trip) =>
      MODES.map((mode) => ({ mode, comfort: 'low', time: timeOf(trip, mode) ?? meanTime(mode) }));
    expect(predict(changed, MODES).segments[0].probabilities).toEqual(byHand(0, MODES, filled));
  });

  it('makes each edit in every case, in order', () => {
    const changed = applyScenario(model, {
      edits: [
        { attribute: 'time', item: 'Bus', operation: '*=', value: 1.1 },
        { attribute: 'time', operation: '+=', value: 2 },
        { attribute: 'time', item: 'Car', value: 12 },
        { attribute: 'comfort', item: 'Bike', value: 'MID' },
        { attribute: 'income', operation: '*=', value: 0.5 },
      ],
    });
    const edited = (trip) =>
      trip.options.map(({ mode, time, comfort }) => ({
        mode,
        time: mode === 'Car' ? 12 : time * (mode === 'Bus' ? 1.1 : 1) + 2,
        comfort: mode === 'Bike' ? 'mid' : comfort,
      }));
    const reread = parseModelFile(formatModelFile(changed), 'm.json');
    const expected = byHand(0, MODES, edited, (income) => income / 2);
    expect(predict(reread, MODES).segments[0].probabilities).toEqual(expected);
  });

  it.each([
    [{ attribute: 'income', item: 'Bus', value: 1 }, 'describes the person'],
    [{ attribute: 'comfort', operation: '*=', value: 2 }, 'holds levels'],
    [{ attribute: 'comfort', value: 'plush' }, 'no level "plush"'],
  ] as const)('refuses the edit %j', (edit, message) => {
    expect(() => applyScenario(model, { edits: [edit] })).toThrow(message);
  });

  it('stands at the means without cases, and warns unless that was asked for', () => {
    const asked = predict(applyScenario(model, { population: 'means' }), MODES);
    const shared = predict(withoutCases(model), MODES);
    expect(shared.segments).toEqual(asked.segments);
    expect([asked.population, codes(asked), codes(shared)]).toEqual(['means', [], ['at-means']]);
    expect(formatModelFile(withoutCases(model))).not.toContain('"cases"');
    expect(() => applyScenario(withoutCases(model), { population: 'cases' })).toThrow('no cases');
  });

  it('is the same in another kind of model, or says what was lost', () => {
    const { probabilities } = predict(model, MODES).segments[0];
    for (const kind of ['cdm', 'nl'] as const) {
      const [converted] = predict(convertModel(model, kind), MODES).segments;
      expect(converted.probabilities).toEqual(close(Object.entries(probabilities)));
    }
    const aspects = parseModelFile(formatModelFile(convertModel(model, 'eba')), 'm.json');
    expect(lostInConversion(model, aspects)).toEqual([expect.stringContaining('holds no cases')]);
  });
});

it.each([
  { kind: 'mnl' },
  { kind: 'cdm', rank: 'full', ridge: 0.1 },
  { kind: 'nl', tree: [nest('Own', 'Bike', 'Walk'), nest('Motor', 'Bus', 'Car')], ridge: 0.1 },
])('every goal is proved over the cases of a $kind', async (settings) => {
  const fitted = await fitTrips(trips(60), settings);
  const prices = MODES.map((item, at) => ({ item, price: at }));
  for (const goal of [
    { objective: 'agreement', base: ['Bike', 'Bus'] },
    { objective: 'promotion', base: ['Bike', 'Bus'], target: 'Bike' },
    { objective: 'revenue', base: ['Bike'], prices },
  ]) {
    const [found, listed] = await Promise.all(
      ['exact', 'exhaustive'].map((solver) =>
        solve(fitted, problemSchema.parse(goal), solverSettingsSchema.parse({ solver })),
      ),
    );
    const value = expect.closeTo(Number(listed.value), 6);
    expect(found).toMatchObject({ status: 'optimal', value, population: 'cases' });
  }
});

it('samples very many cases by weight, the same each time, and gives the error', async () => {
  const random = seededRandom(5);
  const costs = range(MOST_CASES + 5000).map(() => 4 * random());
  // Dear trips count far more, so an unweighted sample would be far off.
  const cases = costs.map((cost) => ({
    offered: [0, 1],
    chosen: Number(random() < 1 / (1 + Math.exp(cost - 2))),
    weight: cost,
  }));
  const data = withAttributes(choiceDataOf(['A', 'B'], ['all'], cases), {
    cost: (choice, item) => item * costs[choice],
  });
  const fit = () => fitModel(data, { kind: 'mnl', attributes: ['cost'], ridge: 0 });
  const prediction = predict(await fit(), ['A', 'B']);
  const observed = sum(cases.map(({ chosen, weight }) => chosen * weight)) / sum(costs);
  expect(codes(prediction)).toEqual(['cases-sampled']);
  expect(prediction.sample).toMatchObject({ of: 25_000, standardError: expect.closeTo(0.0035, 4) });
  expect(Math.abs(prediction.market.probabilities.B - observed)).toBeLessThan(0.0035);
  expect(predict(await fit(), ['A', 'B'])).toEqual(prediction);
});

it('pairs many draws with many cases so that each keeps its whole weight', () => {
  const weights = range(700).map((at) => 1 + (at % 3));
  const pairs = pairsOf(
    weights,
    range(500).map((index) => ({ index, weight: 1 / 500 })),
  );
  const totals = (keyOf) =>
    [...Map.groupBy(pairs, keyOf)].map(([key, own]) => [key, sum(own.map(({ weight }) => weight))]);
  expect(pairs.length).toBeLessThanOrEqual(MOST_MEMBERS);
  expect(Object.fromEntries(totals(({ index }) => index))).toEqual(
    close(range(500).map((index) => [index, 1 / 500])),
  );
  expect(Object.fromEntries(totals(({ at }) => at))).toEqual(
    close(weights.map((weight, at) => [at, weight / sum(weights)])),
  );
});

it.each([
  [(file) => file.cases[0].weights.pop(), 'cases[0].weights'],
  [(file) => file.cases[1].columns[0].values.pop(), 'cases[1].columns'],
  [(file) => file.cases[0].sets[0].push(4), 'cases[0].sets'],
  [(file) => (file.cases[0].faced[0] = 99), 'cases[0].faced'],
  [(file) => (file.segments[1].cases = 2), 'segments[1].cases'],
  [(file) => delete file.utility, 'cases need "utility"'],
])('refuses damaged cases, and names the place (%#)', (damage, place) => {
  const file = JSON.parse(formatModelFile(model));
  damage(file);
  expect(() => parseModelFile(JSON.stringify(file), 'm.json')).toThrow(place);
});
