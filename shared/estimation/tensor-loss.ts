// A log-likelihood as tensors, for automatic gradients. A batch is a matrix of sets by items, and
// look-ups are products with 0/1 matrices: on WebAssembly `gather` has no gradient. TensorFlow.js is
// passed in, so nothing here loads it.
import type * as TensorFlow from '@tensorflow/tfjs';
import { itemsOf, type Collapsed } from '../specification/sets.ts';

/** @internal */
export type Tf = Omit<typeof TensorFlow, 'default'>;
/** @internal */
export type Tensor = TensorFlow.Tensor;

/** Stands for minus infinity, which would make gradients NaN. */
const ABSENT = -1e9;

export interface Batch {
  sets: number[];
  /** By slot: how much each counts in this batch. */
  weights: Float64Array;
}

/** One segment's choices, as a loss reads them. */
export interface LossData {
  itemCount: number;
  sets: Collapsed;
  /** Each by slot. Their coefficients are the last parameters. */
  attributes: Float64Array[];
}

/** Σ weight × log P over a batch. Its constant tensors belong to the caller's `tidy`. @internal */
export type TensorLoss = (
  tf: Tf,
  problem: LossData,
  batch: Batch,
) => (parameters: Tensor) => Tensor;

/** The loss of a softmax over utilities, which are by item, or by set and item. @internal */
export function logitLoss(
  utilities: (tf: Tf, parameters: Tensor, offered: Tensor, items: number) => Tensor,
): TensorLoss {
  return (tf, problem, batch) => {
    const { itemCount } = problem;
    const table = tabulator(tf, problem, batch, itemCount);
    const offered = table((item) => [item]);
    const chosen = table((item) => [item], batch.weights);
    const withAttributes = attributeAdder(tf, problem, offered, (values) =>
      table((item) => [item], values),
    );
    return (parameters) => {
      const own = utilities(tf, parameters, offered, itemCount);
      return tf.sum(tf.mul(chosen, tf.logSoftmax(withAttributes(parameters, own))));
    };
  };
}

/** Makes matrices of the batch's sets by columns. Each slot adds its value, or 1, to its item's columns. @internal */
export function tabulator(
  tf: Tf,
  { sets }: LossData,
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

/** Adds the attributes' terms to utilities, and rules out what is not present. @internal */
export function attributeAdder(
  tf: Tf,
  { attributes }: LossData,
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
