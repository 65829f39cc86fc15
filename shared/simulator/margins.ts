// What one choice of an own option earns.
import { pricesPaid, samePrice, type Paid } from '../advice/prices.ts';
import { fold } from '../data/cells.ts';
import type { ChoiceModel } from '../families/index.ts';
import type { BaseModel } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { findItems } from '../models/items.ts';
import { findColumn, priceColumn, productColumns } from '../population/formula.ts';
import type { NamedScenario } from './schema.ts';

const PRICE_NAMES = ['cost', 'fare', 'fee'];

/** By own option. Null without a price. */
export type Margins = Map<string, Paid | null>;

export function priceColumnOf(
  model: BaseModel,
  { pricesFrom }: Pick<NamedScenario, 'pricesFrom'>,
): FormulaColumn | undefined {
  const columns = productColumns(model);
  const name = pricesFrom ?? priceColumn(model);
  if (name !== undefined) return findColumn(columns, name);
  return columns.find((column) => PRICE_NAMES.includes(fold(column.name)));
}

/** `model` is under the scenario already. */
export function marginsOf(model: ChoiceModel, scenario: NamedScenario): Margins {
  const { menu, earners = [] } = scenario;
  const column = earners.some(({ price }) => price === undefined) && priceColumnOf(model, scenario);
  const paid = column ? pricesPaid(model, column, findItems(model.items, menu, 'the set')) : [];
  return new Map(
    earners.map(({ item, price, cost = 0 }) => {
      const [index] = findItems(model.items, [item], 'your options');
      const gross = price === undefined ? paid[index] : samePrice(model, price);
      if (!gross) return [item, null];
      const bySegment = gross.bySegment.map((own) => own - cost);
      return [item, { market: gross.market - cost, bySegment }];
    }),
  );
}
