// The context-dependent random utility model (Seshadri, Peysakhovich and Ugander, 2019): a softmax
// of u(x) + Σ pulls[z][x] over the offered z. A set of k items costs O(k²).
import { z } from 'zod';
import { logSoftmax } from '../../support/numbers.ts';
import {
  checkOnePerItem,
  effectSchema,
  modelFields,
  segmentsOf,
  utilitySchema,
  utilityValue,
  type ModelDefinition,
} from '../../models/family.ts';

const matrixSchema = z.array(z.array(effectSchema));

const cdmSchema = z.object({
  ...modelFields,
  kind: z.literal('cdm'),
  segments: segmentsOf({
    utilities: z.array(utilitySchema),
    pulls: matrixSchema,
    /** A low-rank fit's vectors, for display: pulls[z][x] = context[z] · target[x]. */
    embedding: z.object({ context: matrixSchema, target: matrixSchema }).optional(),
  }),
});
export type CdmModel = z.infer<typeof cdmSchema>;

export const cdmDefinition: ModelDefinition<CdmModel> = {
  label: 'Context-dependent model',
  term: 'context-dependent model',
  shortLabel: 'CDM',
  schema: cdmSchema,
  check({ items, segments }, refuse) {
    segments.forEach(({ utilities, pulls, embedding }, index) => {
      const place = `segments[${index}]`;
      checkOnePerItem(utilities, items, `${place}.utilities`, refuse);
      checkOnePerItem(pulls, items, `${place}.pulls`, refuse);
      pulls.forEach((row, item) => {
        checkOnePerItem(row, items, `${place}.pulls[${item}]`, refuse);
        if (row[item] !== 0) {
          refuse(
            `${place}.pulls[${item}][${item}]`,
            'an option has no pull on itself, so the diagonal must be 0',
          );
        }
      });
      for (const [side, vectors] of Object.entries(embedding ?? {})) {
        checkOnePerItem(vectors, items, `${place}.embedding.${side}`, refuse);
        if (vectors.some(({ length }) => length !== embedding?.context[0].length))
          refuse(`${place}.embedding.${side}`, 'the vectors must be of one length');
      }
    });
  },
  predictors: ({ segments }) =>
    segments.map(({ utilities, pulls }) => (set) => {
      const offered = new Float64Array(set.length);
      for (const source of set) {
        const row = pulls[source];
        for (let place = 0; place < set.length; place++) offered[place] += row[set[place]];
      }
      for (let place = 0; place < set.length; place++)
        offered[place] += utilityValue(utilities[set[place]]);
      return logSoftmax(offered);
    }),
  mapUtilities: (segment, change) => ({ ...segment, utilities: segment.utilities.map(change) }),
  whyNoProducts: 'attributes do not say how it would pull on the other options, or they on it',
  derived: {
    strip: (segment) => (segment.embedding ? { ...segment, pulls: [] } : segment),
    restore: (refit, fitted, among) =>
      refit.embedding && fitted.embedding
        ? {
            ...refit,
            pulls: movedPulls(fitted.pulls, fitted.embedding, refit.embedding, among),
            embedding: undefined,
          }
        : refit,
  },
};

type Embedding = Record<'context' | 'target', number[][]>;

/**
 * To first order. The vectors can be stretched and turned without changing any pull, so a refit lies
 * far out along such moves, and only their first order cancels.
 */
function movedPulls(
  pulls: number[][],
  from: Embedding,
  to: Embedding,
  among: readonly number[],
): number[][] {
  const moved = [...pulls];
  for (const source of among) {
    const [context, newContext] = [from.context[source], to.context[source]];
    const row = (moved[source] = [...pulls[source]]);
    for (const item of among) {
      const [target, newTarget] = [from.target[item], to.target[item]];
      for (let axis = 0; item !== source && axis < context.length; axis++) {
        row[item] +=
          (newContext[axis] - context[axis]) * target[axis] +
          context[axis] * (newTarget[axis] - target[axis]);
      }
    }
  }
  return moved;
}
