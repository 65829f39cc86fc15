// Prices that are taken from an attribute. Where it differs from case to case, an option earns what
// its choosers pay, and that can be a third of its mean on offer.
import { parseNumber } from '../data/cells.ts';
import { caseMembersOf, type ChoiceModel } from '../families/index.ts';
import type { Change } from '../goals/goal.ts';
import { goalOf } from '../goals/index.ts';
import type { BaseModel } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import type { Problem } from '../optimization/problem.ts';
import { findColumn, optionsInData, productColumns } from '../population/formula.ts';
import { partsOf, valueOf } from '../population/market.ts';
import { InputError, type Warning } from '../support/errors.ts';
import { range, sum } from '../support/numbers.ts';
import { quote } from '../support/text.ts';

/** A revenue that is off by less than this part goes unremarked. */
const NEAR_ENOUGH = 0.01;

export interface Paid {
  market: number;
  bySegment: number[];
}

export function samePrice({ segments }: BaseModel, price: number): Paid {
  return { market: price, bySegment: segments.map(() => price) };
}

/** The attributes that can stand for a price. */
export function priceAttributes(model: BaseModel): string[] {
  return productColumns(model).flatMap(({ name, levels = [] }) =>
    levels.some((level) => Number.isNaN(parseNumber(level, 'point'))) ? [] : name,
  );
}

/** By item: the mean price that its choosers pay, with `set` on offer. */
export function pricesPaid(
  model: ChoiceModel,
  column: FormulaColumn,
  set: readonly number[],
): (Paid | undefined)[] {
  const parts = partsOf(model);
  const chosen = column.levels ? undefined : caseMembersOf(model)?.chosen(column.name, set);
  const inData = optionsInData(model).length;
  return model.items.map((_, item) => {
    const value = valueOf(model, column, item) ?? NaN;
    const onOffer = typeof value === 'string' ? parseNumber(value, 'point') : value;
    if (Number.isNaN(onOffer)) return undefined;
    const place = item < inData ? set.indexOf(item) : -1;
    if (!chosen || place < 0) return samePrice(model, onOffer);
    const meanOf = (total: number, share: number): number =>
      share > 0 ? Number((total / share).toPrecision(12)) : onOffer;
    return {
      market: meanOf(
        sum(chosen.map(({ totals }, at) => parts[at] * totals[place])),
        sum(chosen.map(({ shares }, at) => parts[at] * shares[place])),
      ),
      bySegment: chosen.map(({ totals, shares }) => meanOf(totals[place], shares[place])),
    };
  });
}

const paidInData = new WeakMap<ChoiceModel, Map<string, (Paid | undefined)[]>>();

/**
 * The problem as a goal reads it. A search needs one price for each option, so that is what is paid
 * with all the data's options on offer. The base's prices are competitors', and not ours to earn.
 */
export function withListedPrices(model: ChoiceModel, problem: Problem): Problem {
  const { base, prices = [], pricesFrom } = problem;
  if (pricesFrom === undefined) return problem;
  if (prices.length > 0) {
    const message = 'List the prices or take them from an attribute, not both.';
    throw new InputError('bad-problem', message);
  }
  const known = paidInData.get(model) ?? new Map<string, (Paid | undefined)[]>();
  const column = findColumn(productColumns(model), pricesFrom);
  const paid =
    known.get(pricesFrom) ?? pricesPaid(model, column, range(optionsInData(model).length));
  paidInData.set(model, known.set(pricesFrom, paid));
  const listed = model.items.flatMap((item, at) => {
    const price = paid[at]?.market;
    return price === undefined || base.includes(item) ? [] : { item, price };
  });
  return { ...problem, prices: listed, pricesFrom: undefined };
}

/** Another menu has other choosers, who pay other prices. This gives the figures at those. */
export function pricesVary(change: Change, extras: readonly number[]): Warning | null {
  const { instance, before, after } = change;
  const { problem, base, current, measure } = instance;
  const model = instance.model as ChoiceModel;
  if (problem.pricesFrom === undefined || !caseMembersOf(model)) return null;
  const column = findColumn(productColumns(model), problem.pricesFrom);
  const parts = partsOf(model);
  const [today, advised] = [current, extras].map((own) => {
    const set = [...base, ...own];
    const paid = pricesPaid(model, column, set);
    const earned = instance.predictors.map((predictor, segment) => {
      const shares = predictor(set).subarray(base.length).map(Math.exp);
      return sum(own.map((item, at) => shares[at] * (paid[item]?.bySegment[segment] ?? 0)));
    });
    return sum(earned.map((amount, segment) => parts[segment] * amount));
  });
  const isNear = (exact: number, stated: number): boolean =>
    Math.abs(exact - stated) <= NEAR_ENOUGH * Math.abs(exact);
  if (isNear(today, measure.value(before)) && isNear(advised, measure.value(after))) return null;
  const { format = String, noun } = goalOf(problem).words;
  return {
    code: 'prices-vary',
    message:
      `${quote(column.name)} differs from case to case, and a search gives each option one price: what its choosers pay ` +
      `with every option on offer. At each case's own price, ${noun(problem)} is ${format(today, 2)} today and ${format(advised, 2)} with this menu.`,
  };
}
