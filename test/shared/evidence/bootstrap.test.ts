import { describe, expect, test } from 'vitest';
import type { ChoiceData } from '#shared/data/choices.ts';
import { drawReplicates, gainOf, type Advice } from '#shared/evidence/bootstrap/replicates.ts';
import { percentiles } from '#shared/evidence/spread.ts';
import { summariseBootstrap } from '#shared/evidence/bootstrap/summarise.ts';
import { bootstrapSettingsSchema } from '#shared/evidence/bootstrap/bootstrap.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import { fitSettingsSchema } from '#shared/fitting/settings.ts';
import { mergeShares } from '#shared/support/work-shares.ts';
import { range } from '#shared/support/numbers.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { problemSchema } from '#shared/optimization/problem.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { townModel } from '#test/support/examples.ts';
import { modelOf } from '#test/support/random-models.ts';

const fit = fitSettingsSchema.parse({ kind: 'mnl' });
const problem = problemSchema.parse({ base: ['Car', 'Bus'], objective: 'agreement' });

async function bootstrap(
  data: ChoiceData,
  given: Partial<Advice>,
  { workShares = 1, ...chosen } = {} as Record<string, number>,
) {
  const settings = bootstrapSettingsSchema.parse({ replicates: 40, ...chosen });
  const { model } = (await createRefitter(data, fit)).refit({});
  const advice = { model, problem, extras: ['Bike'], smaller: [[]], tolerance: 1e-6, ...given };
  const outputs = await Promise.all(
    range(workShares).map((index) =>
      drawReplicates(data, { fit, advice, settings }, { index, count: workShares }),
    ),
  );
  const replicates = mergeShares(outputs.map(({ replicates }) => replicates));
  return summariseBootstrap(advice, settings, outputs[0].sampling, replicates);
}

const widthOf = ({ gain }: Awaited<ReturnType<typeof bootstrap>>) => gain.high - gain.low;

describe('the bootstrap', () => {
  test('takes the 5th value from each end of 200 for a 95% interval', () => {
    expect(percentiles(range(200).toReversed(), 0.95)).toEqual({ low: 4, high: 195 });
  });

  test('gives intervals that cover the true gain about 95% of the time', async () => {
    const truth = gainOf(createInstance(townModel, problem), ['Bike']);
    let covered = 0;
    for (const seed of range(150)) {
      const { gain } = await bootstrap(
        simulate(townModel, { choices: 800, seed }),
        {},
        { replicates: 39, seed },
      );
      covered += Number(gain.low <= truth && truth <= gain.high);
    }
    expect(Math.abs(covered / 150 - 0.95)).toBeLessThan(0.045);
  });

  test('gives the same answer for any number of cores, and another for another seed', async () => {
    const data = simulate(townModel, { choices: 300 });
    const summary = await bootstrap(data, {});
    expect(await bootstrap(data, {}, { workShares: 7 })).toEqual(summary);
    expect((await bootstrap(data, {}, { seed: 2 })).gains).not.toEqual(summary.gains);
  });

  test('is sure of clear advice', async () => {
    const added = ['Bike', 'Tram, fast'];
    const data = simulate(townModel, { choices: 8000 });
    const summary = await bootstrap(data, { extras: added, smaller: [[], ['Tram, fast']] });
    expect(summary).toMatchObject({
      beatsNothing: 1,
      sameSet: 1,
      smallestAsGood: added,
      warnings: [],
    });
    expect(summary.gain.estimate).toBeCloseTo(0.75, 1);
    expect(summary.readings.caveat).toContain('what the data cannot identify');
  });

  test("speaks of what is dropped from today's menu", async () => {
    const prices = [
      { item: 'Bike', price: 10 },
      { item: 'Tram, fast', price: 1 },
    ];
    const summary = await bootstrap(simulate(townModel, { choices: 4000 }), {
      problem: { ...problem, objective: 'revenue', prices, current: ['Tram, fast'] },
      smaller: [['Tram, fast'], ['Bike', 'Tram, fast']],
    });
    expect(summary).toMatchObject({ added: ['Bike'], removed: ['Tram, fast'], sameSet: 1 });
    expect(summary.inclusion[1]).toEqual({
      item: 'Tram, fast',
      share: 0,
      advised: false,
      current: true,
    });
    // The bike alone takes half of the choices, and the tram alone two thirds.
    expect(summary.gain.estimate).toBeCloseTo(10 / 2 - 2 / 3, 0);
    expect(summary.readings.gain).toMatch(
      /^Dropping Tram, fast and adding Bike raises revenue .* beats changing nothing/,
    );
  });

  test('points out a smaller set where an item adds next to nothing, and splits twins', async () => {
    const model = modelOf('mnl', {
      items: ['Car', 'Bus', 'Bike', 'E-bike', 'Horse'],
      segments: [
        { name: 'city', utilities: [0, 1, 2, 2, -2.5] },
        { name: 'suburb', utilities: [1, 0, 2, 2, -2.5] },
      ],
    });
    const data = simulate(model, { choices: 2000 });
    const padded = await bootstrap(data, { extras: ['Bike', 'Horse'], smaller: [[], ['Bike']] });
    expect(padded.frontier[1].shortfall.low).toBeGreaterThan(0);
    expect(padded.smallestAsGood).toEqual(['Bike']);

    const { inclusion } = await bootstrap(data, {
      problem: { ...problem, constraints: { maxAdd: 1 } },
    });
    expect(inclusion.map(({ item }) => item).sort()).toEqual(['Bike', 'E-bike']);
    expect(inclusion[0].share + inclusion[1].share).toBeCloseTo(1);
  });

  test('learns nothing from people who repeat themselves', async () => {
    const once = simulate(townModel, { choices: 600, choicesPerPerson: 1 });
    const repeated = { ...once, count: once.count.map(() => 25) };
    const [single, byPerson, byChoice] = await Promise.all(
      [once, repeated, { ...repeated, person: null }].map((data) => bootstrap(data, {})),
    );
    expect([byPerson.resampledBy, byChoice.resampledBy]).toEqual(['person', 'choice']);
    expect(widthOf(byPerson)).toBeCloseTo(widthOf(single), 2);
    expect(widthOf(byChoice)).toBeLessThan(widthOf(single) / 3);
  });

  test('warns of too few refits and too few choices', async () => {
    const { warnings } = await bootstrap(
      simulate(townModel, { choices: 40 }),
      {},
      { replicates: 10 },
    );
    expect(warnings.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['small-segment', 'few-replicates']),
    );
  });

  test('refuses a model that is not of the data', async () => {
    const model = { ...townModel, items: townModel.items.toReversed() };
    await expect(bootstrap(simulate(townModel), { model })).rejects.toThrow('Fit it again');
  });
});
