import { describe, expect, test } from 'vitest';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { standardDeviation } from '#shared/evidence/spread.ts';
import { predictorsOf, type ChoiceModel } from '#shared/families/index.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { convertModel } from '#shared/models/convert.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { shapeOf } from '#shared/models/tree.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { refitsOf, whyNoRefits } from '#shared/refits/index.ts';
import { pack, unpack } from '#shared/refits/packing.ts';
import { mean, range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { fitTrips, trips } from '#test/support/people.ts';
import { randomModel } from '#test/support/random-models.ts';

const sharesOver = (model: ChoiceModel, set: number[]) =>
  refitsOf(model).all.map(({ predictors }) => Math.exp(predictors[0](set)[0]));
const reread = (model: ChoiceModel) => parseModelFile(formatModelFile(model), 'model.json');
const truthOf = (kind, items = 4) => randomModel(kind, seededRandom(3), { items, segments: 1 });

test('packing keeps four digits of a range, and of a positive number however small', () => {
  const refits = [
    [-2, 1e-12, 0],
    [0.1234, 1e-3, 0],
    [3, 1e6, 0],
  ];
  const [, middle] = unpack(pack(refits), 3, 3);
  expect(middle[0]).toBeCloseTo(0.1234, 3);
  expect(middle[1] / 1e-3).toBeCloseTo(1, 3);
  expect(middle[2]).toBe(0);
  expect(unpack(pack(refits), 3, 4)).toBeNull();
});

test.each([
  ['mnl', {}],
  ['cdm', { rank: 2 }],
  ['cdm', { rank: 'full', ridge: 0 }],
  ['nl', {}],
  ['nl-iv', {}],
  ['eba', {}],
] as const)('%s %o: the refits spread no wider than a raw share would', async (kind, more) => {
  const truth = truthOf(kind);
  const set = [0, 1, 2, 3];
  const sets = [truth.items, ...range(4).map((left) => truth.items.toSpliced(left, 1))];
  const { tree } = truth.segments[0];
  const structure = { tree: tree && shapeOf(tree), aspects: truth.aspects };
  const data = simulate(truth, { choices: 2000, sets });
  const model = reread(await fitModel(data, { kind, ...structure, ...more }, { starts: 1 }));
  const share = Math.exp(predictorsOf(model)[0](set)[0]);
  const shares = sharesOver(model, set);
  // The set itself was faced 400 times, and no model can know more than all 2,000 choices tell.
  const errorAt = (choices: number) => Math.sqrt((share * (1 - share)) / choices);
  expect(standardDeviation(shares)).toBeGreaterThan(0.6 * errorAt(2000));
  expect(standardDeviation(shares)).toBeLessThan(1.4 * errorAt(400));
  expect(mean(shares)).toBeCloseTo(share, 1);
});

test('people who repeat themselves count once', async () => {
  const data = simulate(truthOf('mnl'), { choices: 400 });
  const repeated = { ...data, count: data.count.map(() => 9) };
  const byPerson = { ...repeated, person: Uint32Array.from(range(400)) };
  const [once, ninefold, people] = await Promise.all(
    [data, repeated, byPerson].map(async (own) =>
      standardDeviation(sharesOver(await fitModel(own, { kind: 'mnl' }), [0, 1])),
    ),
  );
  expect(ninefold / once).toBeCloseTo(1 / 3, 1);
  expect(people / once).toBeCloseTo(1, 0.4);
});

test("a class's share varies over the refits, and its weight with it", async () => {
  const truth = randomModel('mnl', seededRandom(5), { items: 5, segments: 2 });
  const drawn = simulate(truth, { choices: 3000, choicesPerPerson: 15 });
  const data = { ...drawn, segments: ['All'], segment: drawn.segment.map(() => 0) };
  const model = reread(await fitModel(data, { kind: 'mnl', classes: 2 }, { starts: 2 }));
  const parts = refitsOf(model).all.map(({ model: { segments } }) => {
    return segments[0].weight / sum(segments.map(({ weight }) => weight));
  });
  const ratio = standardDeviation(parts) / model.fit.segments[0].shareStandardError;
  expect(ratio).toBeCloseTo(1, 0.2);
});

describe('with attributes', async () => {
  const model = await fitTrips(trips(300));

  test('the refits follow a changed attribute and a new product, over the cases', () => {
    const edits = [{ attribute: 'time', item: 'Bus', operation: '+=' as const, value: 10 }];
    const products = [{ name: 'Tram', values: { time: 12, comfort: 'high' } }];
    const asked = reread(applyScenario(model, { edits, products }));
    for (const set of [
      [1, 0],
      [4, 0, 1],
    ]) {
      const shares = sharesOver(asked, set);
      expect(mean(shares)).toBeCloseTo(Math.exp(predictorsOf(asked)[0](set)[0]), 1.3);
      expect(standardDeviation(shares)).toBeGreaterThan(0.01);
    }
  });

  test('a mixed logit has them too', async () => {
    const mixed = reread(await fitTrips(trips(200), { random: ['time'], draws: 30 }));
    const shares = sharesOver(mixed, [0, 1]);
    expect(mean(shares)).toBeCloseTo(Math.exp(predictorsOf(mixed)[0]([0, 1])[0]), 1);
    expect(standardDeviation(shares)).toBeGreaterThan(0.01);
  });

  test('the same seed keeps the same refits', async () => {
    expect((await fitTrips(trips(300))).evidence).toEqual(model.evidence);
  });

  test('a model without them says why', async () => {
    const edited = structuredClone(model);
    edited.segments[1].utilities[2] += 1e-4;
    for (const other of [edited, convertModel(model, 'cdm'), truthOf('mnl')]) {
      expect(refitsOf(other)).toBeNull();
      expect(whyNoRefits(other)).toMatch(/edited, typed in or imported/);
    }
    expect(whyNoRefits({ ...model, version: 1, evidence: undefined })).toMatch(/first release/);
    expect(whyNoRefits(await fitTrips(trips(50), { evidence: false }))).toMatch(/skipped/);
  });
});

test('the test for context effects finds a CDM, and keeps its level under an MNL', async () => {
  const pValues = (kind, count: number) =>
    Promise.all(
      range(count).map(async (seed) => {
        const data = simulate(truthOf(kind, 6), { choices: 1000, seed });
        return (await fitModel(data, { kind: 'mnl' })).evidence.contextPValue;
      }),
    );
  expect(Math.max(...(await pValues('cdm', 3)))).toBeLessThan(0.01);
  expect((await pValues('mnl', 30)).filter((p) => p < 0.05).length).toBeLessThanOrEqual(3);
});
