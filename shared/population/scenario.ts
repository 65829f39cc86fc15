// A scenario: what is supposed before a model is asked. Applied, it gives an ordinary model, which
// can be predicted, optimised, stored and written like any other.
import { z } from 'zod';
import type { ChoiceModel, ModelSegment } from '../families/index.ts';
import { InputError } from '../support/errors.ts';
import { attributeEditSchema, withEdit, withProductEdit } from './edits.ts';
import { withoutProducts, withProducts } from './products.ts';
import { absences, populations, productSchema } from './schema.ts';

/** What it leaves out stays as the model has it. */
export const scenarioSchema = z.object({
  /** The options on offer, products too: the set to give `predict`. */
  menu: z.array(z.string()).optional(),
  /** In place of the model's own. */
  products: z.array(productSchema).optional(),
  /** Made in order, in the products too. */
  edits: z.array(attributeEditSchema).optional(),
  population: z.enum(populations).optional(),
  absent: z.enum(absences).optional(),
});
export type Scenario = z.infer<typeof scenarioSchema>;

/** The cases are shared with the given model and not copied, so this is quick. */
export function applyScenario<Model extends ChoiceModel>(model: Model, scenario: Scenario): Model {
  const { products, edits = [] } = scenario;
  const stocked = withPopulation(products ? withProducts(model, products) : model, scenario);
  if (edits.length === 0) return stocked;
  let [plain, listed] = [withoutProducts(stocked), stocked.products ?? []];
  for (const edit of edits) {
    const isOfAll = edit.item === undefined && edit.segment === undefined;
    if (!listed.some(({ name }) => name === edit.item)) plain = withEdit(plain, edit);
    listed = listed.map((product) =>
      isOfAll || product.name === edit.item ? withProductEdit(plain, product, edit) : product,
    );
  }
  return withProducts(plain, listed);
}

/**
 * A refit of `withoutProducts(asked)` at its attribute values, put the same question: the same
 * segments' sizes, seen sets, cases and products. A class's share is an estimate, and is the refit's.
 */
export function askedAs<Model extends ChoiceModel>(asked: ChoiceModel, refit: Model): Model {
  const segments = refit.segments.map((segment: ModelSegment, index) => {
    const { weight, seenSets, cases, shifts } = asked.segments[index];
    return { ...segment, ...(segment.share === undefined && { weight }), seenSets, cases, shifts };
  });
  const { cases, population, absent, products = [] } = asked;
  return withProducts({ ...refit, segments, cases, population, absent }, products);
}

function withPopulation<Model extends ChoiceModel>(
  model: Model,
  { population, absent }: Scenario,
): Model {
  if (model.cases && (population || absent))
    return { ...model, ...(population && { population }), ...(absent && { absent }) };
  if (population !== 'cases') return model;
  throw new InputError(
    'cases-not-recorded',
    'The model holds no cases to predict for. A fit with attributes keeps them, unless it was ' +
      'saved without them or by the first release. Fit it again.',
    { remedies: [{ setting: 'population', value: 'means', when: 'To use it as it is' }] },
  );
}
