// From a model or an answer to a scenario, and from a scenario to a search.
import type { ChoiceModel } from '../families/index.ts';
import { problemSchema, type Problem } from '../optimization/problem.ts';
import { optionsInData, productColumns } from '../population/formula.ts';
import { valueOf } from '../population/market.ts';
import { marginOf, withProductLine } from '../population/product-line.ts';
import { whyNoProducts } from '../population/products.ts';
import { applyScenario, type Scenario } from '../population/scenario.ts';
import type { Product } from '../population/schema.ts';
import { InputError } from '../support/errors.ts';
import { unusedName } from '../support/text.ts';
import { marginsOf } from './margins.ts';
import type { Earner, NamedScenario } from './schema.ts';

const FIRST_PRODUCTS = 3;
const FIRST_CHANGES = 2;

/** The options of the data that can stand on a menu: a place on a card cannot. */
export function offerable(model: ChoiceModel): string[] {
  const isOfProducts = model.utility?.isUnlabelled && !whyNoProducts(model);
  return isOfProducts ? (model.utility?.optOuts ?? []) : optionsInData(model);
}

/** The data's options as they were, or for a conjoint study a few products to start from. */
export function firstScenario(model: ChoiceModel): NamedScenario {
  const options = offerable(model);
  if (options.length === optionsInData(model).length)
    return { name: model.cases ? 'Today' : 'All options', menu: options, products: [] };
  const products =
    model.products?.slice(0, FIRST_PRODUCTS) ?? firstCards(model, options.length > 0);
  const names = products.map(({ name }) => name);
  const earners = products.flatMap(({ name: item, price, cost, isCompetitor }) =>
    isCompetitor ? [] : { item, price, cost },
  );
  return { name: 'Scenario 1', menu: [...names, ...options], products, earners };
}

/**
 * What the first task showed, since middling values may make no product: half of a yes. Without a
 * "none" to lose to, the first would have the whole market, so it gets a rival.
 */
function firstCards(model: ChoiceModel, hasOptOut: boolean): Product[] {
  const own = newProduct(model, []);
  const rival = {
    ...own,
    name: unusedName('Rival', (name) => model.items.includes(name)),
    isCompetitor: true,
  };
  const cases = model.cases?.[0];
  const shown = cases?.sets[cases.faced[0]] ?? [];
  const entries = shown.flatMap((item, entry) =>
    offerable(model).includes(model.items[item]) ? [] : entry,
  );
  return (hasOptOut ? [own] : [own, rival]).map((product, at) => {
    const values = productColumns(model).map(({ name, levels }) => {
      const value = cases?.columns.find((column) => column.name === name)?.values[entries[at]];
      return [name, (levels ? levels[value ?? -1] : value) ?? product.values[name]] as const;
    });
    return { ...product, values: Object.fromEntries(values) };
  });
}

/** A copy of the last of `others`, or else one with middling values. */
export function newProduct(model: ChoiceModel, others: readonly Product[], like?: string): Product {
  const taken = new Set([...model.items, ...others.map(({ name }) => name)]);
  const name = unusedName('New product', (other) => taken.has(other));
  const last = others.at(-1);
  if (last && like === undefined) return { name, values: last.values, like: last.like };
  const values = productColumns(model).map((column) => {
    const [least, most] = column.range ?? [0, 0];
    const own = like === undefined ? undefined : valueOf(model, column, model.items.indexOf(like));
    const value = column.levels?.[0] ?? Number(Number(own ?? (least + most) / 2).toPrecision(3));
    return [column.name, value] as const;
  });
  return { name, values: Object.fromEntries(values), like };
}

