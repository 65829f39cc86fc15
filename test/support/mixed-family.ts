// A family whose segments are mixtures of another's, with members who cannot have every item.
// Importing it registers it.
import { z } from 'zod';
import { families, familyOf, modelKinds, type ModelKind } from '#shared/families/index.ts';
import { modelFields, segmentsOf } from '#shared/models/family.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex } from '#shared/support/random.ts';
import { randomModel, testFamilyModels } from './random-models.ts';

export const MIXED = 'mixed-in-test' as ModelKind;

const members = z.array(z.object({ index: z.int(), weight: z.number(), lacks: z.array(z.int()) }));

Object.assign(families, {
  [MIXED]: {
    ...families.mnl,
    solving: undefined,
    schema: z.object({
      ...modelFields,
      kind: z.literal(MIXED),
      inner: z.any(),
      segments: segmentsOf({ members }),
    }),
    check: () => undefined,
    members: ({ inner, items, segments }) => ({
      family: familyOf(inner),
      mixture: {
        model: inner,
        segments: segments.map((segment) =>
          segment.members.map(({ index, weight, lacks }) => ({
            index,
            weight,
            ...(lacks.length > 0 && {
              isAvailable: Uint8Array.from(items, (_, item) => Number(!lacks.includes(item))),
            }),
          })),
        ),
      },
    }),
  },
});
modelKinds.push(MIXED);

testFamilyModels[MIXED] = (random, recipe) => {
  const size = 1 + randomIndex(random, 3);
  const kind = (['mnl', 'mnl', 'cdm', 'nl'] as const)[randomIndex(random, 4)];
  const inner = randomModel(kind, random, { ...recipe, segments: size * recipe.segments });
  const segments = range(recipe.segments).map((segment) => {
    const weights = range(size).map(() => 0.1 + random());
    return {
      name: `s${segment}`,
      weight: 1 + randomIndex(random, 9),
      members: weights.map((weight, member) => ({
        index: segment * size + member,
        weight: weight / sum(weights),
        // The first member has everything, so that the base can be chosen.
        lacks: range(recipe.items).filter(() => member > 0 && random() < 0.25),
      })),
    };
  });
  return { items: inner.items, inner, segments };
};
