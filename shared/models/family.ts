import { z } from 'zod';
import { modelPopulationFields, segmentPopulationFields } from '../population/schema.ts';
import { keptEvidenceSchema } from '../refits/schema.ts';
import { formatCount } from '../support/text.ts';
import { fitSummarySchema } from './fit-summary.ts';
import { formulaSchema } from './formula.ts';

export const MODEL_FORMAT = 'choicewright-model';
/** What new models are written as. Version 2 only adds to version 1, whose files are read as they are. */
export const MODEL_VERSION = 2;

/** Far beyond any fitted value, and far from overflowing a sum. */
export const MAX_UTILITY = 1e9;

export const nameSchema = z.string().min(1, 'a name cannot be empty');
const OUT_OF_RANGE = `it must lie within ±${formatCount(MAX_UTILITY)}`;
export const effectSchema = z
  .number()
  .min(-MAX_UTILITY, OUT_OF_RANGE)
  .max(MAX_UTILITY, OUT_OF_RANGE);
export const weightSchema = z.number().nonnegative('it cannot be negative');

/** `null` is minus infinity: offered, never chosen. */
export const utilitySchema = effectSchema.nullable();
export type Utility = z.infer<typeof utilitySchema>;

const segmentFields = {
  name: nameSchema,
  weight: weightSchema.optional(),
  /** Of a latent class: its share of the people. Its weight is in proportion. */
  share: z.number().min(0).max(1).optional(),
  /** The distinct sets that the segment faced in the data, as ascending indexes into `items`. */
  seenSets: z.array(z.array(z.int().nonnegative())).optional(),
  /** The segment's utilities already include coefficient × value for each item. */
  attributes: z
    .array(z.object({ name: nameSchema, coefficient: z.number(), values: z.array(z.number()) }))
    .optional(),
  ...segmentPopulationFields,
};

/** A model's segments, each with the parameters of its kind. */
export function segmentsOf<Parameters extends z.ZodRawShape>(
  parameters: Parameters,
): z.ZodArray<z.ZodObject<typeof segmentFields & Parameters>> {
  return z
    .array(z.object({ ...segmentFields, ...parameters }))
    .min(1, 'a model needs at least one segment');
}

export const modelFields = {
  format: z.literal(MODEL_FORMAT),
  version: z.literal([1, MODEL_VERSION]),
  items: z.array(nameSchema).min(1, 'a model needs at least one option'),
  /** Absent where the utility has nothing but constants, and in files of the first release. */
  utility: formulaSchema.optional(),
  ...modelPopulationFields,
  /** It only describes the model, so a summary in another program's form is passed over. */
  fit: fitSummarySchema.optional().catch(undefined),
  evidence: keptEvidenceSchema.optional().catch(undefined),
};

/**
 * One segment's log-probability of each item of a set (indexes into `items`), in the set's order.
 * All are −∞ where the segment can choose nothing.
 */
export type Predictor = (set: readonly number[]) => Float64Array;

/** Reports a problem at a place in the model file. It does not return. */
export type Refuse = (place: string, problem: string) => never;

/** What every segment has, whatever its family. */
export type BaseSegment = z.infer<z.ZodObject<typeof segmentFields>>;

/** What every model has, whatever its family. */
export interface BaseModel extends z.infer<z.ZodObject<typeof modelFields>> {
  kind: string;
  segments: BaseSegment[];
}

/** A kind of model as its file holds it, and the probabilities that it gives. */
export interface ModelDefinition<Model extends BaseModel> {
  label: string;
  /** Its name in the literature, as it stands inside a sentence. */
  term: string;
  /** The same in brief: "MNL", "nested logit". */
  shortLabel: string;
  schema: z.ZodType<Model>;
  /** Checks what a schema cannot: that the parts agree with each other. */
  check(model: Model, refuse: Refuse): void;
  predictors(model: Model): Predictor[];
  /** The segment with each item's utility changed. Absent where items have no utilities. */
  mapUtilities?(
    segment: Model['segments'][number],
    change: (utility: Utility, item: number) => Utility,
    items: readonly string[],
  ): Model['segments'][number];
  /** The segment with only `options`, the first of its items, and these products after them. */
  withProducts?(
    segment: Model['segments'][number],
    options: readonly string[],
    products: readonly ValuedProduct[],
  ): Model['segments'][number];
  /** Without that: what it would need to know of a product, to follow "cannot value a new product:". */
  whyNoProducts?: string;
  /** Where some of a segment's numbers follow from the others, so that a refit need not keep them. */
  derived?: {
    strip(segment: Model['segments'][number]): Model['segments'][number];
    /** A stripped refit of `fitted` made whole, at least for sets of the options `among`. */
    restore(
      refit: Model['segments'][number],
      fitted: Model['segments'][number],
      among: readonly number[],
    ): Model['segments'][number];
  };
}

export interface ValuedProduct {
  name: string;
  utility: Utility;
  /** The option that it is like, where the analyst said. */
  like?: string;
}

/** `withProducts` for a family whose options have nothing of their own but a utility. */
export function withProductUtilities<Segment extends { utilities: Utility[] }>(
  segment: Segment,
  options: readonly string[],
  products: readonly ValuedProduct[],
): Segment {
  const kept = segment.utilities.slice(0, options.length);
  return { ...segment, utilities: [...kept, ...products.map(({ utility }) => utility)] };
}

export function utilityValue(utility: Utility): number {
  return utility ?? -Infinity;
}

export function checkOnePerItem(
  values: readonly unknown[],
  items: readonly string[],
  place: string,
  refuse: Refuse,
): void {
  if (values.length !== items.length) {
    refuse(
      place,
      `expected ${items.length} entries, one for each option, but found ${values.length}`,
    );
  }
}
