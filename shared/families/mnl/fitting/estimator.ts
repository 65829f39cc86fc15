// One parameter an item: its utility.
import type { MnlModel } from '../model.ts';
import { itemsOf } from '#shared/specification/sets.ts';
import {
  centred,
  difference,
  VERY_UNLIKELY,
  type Estimator,
} from '#shared/estimation/estimator.ts';

export const mnlEstimator: Estimator<MnlModel> = {
  attributes: 'differences',
  form({ items, sets }) {
    const { offsets, offered } = sets;
    return {
      structure: { layout: 'utilities' },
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
    };
  },
};
