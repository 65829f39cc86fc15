// An option's attribute values for the whole market, and what it earns.
import { fold, parseNumber } from '../data/cells.ts';
import type { BaseModel } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { findItems } from '../models/items.ts';
import { findColumn, meanOf, priceColumn, productColumns } from '../population/formula.ts';
import { sum } from '../support/numbers.ts';
import { lookUp } from '../support/validation.ts';
import type { NamedScenario } from './schema.ts';

const PRICE_NAMES = ['cost', 'fare', 'fee'];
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

export function priceColumnOf(
  model: BaseModel,
  { pricesFrom }: Pick<NamedScenario, 'pricesFrom'>,
): FormulaColumn | undefined {
  const columns = productColumns(model);
  const name = pricesFrom ?? priceColumn(model);
  if (name !== undefined) return findColumn(columns, name);
  return columns.find((column) => PRICE_NAMES.includes(fold(column.name)));
}

/** An option's value of the price attribute, where it has one that is a number. */
export function priceOf(
  model: BaseModel,
  scenario: Pick<NamedScenario, 'pricesFrom'>,
  item: number,
): number | undefined {
  const column = priceColumnOf(model, scenario);
  const value = column && valueOf(model, column, item);
  const price = typeof value === 'string' ? parseNumber(value, 'point') : value;
  return Number.isNaN(price) ? undefined : price;
}

/** By own option, in a model under the scenario: what one choice earns. Null without a price. */
export function marginsOf(model: BaseModel, scenario: NamedScenario): Map<string, number | null> {
  return new Map(
    scenario.earners?.map(({ item, price: typed, cost = 0 }) => {
      const [index] = findItems(model.items, [item], 'your options');
      const price = typed ?? priceOf(model, scenario, index);
      return [item, price === undefined ? null : price - cost];
    }),
  );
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
