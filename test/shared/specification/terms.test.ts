// Expected values come from the same model written with hand-made columns, or from finite differences.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { interpret } from '#shared/data/interpret.ts';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { fitCandidates } from '#shared/evidence/comparison/fits.ts';
import { mnlProbabilities } from '#shared/evidence/comparison/redraw.ts';
import { summariseComparison } from '#shared/evidence/comparison/summarise.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { termValue } from '#shared/models/formula.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { formatFormula, partsOf } from '#shared/presentation/fit/formula.ts';
import { proposalFor, termColumnsIn, withRoles } from '#shared/specification/roles.ts';
import { columnsOf, type Specification } from '#shared/specification/specification.ts';
import { termsOf } from '#shared/specification/terms.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { countedData, estimateOf, measuredElasticities, nest } from '#test/support/fitting.ts';
import { csvOf, tableOf } from '#test/support/tables.ts';

const MODES = ['Bus', 'Car', 'Tram', 'Walk'];

/** Trips with a cost, a number of stops and a seat for each mode, and the traveller's income. */
const trips = (() => {
  const random = seededRandom(1);
  const rows = range(300).flatMap((trip) => {
    const income = 1 + randomIndex(random, 9);
    const offered = MODES.filter((_, at) => at !== trip % 6).map((mode) => ({
      mode,
      cost: 1 + randomIndex(random, 40) / 10,
      stops: [0, 2, 10][randomIndex(random, 3)],
      seat: ['hard', 'soft'][randomIndex(random, 2)],
    }));
    const utilities = offered.map(
      ({ mode, cost, stops, seat }) =>
        -0.8 * cost -
        Number(stops > 0) +
        Number(seat === 'soft') +
        0.2 * income * Number(mode === 'Car') -
        Math.log(-Math.log(random())),
    );
    return offered.map(({ mode, cost, stops, seat }, at) => [
      ...[trip, mode, Number(utilities[at] === Math.max(...utilities)), cost, stops, seat, income],
      ...[Number(stops === 2), Number(stops === 10), Number(seat === 'soft'), 2 * cost, 'same'],
      ...MODES.slice(1).map((other) => income * Number(mode === other)),
    ]);
  });
  const header = 'trip mode chosen cost stops seat income two ten soft double paint i1 i2 i3';
  return tableOf(csvOf([header.split(' '), ...rows]));
})();

const read = (table, specification: Specification) =>
  interpret(table, {}, { ...specification, attributes: columnsOf(specification) }).data;

function fit(given: Partial<GivenFitSettings>, table = trips) {
  const settings = { kind: 'mnl' as const, attributes: [], ridge: 0, ...given };
  return fitModel(read(table, settings), settings);
}

const written = {
  attributes: ['cost', 'stops', 'seat'],
  categorical: ['stops'],
  byItem: ['income'],
};
const byHand = { attributes: ['cost', 'two', 'ten', 'soft', 'i1', 'i2', 'i3'] };
const tree = [nest('Transit', 'Bus', 'Tram'), { item: 'Car' }, { item: 'Walk' }];
const forms: [string, Partial<GivenFitSettings>][] = [
  ['MNL', { kind: 'mnl' }],
  ['full CDM', { kind: 'cdm', rank: 'full' }],
  ["paper's nested logit", { kind: 'nl', tree }],
];

