// The tables of numbers that a model of any family has.
import type { ChoiceModel } from '#shared/families/index.ts';
import { attributeNames } from '#shared/models/attributes.ts';
import { meanOf } from '#shared/population/formula.ts';
import { applyScenario } from '#shared/population/scenario.ts';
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

/** Of a column of numbers that describes the options. */
export function attributeTable(model: ChoiceModel, attribute: string): ParameterTable {
  const rows = model.items.filter((item) => !model.utility?.optOuts?.includes(item));
  return {
    title: `Values of ${attribute}`,
    hint: model.cases
      ? "These are each segment's means. A value that you type holds for every case."
      : "A fit starts them at each segment's mean for the option.",
    heading: 'Option',
    rows,
    get(row, segment) {
      const item = model.items.indexOf(rows[row]);
      return meanOf(model, model.segments[segment], attribute, item);
    },
    set(row, segment, text) {
      const value = parseNumber(text, Number.MAX_VALUE);
      const edit = { attribute, item: rows[row], segment: model.segments[segment].name, value };
      return applyScenario(model, { edits: [edit] });
    },
  };
}
