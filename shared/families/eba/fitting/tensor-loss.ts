// EBA's log-likelihood as tensors. The batch's elimination graphs are joined into one, and
// probability moves one edge down all of them in each round.
import type { Batch, LossData, Tensor, Tf } from '#shared/estimation/tensor-loss.ts';
import type { EliminationGraph } from './elimination-graph.ts';

/** Keeps the logarithm finite for an item that can never be chosen, and was not. */
const LEAST_PROBABILITY = 1e-30;

export function eliminationLoss(
  graphs: EliminationGraph[],
  tf: Tf,
  { sets }: LossData,
  batch: Batch,
): (parameters: Tensor) => Tensor {
  const list = (): number[] => [];
  const [aspects, sources, targets, initial] = [list(), list(), list(), list()];
  const [endStates, endSlots, endShares, weights] = [list(), list(), list(), list()];
  let rounds = 0;
  for (const set of batch.sets) {
    const { edgeOffsets, edgeAspects, edgeTargets, endings, depth } = graphs[set];
    const first = initial.length;
    for (let state = 0; state < edgeOffsets.length - 1; state++) {
      initial.push(Number(state === edgeOffsets.length - 2));
      for (let edge = edgeOffsets[state]; edge < edgeOffsets[state + 1]; edge++) {
        aspects.push(edgeAspects[edge]);
        sources.push(first + state);
        targets.push(first + edgeTargets[edge]);
      }
    }
    for (const { state, place, share } of endings) {
      endStates.push(first + state);
      endSlots.push(weights.length + place);
      endShares.push(share);
    }
    for (let slot = sets.offsets[set]; slot < sets.offsets[set + 1]; slot++)
      weights.push(batch.weights[slot]);
    rounds = Math.max(rounds, depth);
  }
  // With no edge there is nothing to learn, and a gradient still needs a path to the parameters.
  if (rounds === 0) return (parameters) => tf.sum(tf.mul(parameters, 0));

  const [aspect, source, target] = [aspects, sources, targets].map((to) => indexer(tf, to));
  const [endState, endSlot] = [endStates, endSlots].map((to) => indexer(tf, to));
  const [start, shareOfEnd, chosen] = [initial, endShares, weights].map((row) => tf.tensor1d(row));
  return (parameters) => {
    const edgeWeights = aspect.pick(tf.exp(parameters));
    const shares = tf.div(edgeWeights, source.pick(source.addUp(edgeWeights, initial.length)));
    let [arriving, reached]: Tensor[] = [start, start];
    for (let round = 0; round < rounds; round++) {
      arriving = target.addUp(tf.mul(source.pick(arriving), shares), initial.length);
      reached = tf.add(reached, arriving);
    }
    const probabilities = endSlot.addUp(tf.mul(endState.pick(reached), shareOfEnd), weights.length);
    return tf.sum(tf.mul(chosen, tf.log(tf.add(probabilities, LEAST_PROBABILITY))));
  };
}

/** Looking values up by a list of indexes, and adding values up by it. Each is the other's gradient. */
function indexer(
  tf: Tf,
  list: number[],
): { pick(values: Tensor): Tensor; addUp(values: Tensor, size: number): Tensor } {
  const indexes = tf.tensor1d(list, 'int32');
  const column = tf.reshape(indexes, [list.length, 1]);
  const gather = (values: Tensor): Tensor => tf.gather(values, indexes);
  const scatter = (values: Tensor, size: number): Tensor => tf.scatterND(column, values, [size]);
  const linear = (
    values: Tensor,
    forward: (input: Tensor) => Tensor,
    backward: (slope: Tensor) => Tensor,
  ): Tensor => tf.customGrad(() => ({ value: forward(values), gradFunc: backward }))(values);
  return {
    pick: (values) => linear(values, gather, (slope) => scatter(slope, values.size)),
    addUp: (values, size) => linear(values, (input) => scatter(input, size), gather),
  };
}
