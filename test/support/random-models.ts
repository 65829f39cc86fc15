import { validateModel } from '#shared/models/model-file.ts';
import { families, type ModelKind, type Models } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, randomNormal, shuffled, type Random } from '#shared/support/random.ts';

export interface ModelRecipe {
  items: number;
  segments: number;
  /** Mix in ties, duplicate items, null utilities and utilities of ±500. */
  awkward?: boolean;
  /** The standard deviation of a CDM's pulls. */
  pullSize?: number;
  sharedAspects?: number;
}

/** Completes and validates a model written in a test. */
export const modelOf = <Kind extends ModelKind>(kind: Kind, fields: object) =>
  validateModel(
    { format: 'choicewright-model', version: 1, kind, ...fields },
    'test',
  ) as Models[Kind];

/** A segment's random parameters, for families that tests register. `utilities` draws one an item. */
export const testFamilyParameters: Record<
  string,
  (random: Random, utilities: () => (number | null)[]) => object
> = {};

/** A whole random model's fields, for a family whose segments are not alike in form. */
export const testFamilyModels: Record<string, (random: Random, recipe: ModelRecipe) => object> = {};

/** Items are i0, i1, …. Only i0 is sure to be choosable, so put it in the base set. */
export function randomModel<Kind extends ModelKind>(
  kind: Kind,
  random: Random,
  recipe: ModelRecipe,
) {
  if (kind in testFamilyModels) return modelOf(kind, testFamilyModels[kind](random, recipe));
  const { awkward = false, pullSize = 0.5, sharedAspects = 4 } = recipe;
  const items = range(recipe.items).map((item) => `i${item}`);
  const extremes = awkward && random() < 0.4;
  const whole = awkward && random() < 0.3;
  const draw = (size = 1) => {
    if (extremes && random() < 0.15) return random() < 0.5 ? 500 : -500;
    return whole ? Math.round(size * randomNormal(random)) + 0 : size * randomNormal(random);
  };
  // An item is usually its own original; a duplicate copies the one before it.
  const original = range(items.length);
  for (const item of range(items.length).slice(1))
    if (awkward && random() < 0.15) original[item] = original[item - 1];
  const perItem = <Value>(make: (item: number) => Value) => {
    const values = range(items.length).map(make);
    return original.map((item) => values[item]);
  };
  const utilities = () =>
    perItem((item) => (awkward && item > 0 && random() < 0.1 ? null : draw()));

  let nests = 0;
  const grow = (leaves: object[], depth: number): object[] => {
    const children = [];
    for (let start = 0; start < leaves.length;) {
      const group = leaves.slice(
        start,
        start + 1 + randomIndex(random, Math.ceil(leaves.length / 2)),
      );
      start += group.length;
      if (depth === 0 || (group.length === 1 && random() < 0.8)) children.push(...group);
      else
        children.push({ nest: `n${nests++}`, utility: draw(), children: grow(group, depth - 1) });
    }
    return children;
  };

  // On both sides of a parent's, and when awkward far beyond any fit's.
  const lambda = () =>
    awkward && random() < 0.3
      ? [1e-6, 0.001, 0.02, 1, 30][randomIndex(random, 5)]
      : 0.3 + 1.3 * random();
  const withLambda = ({ item, nest, children }: Record<string, unknown>): object =>
    Array.isArray(children)
      ? { nest, lambda: lambda(), children: children.map(withLambda) }
      : { item };

  const shared = range(sharedAspects).map((aspect) => `a${aspect}`);
  const held = perItem((item) => [
    ...(awkward && random() < 0.2 ? [] : [`own${item}`]),
    ...shared.filter(() => random() < 0.3),
  ]);
  const weight = () => (awkward && random() < 0.15 ? 0 : Math.exp(draw()));

  const parameters: (() => object) | undefined = {
    mnl: () => ({ utilities: utilities() }),
    cdm: () => ({
      utilities: utilities(),
      pulls: perItem(() => perItem(() => draw(pullSize))).map((row, item) => row.with(item, 0)),
    }),
    nl: () => ({
      tree: grow(
        shuffled(
          random,
          utilities().map((utility, item) => ({ item: items[item], utility })),
        ),
        2,
      ),
    }),
    mixed: () => ({
      utilities: utilities(),
      attributes: ['x', 'y'].map((name) => ({
        name,
        coefficient: draw() || 1,
        values: perItem(() => draw()),
      })),
      random: [
        { name: 'x', distribution: 'normal', sd: Math.abs(draw()) },
        { name: 'y', distribution: 'log-normal', sd: awkward && random() < 0.3 ? 0 : random() },
      ],
    }),
    'nl-iv': () => ({
      utilities: utilities(),
      tree: grow(
        shuffled(
          random,
          items.map((item) => ({ item })),
        ),
        2,
      ).map((node) => withLambda({ ...node })),
    }),
    eba: () => ({
      aspectUtilities: Object.fromEntries(
        [...new Set(held.flat())].map((name) => [name, weight()]),
      ),
    }),
  }[kind];
  if (!parameters && !(kind in testFamilyParameters)) {
    // A family with no recipe of its own is still tested, on the MNLs that it can express.
    return families[kind].fromMnl(randomModel('mnl', random, recipe)) as Models[Kind];
  }
  return modelOf(kind, {
    items,
    ...(kind === 'mixed' && { draws: 1 + randomIndex(random, 6), seed: 1 }),
    aspects: Object.fromEntries(items.map((name, item) => [name, held[item]])),
    segments: range(recipe.segments).map((segment) => ({
      name: `s${segment}`,
      weight: 1 + randomIndex(random, 9),
      ...(parameters ? parameters() : testFamilyParameters[kind](random, utilities)),
    })),
  });
}
