// One parameter an item: its utility.
import type { MnlModel } from '../model.ts';
import { itemsOf } from '#shared/specification/sets.ts';
import { difference } from '#shared/estimation/contrast.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';
import { centred, VERY_UNLIKELY } from '#shared/estimation/form.ts';
import { SoftmaxLikelihood } from '#shared/estimation/softmax-likelihood.ts';
import { logitLoss } from '#shared/estimation/tensor-loss.ts';

export const mnlEstimator: Estimator<MnlModel> = {
  takesRepeats: true,
  likelihood(task) {
    const { items, sets } = task;
    const { offsets, offered } = sets;
    return new SoftmaxLikelihood(task, {
      tensorLoss: logitLoss((tf, parameters, _, count) => tf.slice(parameters, 0, count)),
      size: items.length,
      concave: true,
      linear: true,
      evaluate(parameters, set, values) {
        for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++)
          values[place] += parameters[offered[slot]];
      },
      addGradient(_, set, slopes, gradient) {
        for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++)
          gradient[offered[slot]] += slopes[place];
      },
      involved: (set) => [...itemsOf(sets, set)],
      contrasts: (reference) =>
        items.map((name, item) => ({
          name,
          role: 'item',
          against: items[reference],
          isReference: item === reference,
          items: [item, reference],
          at: difference(item, reference),
        })),
      write: (parameters, shifts, reference) => ({
        utilities: shifts.map((shift, item) => parameters[item] - parameters[reference] + shift),
      }),
      read: ({ utilities }, shifts) =>
        centred(utilities.map((utility, item) => (utility ?? VERY_UNLIKELY) - shifts[item])),
    });
  },
};
