// Promotion (Tomlinson and Benson, §3): make one base item the favourite of the most segments.
import { findItems } from '../../models/items.ts';
import { InputError } from '../../support/errors.ts';
import { sum } from '../../support/numbers.ts';
import { countOf, formatNumber, listQuoted, quote } from '../../support/text.ts';
import type { Goal } from '../goal.ts';
import { claims, nearness } from './margins.ts';
import { leadOf, SegmentsWon, TIE_MARGIN } from './measure.ts';

export const promotion: Goal = {
  sign: -1,
  takes: ['target', 'weighted'],
  needs: { base: 2, segments: 1 },

  measure({ items, segments }, { base, target, weighted }) {
    if (!target) {
      throw new InputError(
        'bad-problem',
        'Promotion needs a target: name one of the base options.',
      );
    }
    findItems(items, [target], 'the target');
    if (!base.includes(target)) {
      throw new InputError(
        'bad-problem',
        `The target ${quote(target)} is not in the base set, which is ${listQuoted(base)}.`,
      );
    }
    const weights = segments.map(({ weight }) => (weighted ? (weight ?? 1) : 1));
    return new SegmentsWon(base.indexOf(target), weights);
  },

  /** A segment that is won with no rise for the target is not won. */
  withoutLeavers({ instance, before, after }) {
    const { targetPlace } = SegmentsWon.of(instance);
    return after.map((now, segment) => {
      const rose = now[targetPlace] > before[segment][targetPlace] + TIE_MARGIN;
      return leadOf(now, targetPlace) > TIE_MARGIN && !rose ? before[segment] : now;
    });
  },

  nearness,
  claims,

  words: {
    label: 'Make one option the favourite',
    question: 'Which menu makes one the favourite?',
    loneBase:
      'The only base option is its own favourite, whatever is added. Put its rivals in the base.',
    title: ({ target }) => `Promote ${target}`,
    noun: ({ weighted }) => (weighted ? 'weight won' : 'segments won'),
    definition: () =>
      'A segment is won when it chooses the target more often than each other base option. A margin is the share of the target less that of its best rival, in percentage points.',
    standing({ target, weighted }, value, format, model) {
      const weights = model?.segments.map(({ weight }) => weight ?? 1);
      const counted = weights
        ? `${value} of ${countOf(weights.length, 'segment')}`
        : countOf(value, 'segment');
      const weighed = `segments that weigh ${format(value)}${weights ? ` of ${format(sum(weights))}` : ''}`;
      return [`${target}`, `the favourite of ${weighted ? weighed : counted}`];
    },
    counted: ({ weighted }) => (weighted ? 'in weight' : 'segments'),
    unreachable: ({ target }) => `make ${target} the favourite of any segment`,
    gain: ({ weighted }, amount) =>
      weighted
        ? `wins segments with a weight of ${formatNumber(amount, 3)}`
        : `wins ${countOf(amount, 'more segment')}`,
  },
};
