// The nested logit of McFadden (1978): a nest is worth the inclusive value of its members on offer.
// Every λ is on the scale of the utilities, and so is not a multiple of its parent's.
import { z } from 'zod';
import {
  checkOnePerItem,
  modelFields,
  segmentsOf,
  utilitySchema,
  utilityValue,
  withProductUtilities,
  type ModelDefinition,
  type Utility,
} from '../../models/family.ts';
import { treeProblems } from '../../models/tree.ts';
import { treeWithProducts } from '../../population/product-leaves.ts';
import { InclusiveValues } from './inclusive-values.ts';
import { lambdaTreeSchema, nestingOf, withLambdas, type LambdaNode, type Nesting } from './tree.ts';

const inclusiveSchema = z.object({
  ...modelFields,
  kind: z.literal('nl-iv'),
  /** How it was fitted. Probabilities follow each nest's own `lambda`. */
  sharedLambda: z.boolean().optional(),
  segments: segmentsOf({ utilities: z.array(utilitySchema), tree: lambdaTreeSchema }),
});
export type InclusiveModel = z.infer<typeof inclusiveSchema>;
export type InclusiveSegment = InclusiveModel['segments'][number];

export const inclusiveDefinition: ModelDefinition<InclusiveModel> = {
  label: 'Inclusive-value nested logit',
  term: 'inclusive-value nested logit',
  shortLabel: 'inclusive-value nested logit',
  schema: inclusiveSchema,
  check({ items, segments }, refuse) {
    segments.forEach(({ utilities, tree }, index) => {
      checkOnePerItem(utilities, items, `segments[${index}].utilities`, refuse);
      const [problem] = treeProblems(tree, items);
      if (problem) refuse(`segments[${index}].tree`, problem);
    });
  },
  predictors(model) {
    const workspaces = byTree(model, (nesting) => new InclusiveValues(nesting, model.items.length));
    return model.segments.map(({ utilities }, segment) => (set) => {
      const workspace = workspaces[segment];
      const result = new Float64Array(set.length);
      workspace.clear();
      offerAll(workspace, set, utilities);
      workspace.settle();
      workspace.writeLogProbabilities(result);
      return result;
    });
  },
  mapUtilities: (segment, change) => ({ ...segment, utilities: segment.utilities.map(change) }),
  withProducts(segment, options, products) {
    const { lambdas } = nestingOf(segment.tree, []);
    const shape = treeWithProducts(segment.tree, options, products);
    return {
      ...withProductUtilities(segment, options, products),
      tree: withLambdas(shape, (nest) => lambdas[nest]),
    };
  },
};

/** By segment. Those that hold the very same tree, as a mixture's members do, share what is made of it. */
export function byTree<Made>(
  { items, segments }: InclusiveModel,
  make: (nesting: Nesting) => Made,
): Made[] {
  const made = new Map<LambdaNode[], Made>();
  return segments.map(({ tree }) => {
    const own = made.get(tree) ?? make(nestingOf(tree, items));
    made.set(tree, own);
    return own;
  });
}

export function offerAll(
  workspace: InclusiveValues,
  set: readonly number[],
  utilities: readonly Utility[],
): void {
  for (let place = 0; place < set.length; place++)
    workspace.offer(set[place], utilityValue(utilities[set[place]]));
}
