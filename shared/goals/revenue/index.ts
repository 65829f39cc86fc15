import { findItems } from '../../models/items.ts';
import { InputError } from '../../support/errors.ts';
import type { Goal } from '../goal.ts';
import { Earnings } from './measure.ts';
import { splitGain, warnWithoutOutside } from './outside.ts';

export const revenue: Goal = {
  sign: -1,
  takes: ['prices', 'pricesFrom'],
  needs: { base: 0, segments: 1 },

  measure(model, { base, prices = [] }) {
    if (prices.length === 0) {
      throw new InputError('bad-problem', 'Revenue needs the prices of the options.', {
        remedies: [{ setting: 'prices' }],
      });
    }
    const byItem = new Float64Array(model.items.length);
    const names = prices.map(({ item }) => item);
    findItems(model.items, names, 'the prices').forEach((item, row) => {
      byItem[item] = prices[row].price;
    });
    return new Earnings('revenue', model, findItems(model.items, base, 'the base set'), byItem);
  },

  warnings: (_, { base, prices = [] }) =>
    warnWithoutOutside(
      base,
      prices.flatMap(({ item, price }) => (price === 0 ? [] : [item])),
    ),
  sources: splitGain,

  words: {
    label: 'Earn the most',
    question: 'Which menu earns most?',
    title: () => 'Earn the most',
    noun: () => 'revenue per choice',
    definition: () =>
      "Revenue per choice is each offered option's price times how often it is chosen, summed, and averaged over the segments by size. With margins for prices, it is profit.",
    format(value, digits) {
      const leadingZeros = value === 0 ? 0 : Math.max(0, -Math.ceil(Math.log10(Math.abs(value))));
      const decimals = Math.min(20, digits + leadingZeros);
      return value.toLocaleString('en-US', {
        minimumFractionDigits: decimals,
        maximumFractionDigits: decimals,
      });
    },
  },
};
