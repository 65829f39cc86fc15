import { findItems } from '../../models/items.ts';
import { InputError } from '../../support/errors.ts';
import { formatPercent, listNames } from '../../support/text.ts';
import type { Goal } from '../goal.ts';
import { Earnings } from '../revenue/measure.ts';
import { splitGain, warnWithoutOutside } from '../revenue/outside.ts';

const MOST_NAMES = 3;

export const share: Goal = {
  sign: -1,
  takes: ['targets'],
  needs: { base: 0, segments: 1 },

  measure(model, { base, targets = [] }) {
    if (targets.length === 0) {
      throw new InputError(
        'bad-problem',
        'Share needs a target: name the options that are yours.',
        {
          remedies: [{ setting: 'target' }],
        },
      );
    }
    const prices = new Float64Array(model.items.length);
    for (const item of findItems(model.items, targets, 'the targets')) prices[item] = 1;
    return new Earnings('share', model, findItems(model.items, base, 'the base set'), prices);
  },

  warnings: (_, { base, targets = [] }) => warnWithoutOutside(base, targets),
  sources: splitGain,

  words: {
    label: 'Win the most share',
    question: 'Which menu wins the most share?',
    title: ({ targets = [] }) => `Win share for ${listNames(targets, MOST_NAMES)}`,
    noun: ({ targets = [] }) =>
      `the share of ${targets.length > MOST_NAMES ? 'the targets' : listNames(targets)}`,
    definition: () =>
      'Share is how often one of the targets is chosen, averaged over the segments by size.',
    hundredths: '%',
    format: (value, digits) => formatPercent(value, digits - 1),
  },
};
