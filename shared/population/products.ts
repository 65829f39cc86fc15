// Products that were in no data, as further options of a model. Each is valued by the utility's
// terms, and takes the rest from its kin: the option that it is like, or else all in equal parts.
import { fold, labelKey, parseNumber } from '../data/cells.ts';
import { familyOf, type ChoiceModel, type ModelSegment } from '../families/index.ts';
import { MAX_UTILITY, MODEL_VERSION, type Utility } from '../models/family.ts';
import { termValue, type FormulaColumn } from '../models/formula.ts';
import { findItems } from '../models/items.ts';
import { InputError } from '../support/errors.ts';
import { mean, sum } from '../support/numbers.ts';
import { formatCount, listQuoted, quote } from '../support/text.ts';
import { omit } from './cases.ts';
import { formulaIn, kinOf, optionsInData, productColumns } from './formula.ts';
import type { Product } from './schema.ts';

export const MOST_PRODUCTS = 2000;

/** Null where it can. */
export function whyNoProducts(model: ChoiceModel): string | null {
  const { withProducts: reshape, whyNoProducts: reason, label } = familyOf(model);
  if (!reshape) {
    return `${label} cannot value a new product: ${reason ?? 'it has parameters that only data on the product could give'}. Fit a multinomial logit with attributes.`;
  }
  if (productColumns(model).length > 0) return null;
  return 'A new product is valued by its attributes, and this model has none. Fit it with attributes.';
}

export function requireProductsValued(model: ChoiceModel): void {
  const refusal = whyNoProducts(model);
  if (refusal) throw new InputError('cannot-value-products', refusal);
}

/** The model with these products, in place of any that it has. */
export function withProducts<Model extends ChoiceModel>(
  given: Model,
  listed: readonly Product[],
): Model {
  const model = withoutProducts(given);
  if (listed.length === 0) return model;
  const products = checkedProducts(model, listed);
  const items = [...model.items, ...products.map(({ name }) => name)];
  const segments = model.segments.map((own) => withValued(model, own, products, items));
  return { ...model, version: MODEL_VERSION, items, segments, products };
}

export function withoutProducts<Model extends ChoiceModel>(model: Model): Model {
  if (!model.products) return model;
  const items = optionsInData(model);
  const segments = model.segments.map((segment: ModelSegment) => ({
    ...(familyOf(model).withProducts?.(segment, items, []) ?? segment),
    attributes: segment.attributes?.map((attribute) => ({
      ...attribute,
      values: attribute.values.slice(0, items.length),
    })),
  }));
  return { ...omit(model, ['products']), items, segments };
}

/** A value as the column holds it: a number, or a level in the data's own spelling. */
export function valueIn(
  { name, levels }: FormulaColumn,
  value: number | string,
  whose: string,
): number | string {
  const number = typeof value === 'number' ? value : parseNumber(value.trim(), 'point');
  if (!levels) {
    if (Number.isFinite(number)) return number;
    throw new InputError(
      'bad-value',
      `${whose}: ${quote(name)} takes a number, not ${quote(String(value))}.`,
    );
  }
  const level =
    levels.find((each) => each === value) ??
    levels.find((each) => labelKey(each) === labelKey(String(value))) ??
    levels.find((each) => parseNumber(each, 'point') === number);
  if (level !== undefined) return level;
  throw new InputError(
    'unknown-level',
    `${whose}: the data has no level ${quote(String(value))} of ${quote(name)}, so the model cannot value it. It has ${listQuoted(levels, 12)}.`,
  );
}

function checkedProducts(model: ChoiceModel, products: readonly Product[]): Product[] {
  requireProductsValued(model);
  if (products.length > MOST_PRODUCTS) {
    throw new InputError(
      'too-large',
      `There are ${formatCount(products.length)} products, and the most is ${formatCount(MOST_PRODUCTS)}.`,
    );
  }
  const columns = productColumns(model);
  const taken = new Set(model.items);
  return products.map((product) => {
    const whose = `The product ${quote(product.name)}`;
    if (taken.has(product.name))
      throw new InputError('named-twice', `${whose} has the name of another option.`);
    taken.add(product.name);
    if (product.like !== undefined)
      findItems(model.items, [product.like], `what ${quote(product.name)} is like`);
    const given = Object.entries(product.values);
    const values = columns.map((column) => {
      const [, value = ''] = given.find(([name]) => fold(name) === fold(column.name)) ?? [];
      if (value !== '') return [column.name, valueIn(column, value, whose)] as const;
      throw new InputError('missing-value', `${whose} has no value of ${quote(column.name)}.`);
    });
    return { ...product, values: Object.fromEntries(values) };
  });
}

function withValued(
  model: ChoiceModel,
  segment: ModelSegment,
  products: readonly Product[],
  items: readonly string[],
): ModelSegment {
  const family = familyOf(model);
  const { terms } = formulaIn(model);
  const kin = products.map((product) => kinOf(model, product));
  const attributes = (segment.attributes ?? []).map((attribute) => {
    const term = terms.find(({ name }) => name === attribute.name);
    const added = products.map(({ values }, at) => {
      // A person's column is no part of a product, and stands at the kin's mean.
      const valueAs = (item: number): number =>
        term && Object.hasOwn(values, term.column)
          ? termValue(term, items[item], values[term.column])
          : attribute.values[item];
      return mean(kin[at].map(valueAs));
    });
    return { ...attribute, values: [...attribute.values, ...added] };
  });
  const termsAt = (item: number): number =>
    sum(attributes.map(({ coefficient, values }) => coefficient * values[item]));

  const constants: Utility[] = [];
  const keep = (utility: Utility, item: number): Utility => {
    constants[item] = utility === null ? null : utility - termsAt(item);
    return utility;
  };
  family.mapUtilities?.(segment, keep, model.items);
  const valued = products.map(({ name, like }, at) => {
    const known = kin[at].flatMap((item) => constants[item] ?? []);
    const utility = known.length > 0 ? mean(known) + termsAt(model.items.length + at) : null;
    if (Math.abs(utility ?? 0) <= MAX_UTILITY) return { name, like, utility };
    throw new InputError(
      'bad-value',
      `The product ${quote(name)} has a value that is out of range.`,
    );
  });
  return { ...(family.withProducts?.(segment, model.items, valued) ?? segment), attributes };
}
