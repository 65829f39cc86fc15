// A set's log-probabilities and their gradient, by one pass up the tree and one down.
import { ROOT } from '#shared/models/tree.ts';
import { largestSet, type Sets } from '#shared/specification/sets.ts';
import type { SoftmaxForm } from '#shared/estimation/softmax-likelihood.ts';
import { InclusiveValues } from '../inclusive-values.ts';
import { LEAST_LAMBDA, MOST_LAMBDA, type Nesting } from '../tree.ts';

export const NO_PARAMETER = -1;

/** Where the parameters stand: by item its constant, and by nest its log λ. */
export interface Layout {
  ofItem: Int32Array;
  ofNest: Int32Array;
}

export function lambdaAt(logLambda: number): number {
  return Math.min(MOST_LAMBDA, Math.max(LEAST_LAMBDA, Math.exp(logLambda)));
}

export function nestedValues(
  nesting: Nesting,
  sets: Sets,
  { ofItem, ofNest }: Layout,
): Pick<SoftmaxForm, 'evaluate' | 'addGradient' | 'involved'> {
  const { offsets, offered } = sets;
  const lambdas = nesting.lambdas.slice();
  const logLambdas = new Float64Array(lambdas.length).fill(NaN);
  const workspace = new InclusiveValues({ ...nesting, lambdas }, largestSet(sets));
  const { nestCount, parents, values, shares, logShares } = workspace;
  /** By entry: the sum of the slopes beneath it. */
  const flows = new Float64Array(values.length);
  /** By nest: the derivative by its value. */
  const sensitivities = new Float64Array(nestCount);

  return {
    evaluate(parameters, set, utilities) {
      for (let nest = 1; nest < nestCount; nest++) {
        if (ofNest[nest] === NO_PARAMETER || parameters[ofNest[nest]] === logLambdas[nest])
          continue;
        logLambdas[nest] = parameters[ofNest[nest]];
        lambdas[nest] = lambdaAt(logLambdas[nest]);
      }
      workspace.clear();
      for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++) {
        const parameter = ofItem[offered[slot]];
        const constant = parameter === NO_PARAMETER ? 0 : parameters[parameter];
        workspace.offer(offered[slot], utilities[place] + constant);
      }
      workspace.settle();
      workspace.writeLogProbabilities(utilities);
    },
    addGradient(_, set, slopes, gradient) {
      const { entries } = workspace;
      for (let nest = 0; nest < nestCount; nest++) flows[nest] = 0;
      for (let entry = entries - 1; entry > ROOT; entry--) {
        if (entry >= nestCount) flows[entry] = slopes[entry - nestCount];
        flows[parents[entry]] += flows[entry];
      }
      sensitivities[ROOT] = -flows[ROOT];
      for (let entry = 1; entry < entries; entry++) {
        if (values[entry] === -Infinity) continue;
        const parent = parents[entry];
        const lambda = lambdas[parent];
        // A value acts on its own share, and on its parent's value in proportion to that share.
        const slope = flows[entry] / lambda + sensitivities[parent] * shares[entry];
        if (ofNest[parent] !== NO_PARAMETER && lambda > LEAST_LAMBDA && lambda < MOST_LAMBDA)
          gradient[ofNest[parent]] -= lambda * slope * logShares[entry];
        if (entry < nestCount) {
          sensitivities[entry] = slope - flows[entry] / lambdas[entry];
          continue;
        }
        slopes[entry - nestCount] = slope;
        const parameter = ofItem[offered[offsets[set] + entry - nestCount]];
        if (parameter !== NO_PARAMETER) gradient[parameter] += slope;
      }
    },
    involved(set) {
      const indexes: number[] = [];
      const add = (parameter: number): void => {
        if (parameter > (indexes.at(-1) ?? NO_PARAMETER)) indexes.push(parameter);
      };
      for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) add(ofItem[offered[slot]]);
      for (let nest = 1; nest < nestCount; nest++) add(ofNest[nest]);
      return indexes;
    },
  };
}
