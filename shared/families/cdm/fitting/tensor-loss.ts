import { logitLoss, type TensorLoss } from '#shared/estimation/tensor-loss.ts';

export const fullCdmLoss: TensorLoss = logitLoss((tf, parameters, offered, items) => {
  const pulls = tf.reshape(tf.slice(parameters, items, items * items), [items, items]);
  const pulled = tf.matMul(offered, tf.mul(pulls, tf.sub(1, tf.eye(items))));
  return tf.add(pulled, tf.slice(parameters, 0, items));
});

export function lowRankCdmLoss(rank: number): TensorLoss {
  return logitLoss((tf, parameters, offered, items) => {
    const vectors = tf.reshape(tf.slice(parameters, 0, 2 * rank * items), [items, 2 * rank]);
    const [context, target] = tf.split(vectors, 2, 1);
    const pulled = tf.matMul(tf.matMul(offered, context), target, false, true);
    return tf.sub(pulled, tf.sum(tf.mul(context, target), 1));
  });
}