describe.each(forms)('in the %s', (_, form) => {
  test('levels and coefficients by option are the columns that one would make by hand', async () => {
    const common = { ...form, ridge: 0.1, reference: 'Bus' };
    const [model, expected] = [
      await fit({ ...common, ...written }),
      await fit({ ...common, ...byHand }),
    ];
    expect(model.fit.logLikelihood).toBeCloseTo(expected.fit.logLikelihood, 6);
    const names = [
      'cost',
      'stops=2',
      'stops=10',
      'seat=soft',
      'income:Car',
      'income:Tram',
      'income:Walk',
    ];
    expect(model.segments[0].attributes).toMatchObject(
      expected.segments[0].attributes.map(({ coefficient }, at) => ({
        name: names[at],
        coefficient: expect.closeTo(coefficient, 5),
      })),
    );
    expect(parseModelFile(formatModelFile(model), 'file').utility).toEqual(model.utility);
  });

  test('without constants, a utility is its terms and nothing else', async () => {
    const model = await fit({ ...form, attributes: ['cost'], constants: false });
    const [segment] = model.segments;
    const [{ coefficient, values }] = segment.attributes;
    const leaves = (nodes) =>
      nodes.flatMap((node) => (node.children ? leaves(node.children) : node));
    const utilityOf = (item: string, at: number) =>
      'tree' in segment
        ? leaves(segment.tree).find((leaf) => leaf.item === item).utility
        : segment['utilities'][at];
    model.items.forEach((item, at) =>
      expect(utilityOf(item, at)).toBeCloseTo(coefficient * values[at], 10),
    );
    expect(model.fit.converged).toBe(true);
  });

  test("an elasticity is the change of a share when one option's column grows", async () => {
    const settings = {
      kind: 'mnl' as const,
      ...form,
      attributes: ['stops'],
      byItem: ['cost'],
      ridge: 0.1,
    };
    const data = read(trips, settings);
    const model = await fitModel(data, settings);
    const { values } = model.fit.segments[0].elasticities.find(({ column }) => column === 'cost');
    for (const moved of [0, 2]) {
      const slopes = await measuredElasticities(data, settings, model, ['cost', moved]);
      expect(values[moved]).toEqual(slopes.map((slope) => expect.closeTo(slope, 5)));
    }
  });
});

test("the model's record values an option from raw values as the fit did", async () => {
  const settings = { ...written, byItem: ['income', 'seat'] };
  const [data, { utility }] = [read(trips, settings), await fit(settings)];
  expect(utility.columns).toEqual([
    { name: 'cost', range: [1, 4.9] },
    { name: 'stops', levels: ['0', '2', '10'] },
    { name: 'income', range: [1, 9], isOfPerson: true },
    { name: 'seat', levels: ['hard', 'soft'] },
  ]);
  for (const term of termsOf(data, utility)) {
    const { values, levels } = data.attributes.find(({ name }) => name === term.definition.column);
    const raw = (entry: number) => levels?.[values[entry]] ?? values[entry];
    const valueAt = (entry: number) =>
      termValue(term.definition, data.items[data.offered[entry]], raw(entry));
    expect(range(60).map((entry) => term.at(entry))).toEqual(range(60).map(valueAt));
  }
});

test('the probabilities that a comparison redraws from use every kind of term', async () => {
  const [data, model] = [read(trips, written), await fit(written)];
  const probabilitiesOf = mnlProbabilities(data, model as never);
  const chosen = Array.from(data.chosen, (item, index) => {
    const first = data.offsets[index];
    return Math.log(probabilitiesOf(index)[data.offered.indexOf(item, first) - first]);
  });
  expect(sum(chosen)).toBeCloseTo(model.fit.logLikelihood, 8);
});

test.each<[Partial<Specification>, RegExp]>([
  [{ attributes: ['cost', 'income'] }, /"income": what describes the person/],
  [{ attributes: ['cost', 'double'] }, /separate effect can be estimated for "cost" and "double"/],
  [{ attributes: ['cost', 'paint'] }, /"paint": an attribute needs at least two levels/],
  [{ attributes: ['soft'], price: 'soft' }, /higher "soft" draws people/],
])('a doubtful term is named: %j', async (specification, message) => {
  const { warnings } = (await fit(specification)).fit;
  expect(warnings.map((warning) => warning.message)).toEqual([expect.stringMatching(message)]);
});

test.each<[Partial<GivenFitSettings>, RegExp]>([
  [{ constants: false }, /needs an attribute/],
  [{ attributes: ['seat'], price: 'cost' }, /"cost", is not in the utility/],
  [{ byItem: ['cost'], price: 'cost' }, /one for each option/],
  [{ attributes: ['seat'], price: 'seat' }, /one for each level/],
  [{ kind: 'eba', byItem: ['cost'] }, /no utility for attributes/],
])('%j is refused', (settings, message) => expect(fit(settings)).rejects.toThrow(message));

