// Data for fits: the public datasets, read without the importer, and small made-up ones.
import { readFileSync } from 'node:fs';
import { choiceDataOf, type ChoiceCase, type ChoiceData } from '#shared/data/choices.ts';
import { planFit, readSegment } from '#shared/fitting/plan.ts';
import type { FittedModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { familyOf, modelKinds, takes, type ChoiceModel } from '#shared/families/index.ts';
import type { ShapeNode } from '#shared/models/tree.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { randomModel } from './random-models.ts';
import { referencePath, referenceRows } from './reference-data.ts';

export const nest = (name: string, ...children: (string | ShapeNode)[]): ShapeNode => ({
  nest: name,
  children: children.map((child) => (typeof child === 'string' ? { item: child } : child)),
});

export const sfworkTree = [
  nest('Motorized', 'Drive Alone', 'Transit', nest('Shared', 'Shared Ride 2', 'Shared Ride 3+')),
  nest('Non-motorized', 'Walk', 'Bike'),
];

/** Split, the first segment is `corredis` = 1. */
export function sfwork({ split = false } = {}): ChoiceData {
  const rows = referenceRows('sfwork.csv');
  const items = [...new Set(rows.map(({ alt }) => alt))];
  const itemOf = (row: Record<string, string>) => items.indexOf(row.alt);
  const groups = [...Map.groupBy(rows, (row) => row.case).values()].map((group) =>
    group.sort((a, b) => itemOf(a) - itemOf(b)),
  );
  const cases = groups.map((group) => ({
    offered: group.map(itemOf),
    chosen: itemOf(group.filter(({ chosen }) => chosen === '1')[0]),
    segment: Number(split && group[0].corredis === '0'),
  }));
  const attributes = ['tvtt', 'cost', 'hhinc'].map((name) => ({
    name,
    values: Float64Array.from(groups.flat(), (row) => Number(row[name])),
  }));
  return { ...choiceDataOf(items, split ? ['1', '0'] : ['everyone'], cases), attributes };
}

export function celebrities() {
  const rows = readFileSync(referencePath('files/celebrities.tab'), 'utf8')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('#'))
    .map((line) => line.trim().split(/\s+/));
  const [items] = rows;
  const cases = rows
    .slice(1)
    .flatMap(([, ...counts], chosen) =>
      counts
        .map((count, other) => ({ offered: [chosen, other].sort(), chosen, count: Number(count) }))
        .filter(({ count }) => count > 0),
    );
  const groups = ['politician', 'athlete', 'actress'];
  const aspects = Object.fromEntries(
    items.map((item, index) => [item, [item, groups[Math.floor(index / 3)]]]),
  );
  return { data: choiceDataOf(items, ['everyone'], cases), aspects };
}

/** `{ AB: [30, 10] }` offers A and B, and A is chosen 30 times and B 10. One table a segment. */
export function countedData(...tables: Record<string, number[]>[]): ChoiceData {
  const items = [...new Set(tables.flatMap((table) => [...Object.keys(table).join('')]))].sort();
  const cases = tables.flatMap((table, segment) =>
    Object.entries(table).flatMap(([set, counts]): ChoiceCase[] => {
      const offered = [...set].map((item) => items.indexOf(item));
      return counts
        .map((count, place) => ({ offered, chosen: offered[place], count, segment }))
        .filter(({ count }) => count > 0);
    }),
  );
  return choiceDataOf(
    items,
    tables.map((_, segment) => `s${segment}`),
    cases,
  );
}

export function estimateOf({ fit }: FittedModel, name: string, segment = 0) {
  const found = fit.segments[segment].estimates.find((estimate) => estimate.name === name);
  if (!found) throw new Error(`There is no estimate called ${name}.`);
  return found;
}

/** The settings that fit a model's own kind, tree or aspects. */
export function settingsFor(model: ChoiceModel): GivenFitSettings {
  return { kind: model.kind, ...familyOf(model).structureOf?.(model) };
}

/** Gives each offered item a value of each attribute, from its case and its item. */
export function withAttributes(
  data: ChoiceData,
  columns: Record<string, (choice: number, item: number) => number>,
): ChoiceData {
  const attributes = Object.entries(columns).map(([name, valueOf]) => {
    const values = new Float64Array(data.offered.length);
    data.chosen.forEach((_, choice) => {
      for (let slot = data.offsets[choice]; slot < data.offsets[choice + 1]; slot++)
        values[slot] = valueOf(choice, data.offered[slot]);
    });
    return { name, values };
  });
  return { ...data, attributes };
}

/** The families that need no attributes, and take each choice by itself. */
export const independentKinds = modelKinds.filter((kind) => !takes(kind, 'random'));

/** Each of those, at several ranks where it takes one. */
export const everyForm = independentKinds.flatMap((kind): [string, GivenFitSettings][] =>
  takes(kind, 'rank')
    ? ([1, 3, 'full'] as const).map((rank) => [`${kind} of rank ${rank}`, { kind, rank }])
    : [[kind, { kind }]],
);

/** Weighted data with attributes where the model takes them, and a random point to evaluate at. */
export async function randomDesign(form: GivenFitSettings, seed: number) {
  const random = seededRandom(seed);
  const truth = randomModel(form.kind, random, { items: 6, segments: 1 });
  const noise = (size: number) => () => size * randomNormal(random);
  const drawn = simulate(truth, { choices: 60, seed });
  const weighted = { ...drawn, weight: drawn.weight.map(() => 0.5 + random()) };
  const data = withAttributes(weighted, { price: noise(100), time: noise(0.01) });
  const attributes = takes(form.kind, 'attributes') ? ['price', 'time'] : [];
  const [segment] = (await planFit(data, { ...settingsFor(truth), ...form, attributes })).segments;
  return { data, segment, point: new Float64Array(segment.likelihood.size).map(noise(0.5)) };
}

/** By option: how often the model expects it to be chosen. */
async function expectedCounts(data: ChoiceData, settings: GivenFitSettings, model) {
  const [segment] = (await planFit(data, settings)).segments;
  const { sets, likelihood } = segment;
  const { probabilities } = likelihood.predict(readSegment(data, segment, model.segments[0]));
  const counts = data.items.map(() => 0);
  for (const set of sets.caseSets)
    for (let slot = sets.offsets[set]; slot < sets.offsets[set + 1]; slot++)
      counts[sets.offered[slot]] += probabilities[slot];
  return counts;
}

/** By option: the elasticity of its share, from nudging one option's column in the data. */
export async function measuredElasticities(
  data: ChoiceData,
  settings: GivenFitSettings,
  model: FittedModel,
  [name, moved]: [column: string, option: number],
) {
  const countsAt = (factor: number) => {
    const attributes = data.attributes.map((column) => ({
      ...column,
      values: column.values.map((value, entry) =>
        column.name === name && data.offered[entry] === moved ? value * factor : value,
      ),
    }));
    return expectedCounts({ ...data, attributes }, settings, model);
  };
  const [above, below] = [await countsAt(Math.exp(1e-4)), await countsAt(Math.exp(-1e-4))];
  return above.map((count, item) => Math.log(count / below[item]) / 2e-4);
}
