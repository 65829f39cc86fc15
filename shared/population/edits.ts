// "And if the bus cost half?" A segment's utilities include coefficient × value for each term, so
// changing a value moves that option's utility and nothing else. Its cases are changed alike.
import { z } from 'zod';
import { familyOf, type ChoiceModel, type ModelSegment } from '../families/index.ts';
import { MAX_UTILITY, type Utility } from '../models/family.ts';
import type { FormulaColumn } from '../models/formula.ts';
import { findItems } from '../models/items.ts';
import { InputError } from '../support/errors.ts';
import { listQuoted, quote } from '../support/text.ts';
import { findColumn, formulaIn } from './formula.ts';
import { valueIn } from './products.ts';
import type { Product, Shift } from './schema.ts';

export const attributeEditSchema = z.object({
  attribute: z.string(),
  /** Every option that has the attribute, by default. */
  item: z.string().optional(),
  /** The value is set, by default. */
  operation: z.enum(['=', '*=', '+=']).optional(),
  /** A number, or a level's name. */
  value: z.union([z.number(), z.string()]),
  /** Every segment, by default. A product is the same for all. */
  segment: z.string().optional(),
});
export type AttributeEdit = z.infer<typeof attributeEditSchema>;

/** The edit made in a model that has no products. */
export function withEdit<Model extends ChoiceModel>(model: Model, edit: AttributeEdit): Model {
  const { terms, optOuts = [] } = formulaIn(model);
  const named = edit.item === undefined ? [] : [edit.item];
  const [only] = findItems(model.items, named, 'the change of an attribute');
  const edited = segmentsNamed(model, edit.segment);
  const column = findColumn(formulaIn({ ...model, segments: edited }).columns, edit.attribute);
  const shift = shiftOf(column, edit);
  const isBlank = (item: number): boolean =>
    !column.isOfPerson && optOuts.includes(model.items[item]);
  if (edit.item !== undefined && isBlank(only))
    throw new InputError('bad-setting', `${quote(edit.item)} has no attributes to change.`);
  const isEdited = (item: number): boolean =>
    edit.item === undefined ? !isBlank(item) : item === only;

  const segments = model.segments.map((segment: ModelSegment) => {
    if (!edited.includes(segment)) return segment;
    const changes = new Float64Array(model.items.length);
    const attributes = segment.attributes?.map((attribute) => {
      const term = terms.find(({ name }) => name === attribute.name);
      if (term?.column !== column.name) return attribute;
      const values = attribute.values.map((old, item) => {
        if (!isEdited(item) || (term.item ?? model.items[item]) !== model.items[item]) return old;
        const value = column.levels
          ? Number(column.levels[shift.plus] === term.level)
          : shift.times * old + shift.plus;
        changes[item] += attribute.coefficient * (value - old);
        return value;
      });
      return { ...attribute, values };
    });
    const shifts = model.cases && { shifts: [...(segment.shifts ?? []), shift] };
    return moved(model, { ...segment, attributes, ...shifts }, changes, edit);
  });
  return { ...model, segments };
}

export function withProductEdit(
  model: ChoiceModel,
  product: Product,
  edit: AttributeEdit,
): Product {
  const column = findColumn(formulaIn(model).columns, edit.attribute);
  const { times, plus } = shiftOf(column, edit);
  if (column.isOfPerson) return product;
  const value = column.levels?.[plus] ?? times * Number(product.values[column.name]) + plus;
  return { ...product, values: { ...product.values, [column.name]: value } };
}

function shiftOf(column: FormulaColumn, { item, operation = '=', value }: AttributeEdit): Shift {
  const { name, levels, isOfPerson } = column;
  if (isOfPerson && item !== undefined) {
    throw new InputError(
      'bad-setting',
      `${quote(name)} describes the person, and so is the same for every option. Change it without naming ${quote(item)}.`,
    );
  }
  if (levels && operation !== '=') {
    throw new InputError(
      'bad-setting',
      `${quote(name)} holds levels, which can be set but not multiplied or added to.`,
    );
  }
  const given = valueIn(column, value, 'The change of an attribute');
  const amount = levels ? levels.indexOf(String(given)) : Number(given);
  const [times, plus] = { '=': [0, amount], '*=': [amount, 0], '+=': [1, amount] }[operation];
  return { column: name, ...(item !== undefined && { item }), times, plus };
}

function moved(
  model: ChoiceModel,
  segment: ModelSegment,
  changes: Float64Array,
  { value, attribute }: AttributeEdit,
): ModelSegment {
  const family = familyOf(model);
  if (!family.mapUtilities) {
    throw new InputError(
      'bad-setting',
      `${family.label} has no utilities for an attribute to change.`,
      { values: { kind: model.kind } },
    );
  }
  const move = (utility: Utility, item: number): Utility => {
    if (Math.abs((utility ?? 0) + changes[item]) <= MAX_UTILITY)
      return utility === null ? null : utility + changes[item];
    throw new InputError(
      'bad-setting',
      `${value} is out of range for ${quote(attribute)} of ${quote(model.items[item])}.`,
    );
  };
  return family.mapUtilities(segment, move, model.items);
}

function segmentsNamed(model: ChoiceModel, wanted: string | undefined): ModelSegment[] {
  const all: ModelSegment[] = model.segments;
  if (wanted === undefined) return all;
  const named = all.filter(({ name }) => name === wanted);
  if (named.length > 0) return named;
  throw new InputError(
    'unknown-segment',
    `Unknown segment ${quote(wanted)}. The segments are ${listQuoted(all.map(({ name }) => name))}.`,
  );
}