/** It holds its own copies of the products, so it outlives a change to the model's. */
export function scenarioOfAnswer(
  model: ChoiceModel,
  problem: Problem,
  extras: readonly string[],
  name: string,
): NamedScenario {
  const { base, prices = [], pricesFrom, targets, target } = problem;
  const menu = [...extras, ...base];
  const products = model.products?.filter((product) => menu.includes(product.name)) ?? [];
  const earnerOf = ({ item, price }: Earner): Earner => {
    const product = model.products?.find((each) => each.name === item);
    // Its margin then follows an edit of its price.
    const isOwnMargin = product && marginOf(model, product) === price;
    return isOwnMargin ? { item, price: product.price, cost: product.cost } : { item, price };
  };
  const others = model.items.filter((item) => !base.includes(item));
  const named = pricesFrom ? others : (targets ?? (target === null ? [] : [target]));
  const all = prices.length > 0 ? prices.map(earnerOf) : named.map((item) => ({ item }));
  const known = new Set([...optionsInData(model), ...menu]);
  const earners = all.filter(({ item }) => known.has(item));
  const { population, absent } = model;
  return { name, menu, products, earners, pricesFrom, population, absent };
}

export interface Search {
  /** What to suppose of the model first. Null where it can be asked as it is. */
  supposed: Scenario | null;
  problem: Problem;
}

/** The analyst's own options are today's menu and may go. The rest of the menu stays. */
export function searchFrom(given: ChoiceModel, scenario: NamedScenario): Search {
  const { menu, edits, population, absent, products: own = [] } = scenario;
  const kept = given.products ?? [];
  const fresh = own.filter((product) => !kept.some((other) => isSame(product, other)));
  const others = kept.filter(({ name }) => !fresh.some((product) => product.name === name));
  const isAsItIs =
    fresh.length === 0 &&
    !edits?.length &&
    (population ?? given.population) === given.population &&
    (absent ?? given.absent) === given.absent;
  // The answer's scenario reads a product's price and cost from the product.
  const priced = fresh.map((product) => {
    const earner = scenario.earners?.find(({ item }) => item === product.name);
    return { ...product, price: earner?.price, cost: earner?.cost, isCompetitor: !earner };
  });
  const supposed = isAsItIs
    ? null
    : { products: [...others, ...priced], edits, population, absent };
  const model = supposed ? applyScenario(given, supposed) : given;

  const earning = scenario.earners?.map(({ item }) => item) ?? [];
  const paid = marginsOf(model, { ...scenario, menu: [...new Set([...menu, ...earning])] });
  const margins = new Map([...paid].map(([item, margin]) => [item, margin?.market ?? null]));
  const base = menu.filter((item) => !margins.has(item));
  if (margins.size === 0) return { supposed, problem: withoutOwn(model, menu) };
  for (const product of model.products ?? []) {
    if (!product.isCompetitor && !own.some(({ name }) => name === product.name))
      margins.set(product.name, marginOf(model, product) ?? null);
  }
  const prices = [...margins].flatMap(([item, price]) => (price === null ? [] : { item, price }));
  const goal =
    prices.length > 0
      ? { objective: 'revenue', prices }
      : { objective: 'share', targets: [...margins.keys()] };
  const current = menu.filter((item) => margins.has(item));
  const constraints = { [current.length > 0 ? 'maxChange' : 'maxAdd']: FIRST_CHANGES };
  const problem = problemSchema.parse({ base, current, ...goal, constraints });
  return { supposed, problem: withProductLine(problem, model) };
}

function withoutOwn(model: ChoiceModel, base: string[]): Problem {
  const targets = [...offerable(model), ...(model.products ?? []).map(({ name }) => name)].filter(
    (item) => !base.includes(item),
  );
  if (targets.length === 0) {
    throw new InputError(
      'bad-problem',
      'Every option is on offer and none is yours, so a search has nothing to add or drop. Take one off the menu, or mark it as yours.',
    );
  }
  const isOfSegments = model.segments.length > 1 && base.length > 1;
  const goal = isOfSegments ? { objective: 'agreement' } : { objective: 'share', targets };
  const constraints = { maxAdd: FIRST_CHANGES };
  return withProductLine(problemSchema.parse({ base, ...goal, constraints }), model);
}

function isSame(first: Product, second: Product): boolean {
  const key = ({ name, values, like }: Product): string => JSON.stringify([name, values, like]);
  return key(first) === key(second);
}
