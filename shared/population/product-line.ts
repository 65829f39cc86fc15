// What a model's products bring to a question: their margins, and which of them exclude each other.
import { parseNumber } from '../data/cells.ts';
import { goalOf } from '../goals/index.ts';
import type { BaseModel } from '../models/family.ts';
import { problemSchema, type Problem } from '../optimization/problem.ts';
import { groupedBy } from '../support/groups.ts';
import { lookUp } from '../support/validation.ts';
import { kinOf, optionsInData, priceColumn } from './formula.ts';
import type { Product } from './schema.ts';

/** How many products a first question asks for. */
const LINE_LENGTH = 3;

/** Its price less its cost. Undefined for a competitor, or where it has no price. */
export function marginOf(model: BaseModel, product: Product): number | undefined {
  const value = product.price ?? lookUp(product.values, priceColumn(model) ?? '') ?? NaN;
  const price = typeof value === 'number' ? value : parseNumber(value, 'point');
  return product.isCompetitor || Number.isNaN(price) ? undefined : price - (product.cost ?? 0);
}

function marginsOf(model: BaseModel, base: readonly string[]): Problem['prices'] {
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

/**
 * The question to ask once the products have changed: the `earlier` one, without what the products
 * `before` brought to it, or else for the best line of a few.
 */
export function productQuestion(model: BaseModel, before: BaseModel, earlier?: Problem): Problem {
  const { products = [], utility } = model;
  const rivals = products.flatMap(({ name, isCompetitor }) => (isCompetitor ? name : []));
  const own = products.flatMap(({ name, isCompetitor }) => (isCompetitor ? [] : name));
  if (!earlier) {
    const others = utility?.isUnlabelled ? (utility.optOuts ?? []) : optionsInData(model);
    const base = [...others, ...rivals];
    const isPriced = marginsOf(model, base)?.length;
    const goal = isPriced ? { objective: 'revenue' } : { objective: 'share', targets: own };
    const asked = problemSchema.parse({ base, ...goal, constraints: { maxAdd: LINE_LENGTH } });
    return withProductLine(asked, model);
  }
  const old = new Map(before.products?.map((product) => [product.name, product]));
  const { base, prices = [], targets, constraints } = earlier;
  const stays = (item: string): boolean =>
    model.items.includes(item) && !old.get(item)?.isCompetitor;
  const newBase = distinct([...base.filter(stays), ...rivals]);
  const margins = earlier.pricesFrom ? [] : (marginsOf(model, newBase) ?? []);
  const repriced = (item: string): boolean => margins.some((margin) => margin.item === item);
  const asked = {
    ...earlier,
    base: newBase,
    prices: [...prices.filter(({ item }) => !repriced(item) && !rivals.includes(item)), ...margins],
    targets: targets && distinct([...targets, ...own.filter((item) => !old.has(item))]),
    constraints: {
      ...constraints,
      oneOf: constraints.oneOf?.filter((group) => !group.every((item) => old.get(item)?.group)),
    },
  };
  return withProductLine(asked, model);
}

function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
