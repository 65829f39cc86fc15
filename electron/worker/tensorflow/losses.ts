// Each model's log-likelihood as tensors, for automatic gradients. A batch is a matrix of sets by
// items, and look-ups are products with 0/1 matrices: on WebAssembly `gather` has no gradient.
import type { Tensor } from '@tensorflow/tfjs';
import { itemsOf } from '#shared/specification/sets.ts';
import type { Structures } from '#shared/estimation/estimator.ts';
import type { SearchProblem } from '#shared/estimation/gradient-search.ts';
import { ROOT } from '#shared/models/tree.ts';
import type { Tf } from './backend.ts';
import { eliminationLoss } from './elimination-loss.ts';

/** Stands for minus infinity, which would make gradients NaN. */
const ABSENT = -1e9;

export interface Batch {
  sets: number[];
  /** By slot: how much each counts in this batch. */
  weights: Float64Array;
}

/** Σ weight × log P over a batch. Its constant tensors belong to the caller's `tidy`. */
export type Loss<Structure> = (
  tf: Tf,
  problem: SearchProblem,
  structure: Structure,
  batch: Batch,
) => (parameters: Tensor) => Tensor;

const losses: { [Layout in keyof Structures]: Loss<Structures[Layout]> } = {
  utilities: logitLoss((tf, parameters, _, items) => tf.slice(parameters, 0, items)),

  fullPulls: logitLoss((tf, parameters, offered, items) => {
    const pulls = tf.reshape(tf.slice(parameters, items, items * items), [items, items]);
    const pulled = tf.matMul(offered, tf.mul(pulls, tf.sub(1, tf.eye(items))));
    return tf.add(pulled, tf.slice(parameters, 0, items));
  }),

  embedding: logitLoss((tf, parameters, offered, items, { rank }) => {
    const vectors = tf.reshape(tf.slice(parameters, 0, 2 * rank * items), [items, 2 * rank]);
    const [context, target] = tf.split(vectors, 2, 1);
    const pulled = tf.matMul(tf.matMul(offered, context), target, false, true);
    return tf.sub(pulled, tf.sum(tf.mul(context, target), 1));
  }),

  tree: treeLoss,
  elimination: eliminationLoss,
};

export function logLikelihoodOf(
  tf: Tf,
  problem: SearchProblem,
  batch: Batch,
): (parameters: Tensor) => Tensor {
  const build = <Layout extends keyof Structures>(
    structure: Structures[Layout] & { layout: Layout },
  ): ReturnType<Loss<unknown>> => losses[structure.layout](tf, problem, structure, batch);
  return build(problem.structure);
}

function logitLoss<Structure>(
  utilities: (
    tf: Tf,
    parameters: Tensor,
    offered: Tensor,
    items: number,
    structure: Structure,
  ) => Tensor,
): Loss<Structure> {
  return (tf, problem, structure, batch) => {
    const { itemCount } = problem;
    const table = tabulator(tf, problem, batch, itemCount);
    const offered = table((item) => [item]);
    const chosen = table((item) => [item], batch.weights);
    const withAttributes = attributeAdder(tf, problem, offered, (values) =>
      table((item) => [item], values),
    );
    return (parameters) => {
      const own = utilities(tf, parameters, offered, itemCount, structure);
      return tf.sum(tf.mul(chosen, tf.logSoftmax(withAttributes(parameters, own))));
    };
  };
}

/** A softmax over each nest's children, weighted by the choices that went beneath each child. */
function treeLoss(
  ...[tf, problem, { parents, leaves }, batch]: Parameters<Loss<Structures['tree']>>
): (parameters: Tensor) => Tensor {
  const nodes = parents.length;
  const pathOf = (item: number): number[] => {
    const path: number[] = [];
    for (let node = leaves[item]; node !== ROOT; node = parents[node]) path.push(node);
    return path;
  };
  const table = tabulator(tf, problem, batch, nodes);
  const present = tf.minimum(table(pathOf), 1);
  const chosen = table(pathOf, batch.weights);
  const withAttributes = attributeAdder(tf, problem, present, (values) =>
    table((item) => [leaves[item]], values),
  );
  const nests = [...new Set(parents.subarray(1))];
  const children = tf.tensor2d(
    [...parents].map((parent) => nests.map((nest) => Number(nest === parent))),
  );
  const chosenInNest = tf.matMul(chosen, children);
  const emptyNests = tf.sub(1, tf.minimum(tf.matMul(present, children), 1));
  return (parameters) => {
    const utilities = withAttributes(parameters, tf.slice(parameters, 0, nodes));
    const logTotals = tf.log(tf.add(tf.matMul(tf.exp(utilities), children), emptyNests));
    return tf.sub(tf.sum(tf.mul(chosen, utilities)), tf.sum(tf.mul(chosenInNest, logTotals)));
  };
}

/** Makes matrices of the batch's sets by columns. Each slot adds its value, or 1, to its item's columns. */
function tabulator(
  tf: Tf,
  { sets }: SearchProblem,
  batch: Batch,
  width: number,
): (columnsOf: (item: number) => number[], bySlot?: Float64Array) => Tensor {
  return (columnsOf, bySlot) => {
    const cells = new Float32Array(batch.sets.length * width);
    batch.sets.forEach((set, row) => {
      itemsOf(sets, set).forEach((item, place) => {
        const value = bySlot ? bySlot[sets.offsets[set] + place] : 1;
        for (const column of columnsOf(item)) cells[row * width + column] += value;
      });
    });
    return tf.tensor2d(cells, [batch.sets.length, width]);
  };
}

/** Adds the attributes' terms to utilities, and rules out what is not present. */
function attributeAdder(
  tf: Tf,
  { attributes }: SearchProblem,
  present: Tensor,
  tabulate: (values: Float64Array) => Tensor,
): (parameters: Tensor, utilities: Tensor) => Tensor {
  const mask = tf.mul(tf.sub(1, present), ABSENT);
  const tables = attributes.map(tabulate);
  return (parameters, utilities) =>
    tables.reduce(
      (total, table, index) =>
        tf.add(
          total,
          tf.mul(table, tf.slice(parameters, parameters.size - tables.length + index, 1)),
        ),
      tf.add(mask, utilities),
    );
}
