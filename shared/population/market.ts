// The segments taken together.
import type { BaseModel } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { sum } from '../support/numbers.ts';
import { lookUp } from '../support/validation.ts';
import { meanOf } from './formula.ts';

const offeredIn = new WeakMap<number[][], Set<number>>();

/** Each segment's part of the market. Where none has any weight, all count alike. */
export function partsOf({ segments }: BaseModel): number[] {
  const weights = segments.map(({ weight = 1 }) => weight);
  const total = sum(weights);
  return weights.map((weight) => (total > 0 ? weight / total : 1 / weights.length));
}

/** A product's own value, or the mean over the segments that were offered the option. */
export function valueOf(
  model: BaseModel,
  { name, levels }: FormulaColumn,
  item: number,
): number | string | undefined {
  const product = model.products?.find((each) => each.name === model.items[item]);
  if (product) return lookUp(product.values, name);
  if (levels || model.utility?.optOuts?.includes(model.items[item])) return undefined;
  const parts = partsOf(model);
  const all = model.segments.flatMap((segment, at) => {
    const mean = meanOf(model, segment, name, item);
    return mean === undefined || parts[at] === 0 ? [] : { mean, part: parts[at], segment };
  });
  const faced = all.filter(({ segment }) => wasOffered(segment.seenSets, item));
  const counted = faced.length > 0 ? faced : all;
  if (counted.length === 0) return undefined;
  const total = sum(counted.map(({ mean, part }) => mean * part));
  return Number((total / sum(counted.map(({ part }) => part))).toPrecision(12));
}

function wasOffered(seenSets: number[][] | undefined, item: number): boolean {
  if (!seenSets) return false;
  let offered = offeredIn.get(seenSets);
  if (!offered) {
    offeredIn.set(seenSets, (offered = new Set()));
    for (const set of seenSets) for (const each of set) offered.add(each);
  }
  return offered.has(item);
}
