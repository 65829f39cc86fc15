// The tables of numbers that a model of any family has.
import type { ChoiceModel } from '#shared/families/index.ts';
import { attributeNames, withAttributeValue } from '#shared/models/attributes.ts';
import { parseNumber, parseWeight, type ParameterTable } from './parameter-table.ts';
import { withSegment } from './segments.ts';

export function sizeTable(model: ChoiceModel): ParameterTable {
  return {
    title: 'Segment sizes',
    hint: 'Used only where a goal counts each segment by its size.',
    heading: 'Of the segment',
    rows: ['Size'],
    get: (_, segment) => model.segments[segment].weight ?? 1,
    set: (_, segment, text) => withSegment(model, segment, { weight: parseWeight(text) }),
  };
}

export function coefficientTable(model: ChoiceModel): ParameterTable {
  const rows = attributeNames(model);
  return {
    title: 'Attribute coefficients',
    hint: 'How far a utility moves when a value is changed. The utilities above stay as they are.',
    heading: 'Attribute',
    rows,
    get: (row, segment) =>
      model.segments[segment].attributes?.find(({ name }) => name === rows[row])?.coefficient,
    set: (row, segment, text) =>
      withSegment(model, segment, {
        attributes: model.segments[segment].attributes?.map((attribute) =>
          attribute.name === rows[row]
            ? { ...attribute, coefficient: parseNumber(text) }
            : attribute,
        ),
      }),
  };
}

function valuesOf(model: ChoiceModel, segment: number, attribute: string): number[] | undefined {
  return model.segments[segment].attributes?.find(({ name }) => name === attribute)?.values;
}

export function attributeTable(model: ChoiceModel, attribute: string): ParameterTable {
  return {
    title: `Values of ${attribute}`,
    hint: "A fit starts them at each segment's mean for the item.",
    heading: 'Item',
    rows: model.items,
    get: (row, segment) => valuesOf(model, segment, attribute)?.[row],
    set: (row, segment, text) =>
      withAttributeValue(model, {
        attribute,
        item: model.items[row],
        segment: model.segments[segment].name,
        value: parseNumber(text, Number.MAX_VALUE),
      }),
  };
}

/** Multiplies an item's value of an attribute in every segment. */
export function scaleAttribute(
  model: ChoiceModel,
  attribute: string,
  item: string,
  factor: number,
): ChoiceModel {
  let scaled = model;
  model.segments.forEach(({ name: segment }, index) => {
    const value = valuesOf(model, index, attribute)?.[model.items.indexOf(item)];
    if (value === undefined) return;
    scaled = withAttributeValue(scaled, { attribute, item, segment, value: value * factor });
  });
  return scaled;
}
