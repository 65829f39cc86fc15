import { attributeAdder, tabulator, type TensorLoss } from '#shared/estimation/tensor-loss.ts';
import { ROOT, type FlatTree } from '#shared/models/tree.ts';

/** A softmax over each nest's children, weighted by the choices that went beneath each child. */
export function treeLoss({ parents, leaves }: FlatTree): TensorLoss {
  const nodes = parents.length;
  const pathOf = (item: number): number[] => {
    const path: number[] = [];
    for (let node = leaves[item]; node !== ROOT; node = parents[node]) path.push(node);
    return path;
  };
  return (tf, problem, batch) => {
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
  };
}
