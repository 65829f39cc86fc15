// The options' constants, then log λ for each nest or for all. So λ stays positive, and the penalty
// pulls it towards 1, where the model is the MNL.
import { constantsOf } from '#shared/estimation/constants.ts';
import type { Contrast } from '#shared/estimation/contrast.ts';
import type { Estimator, SegmentTask } from '#shared/estimation/estimator.ts';
import { SoftmaxLikelihood } from '#shared/estimation/softmax-likelihood.ts';
import { checkSegmentTrees, shapeFor } from '#shared/estimation/trees.ts';
import { setCount } from '#shared/specification/sets.ts';
import { randomNormal } from '#shared/support/random.ts';
import { inclusiveDefinition, type InclusiveModel, type InclusiveSegment } from '../model.ts';
import { nestingOf, withLambdas, type LambdaNode, type Nesting } from '../tree.ts';
import { lambdaFaults, lambdaName } from './faults.ts';
import { lambdaAt, nestedValues, NO_PARAMETER } from './values.ts';

/** Second maxima come of thin data. With fewer slots there are two starts, and more if they disagree. */
const ONE_START_FROM = 5000;
/** Further starts scatter log λ around a typical nest's. */
const START = { mean: -0.5, spread: 0.5 };

export const inclusiveEstimator: Estimator<InclusiveModel> = {
  takesRepeats: true,
  modelFields({ tree, sharedLambda }, _, segments) {
    checkSegmentTrees(tree, segments);
    return sharedLambda ? { sharedLambda } : {};
  },
  variants({ tree, sharedLambda, isNamed }) {
    if (!tree) return 'A nested logit needs a tree.';
    // A tree alone asks for the paper's nested logit, as scripts expect.
    if (!isNamed && sharedLambda === undefined) return [];
    return [{ label: `${inclusiveDefinition.label}${sharedLambda ? ' with one λ' : ''}` }];
  },
  likelihood(task) {
    const shape = shapeFor(task);
    const nesting = nestingOf(shape, task.items);
    const constants = constantsOf(task);
    const isShared = task.settings.sharedLambda ?? false;
    /** Of the λ, in order. */
    const names: string[] = [];
    const ofNest = Int32Array.from(holdsChoice(nesting, task), (hasLambda, nest) => {
      if (!hasLambda) return NO_PARAMETER;
      if (!isShared || names.length === 0) names.push(lambdaName(nesting.names[nest], isShared));
      return constants.size + names.length - 1;
    });
    const size = constants.size + names.length;
    const treeAt = (parameters: Float64Array): LambdaNode[] =>
      withLambdas(shape, (nest, parentLambda) =>
        ofNest[nest] === NO_PARAMETER ? parentLambda : lambdaAt(parameters[ofNest[nest]]),
      );

    return new SoftmaxLikelihood<InclusiveSegment>(task, {
      size,
      concave: names.length === 0,
      linear: names.length === 0,
      starts: task.sets.offered.length < ONE_START_FROM ? 2 : 1,
      ...nestedValues(nesting, task.sets, { ofItem: constants.parameterOf, ofNest }),
      randomise(parameters, random, attempt) {
        if (attempt === 0) return;
        for (let index = constants.size; index < size; index++)
          parameters[index] = START.mean + START.spread * randomNormal(random);
      },
      contrasts: (reference) => [
        ...constants.contrasts(reference),
        ...names.map((name, index) => lambdaContrast(name, constants.size + index)),
      ],
      faults: (parameters, estimates) => lambdaFaults(treeAt(parameters), estimates, isShared),
      write: (parameters, shifts, reference) => ({
        utilities: constants.write(parameters, shifts, reference),
        tree: treeAt(parameters),
      }),
      read: ({ utilities, tree }, shifts) => [
        ...constants.read(utilities, shifts),
        ...logLambdasFrom(nestingOf(tree, task.items), nesting, ofNest),
      ],
    });
  },
};

/** By nest: whether it has two members, or one option that some set offers twice. */
function holdsChoice({ childCounts, homes }: Nesting, { sets }: SegmentTask): boolean[] {
  const { offsets, offered } = sets;
  const holds = Array.from(childCounts, (count) => count > 1);
  for (let set = 0; set < setCount(sets); set++)
    for (let slot = offsets[set] + 1; slot < offsets[set + 1]; slot++)
      if (offered[slot] === offered[slot - 1]) holds[homes[offered[slot]]] = true;
  return holds.map((has, nest) => has && nest > 0);
}

function lambdaContrast(name: string, parameter: number): Contrast {
  return {
    name,
    role: 'lambda',
    against: null,
    isReference: false,
    isLogarithm: true,
    items: [],
    at: (parameters) => ({
      value: Math.log(lambdaAt(parameters[parameter])),
      terms: [[parameter, 1]],
    }),
  };
}

/** Another tree's λ, by the nests' names. A nest that it lacks starts where it makes no difference. */
function logLambdasFrom(
  source: Nesting,
  { names, parents }: Nesting,
  ofNest: Int32Array,
): number[] {
  const lambdas = [1];
  const byParameter = new Map<number, number>();
  for (let nest = 1; nest < names.length; nest++) {
    const match = source.names[nest] === names[nest] ? nest : source.names.indexOf(names[nest]);
    lambdas[nest] = match < 0 ? lambdas[parents[nest]] : source.lambdas[match];
    if (ofNest[nest] !== NO_PARAMETER) byParameter.set(ofNest[nest], Math.log(lambdas[nest]));
  }
  return [...byParameter.values()];
}
