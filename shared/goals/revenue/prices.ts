// Prices are listed, or are the means of one of the model's attributes.
import type { BaseModel, BaseSegment } from '../../models/family.ts';
import type { GoalSettings } from '../../optimization/problem.ts';
import { InputError } from '../../support/errors.ts';
import { sum } from '../../support/numbers.ts';
import { listQuoted, quote } from '../../support/text.ts';
import type { Asked } from '../goal.ts';
import { marketShares } from './measure.ts';

export type Prices = NonNullable<GoalSettings['prices']>;

/** An attribute gives competitors a price too, which is not ours to earn: the base is left out. */
export function pricesOf(model: BaseModel, { base, prices = [], pricesFrom }: Asked): Prices {
  if (pricesFrom === undefined) return prices;
  if (prices.length > 0)
    throw new InputError(
      'bad-problem',
      'List the prices or take them from an attribute, not both.',
    );
  const means = meansOf(model, pricesFrom);
  return model.items.flatMap((item, index) =>
    base.includes(item) ? [] : [{ item, price: means[index] }],
  );
}

/** The attributes that every segment has. */
export function priceAttributes({ segments }: BaseModel): string[] {
  const names = segments.map(({ attributes = [] }) => attributes.map(({ name }) => name));
  return names[0].filter((name) => names.every((others) => others.includes(name)));
}

/** Over the segments that were offered the item, since the others hold only a placeholder. */
function meansOf(model: BaseModel, attribute: string): number[] {
  const shares = marketShares(model);
  const segments = model.segments.map((segment, index) => ({
    share: shares[index],
    values: valuesOf(model, segment, attribute),
    offered: new Set(segment.seenSets?.flat()),
  }));
  return model.items.map((_, item) => {
    const faced = segments.filter(({ share, offered }) => share > 0 && offered.has(item));
    const counted = faced.length > 0 ? faced : segments;
    const total = sum(counted.map(({ share, values }) => share * values[item]));
    return Number((total / sum(counted.map(({ share }) => share))).toPrecision(12));
  });
}

function valuesOf(model: BaseModel, { attributes }: BaseSegment, attribute: string): number[] {
  const values = attributes?.find(({ name }) => name === attribute)?.values;
  if (values) return values;
  const known = priceAttributes(model);
  throw new InputError(
    'unknown-attribute',
    `There is no attribute ${quote(attribute)} to take prices from. The model has ${listQuoted(known) || 'no attributes'}.`,
  );
}
