// A model's scenarios, as the workspace keeps them.
import { z } from 'zod';
import { attributeEditSchema } from '../population/edits.ts';
import { scenarioSchema } from '../population/scenario.ts';

export const MOST_SCENARIOS = 24;
export const MOST_POINTS = 101;

/** An option that is the analyst's own. Each choice of it earns its price less its cost. */
const earnerSchema = z.object({
  item: z.string(),
  /** Its value of the price attribute, by default. */
  price: z.number().optional(),
  cost: z.number().optional(),
});
export type Earner = z.infer<typeof earnerSchema>;

/** One more edit, made with each of several values in turn. */
const variationSchema = attributeEditSchema
  .omit({ value: true, segment: true })
  .extend({ values: z.array(attributeEditSchema.shape.value).min(1).max(MOST_POINTS) });
export type Variation = z.infer<typeof variationSchema>;

const namedScenarioSchema = scenarioSchema.extend({
  name: z.string().trim().min(1, 'a name cannot be empty').max(500),
  menu: z.array(z.string()),
  earners: z.array(earnerSchema).optional(),
  /** The attribute that is the price. */
  pricesFrom: z.string().optional(),
  variation: variationSchema.optional(),
});
export type NamedScenario = z.infer<typeof namedScenarioSchema>;

export const scenarioSetSchema = z
  .object({
    scenarios: z.array(namedScenarioSchema).max(MOST_SCENARIOS),
    /** The place of the one that the others are compared with. */
    reference: z.int().nonnegative(),
  })
  .refine(({ scenarios, reference }) => reference < Math.max(1, scenarios.length), {
    message: 'the reference must be one of the scenarios',
  });
export type ScenarioSet = z.infer<typeof scenarioSetSchema>;
