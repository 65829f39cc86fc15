// What a model's products bring to a question: their margins, and which of them exclude each other.
import { goalOf } from '../goals/index.ts';
import type { BaseModel } from '../models/family.ts';
import type { Problem } from '../optimization/problem.ts';
import { groupedBy } from '../support/groups.ts';
import { lookUp } from '../support/validation.ts';
import { parseNumber } from '../data/cells.ts';
import { kinOf, priceColumn } from './formula.ts';
import type { Product } from './schema.ts';

/** Its price less its cost. Undefined for a competitor, or where it has no price. */
export function marginOf(model: BaseModel, product: Product): number | undefined {
  const value = product.price ?? lookUp(product.values, priceColumn(model) ?? '') ?? NaN;
  const price = typeof value === 'number' ? value : parseNumber(value, 'point');
  return product.isCompetitor || Number.isNaN(price) ? undefined : price - (product.cost ?? 0);
}

export function marginsOf(model: BaseModel, base: readonly string[]): Problem['prices'] {
  return model.products?.flatMap((product) => {
    const price = marginOf(model, product);
    return price === undefined || base.includes(product.name) ? [] : { item: product.name, price };
  });
}

/**
 * The question with the products' groups as limits, and their margins as prices unless it has its
 * own. Neither a competitor's product nor a place on a card is the analyst's to add.
 */
export function withProductLine<Asked extends Omit<Problem, 'base'> & { base?: string[] }>(
  asked: Asked,
  model: BaseModel,
): Asked {
  const { products = [], items, utility } = model;
  if (products.length === 0) return asked;
  const { base = [], current = [], constraints } = asked;
  const groups = [...groupedBy(products, ({ group }) => group)].flatMap(([group, members]) => {
    const names = members.map(({ name }) => name);
    return group !== undefined && names.length > 1 ? [names] : [];
  });
  const named = new Set([...base, ...current, ...(constraints.require ?? [])]);
  const notToAdd = [
    ...(utility?.isUnlabelled ? kinOf(model, {}).map((item) => items[item]) : []),
    ...products.flatMap(({ name, isCompetitor }) => (isCompetitor ? name : [])),
  ].filter((item) => !named.has(item));
  const oneOf = distinct([...(constraints.oneOf ?? []), ...groups]);
  const exclude = distinct([...(constraints.exclude ?? []), ...notToAdd]);
  const needsPrices =
    goalOf(asked).takes.includes('prices') && !asked.prices?.length && !asked.pricesFrom;
  return {
    ...asked,
    ...(needsPrices && { prices: marginsOf(model, base) }),
    constraints: {
      ...constraints,
      ...(oneOf.length > 0 && { oneOf }),
      ...(exclude.length > 0 && { exclude }),
    },
  };
}

function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