test('a model that fits worse than the MNL says so', async () => {
  // Without nests' inclusive values, A's share cannot depend on whether C is beside B.
  const data = countedData({ AB: [100, 100], ABC: [100, 100, 400] });
  const { fit: summary } = await fitModel(data, {
    kind: 'nl',
    tree: [{ item: 'A' }, nest('N', 'B', 'C')],
    ridge: 0,
  });
  const saturated = 200 * Math.log(1 / 2) + 200 * Math.log(1 / 6) + 400 * Math.log(2 / 3);
  expect(summary.mnlLogLikelihood).toBeCloseTo(saturated, 4);
  expect(summary.warnings.map(({ code }) => code)).toEqual(['worse-than-mnl']);
});

test('a useless aspect is not significant, and a useful one is', async () => {
  // The shares are exactly an MNL's, so the aspect that A and B share has nothing to explain.
  const data = countedData({
    AB: [400, 400],
    AC: [400, 400],
    BC: [400, 400],
    ABC: [400, 400, 400],
  });
  const aspects = { A: ['a', 'shared'], B: ['b', 'shared'], C: ['c'] };
  const model = await fitModel(data, { kind: 'eba', aspects });
  expect(estimateOf(model, 'shared').pValue).toBeGreaterThan(0.05);
  expect(estimateOf(model, 'b').pValue).toBeLessThan(0.001);
});

describe('the conjoint sample', () => {
  const text = readFileSync(projectPath('resources/samples', 'headphones.csv'), 'utf8');
  const table = tableOf(text);
  const { profile } = interpret(table);
  const proposal = proposalFor(profile);

  test('gets its usual model, in which only "None" has a constant', async () => {
    const attributes = ['brand', 'style', 'noise', 'battery', 'price'];
    expect(withRoles(proposal, termColumnsIn(profile))).toEqual({
      attributes,
      constants: false,
      price: 'price',
    });
    const model = await fit(proposal, table);
    expect(formatFormula(partsOf(model.utility, model.items))).toBe(
      'V(option) = β[brand] + β[style] + β[noise] + β × battery + β × price\nV(None) = constant[None]',
    );
    const [{ shares, partWorths = [], parameters }] = model.fit.segments;
    expect(parameters).toBe(9);
    // A constant makes its option's predicted share the observed one.
    expect(shares[3]).toMatchObject({
      item: 'None',
      predicted: expect.closeTo(shares[3].observed, 6),
    });

    const [brand, style, , , price] = partWorths;
    const overEar = estimateOf(model, 'style=Over-ear');
    expect(style.levels[1].value).toBeCloseTo(overEar.value / 2, 10);
    expect(style.levels[0].standardError).toBeCloseTo(overEar.standardError / 2, 10);
    expect(sum(brand.levels.map(({ value }) => value))).toBeCloseTo(0, 10);
    expect(price.importance / style.importance).toBeCloseTo(
      (-140 * estimateOf(model, 'price').value) / overEar.value,
      8,
    );
    expect(sum(partWorths.map(({ importance }) => importance))).toBeCloseTo(1, 10);

    const refitter = await createRefitter(read(table, proposal), {
      kind: 'mnl',
      ...proposal,
      ridge: 0,
    });
    expect(refitter.refit({ from: model }).logLikelihood).toBeCloseTo(model.fit.logLikelihood, 6);
  });

  test('is compared without pulls between its places', async () => {
    const settings = comparisonSettingsSchema.parse({ ...proposal, folds: 2 });
    const { plan, fits } = await fitCandidates(read(table, proposal), settings);
    const { candidates, tests } = summariseComparison(plan, fits);
    expect(candidates).toMatchObject(
      range(2).map(() => ({ label: 'MNL', parameters: 9, settings: proposal })),
    );
    expect(tests).toEqual([]);
  });

  test('fits the same with the brand as the option, though one may stand twice in a task', async () => {
    const branded = tableOf(text.replaceAll(',None,,', ',None,None,'));
    const settings = { kind: 'mnl' as const, attributes: proposal.attributes.slice(1), ridge: 0 };
    const { data } = interpret(branded, { case: ['task'], item: ['brand'] }, settings);
    const [model, expected] = [await fitModel(data, settings), await fit(proposal, table)];
    expect(model.fit.logLikelihood).toBeCloseTo(expected.fit.logLikelihood, 6);
    expect(parseModelFile(formatModelFile(model), 'file').items).toHaveLength(5);
    const importances = ({ fit }) => fit.segments[0].partWorths.map(({ importance }) => importance);
    expect(importances(model)).toEqual(
      importances(expected).map((share) => expect.closeTo(share, 5)),
    );
  });
});
