// "And if the bus cost half?" A segment's utilities include coefficient × value for each attribute,
// so changing a value moves that item's utility and nothing else.
import { InputError } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';
import { MAX_UTILITY, type Utility } from './family.ts';
import { findItems } from './items.ts';
import { familyOf, type ChoiceModel, type ModelSegment } from '../families/index.ts';

export interface AttributeEdit {
  attribute: string;
  item: string;
  value: number;
  /** Every segment that has the attribute, by default. */
  segment?: string;
}

export function attributeNames(model: ChoiceModel): string[] {
  return [...new Set(model.segments.flatMap(namesIn))];
}

/** A copy of the model in which an item has another value of an attribute. */
export function withAttributeValue<Model extends ChoiceModel>(
  model: Model,
  edit: AttributeEdit,
): Model {
  const [item] = findItems(model.items, [edit.item], 'the change of an attribute');
  const edited = segmentsToEdit(model, edit);
  const segments = model.segments.map((original: ModelSegment) => {
    if (!edited.includes(original)) return original;
    let change = 0;
    const attributes = original.attributes?.map((attribute) => {
      if (attribute.name !== edit.attribute) return attribute;
      change += attribute.coefficient * (edit.value - attribute.values[item]);
      return { ...attribute, values: attribute.values.with(item, edit.value) };
    });
    const move = (utility: Utility): Utility => {
      if (Math.abs((utility ?? 0) + change) <= MAX_UTILITY)
        return utility === null ? null : utility + change;
      throw new InputError(
        'bad-setting',
        `${edit.value} is out of range for ${quote(edit.attribute)} of ${quote(edit.item)}.`,
      );
    };
    return mapUtilities(model, { ...original, attributes }, (utility, index) =>
      index === item ? move(utility) : utility,
    );
  });
  return { ...model, segments };
}

/** One of a model's segments with each item's utility changed, as by a shift. */
export function mapUtilities(
  model: ChoiceModel,
  segment: ModelSegment,
  change: (utility: Utility, item: number) => Utility,
): ModelSegment {
  const family = familyOf(model);
  if (family.mapUtilities) return family.mapUtilities(segment, change, model.items);
  throw new InputError(
    'bad-setting',
    `${family.label} has no utilities for an attribute to change.`,
    { values: { kind: model.kind } },
  );
}

function segmentsToEdit(model: ChoiceModel, { attribute, segment }: AttributeEdit): ModelSegment[] {
  const all: ModelSegment[] = model.segments;
  const named = all.filter(({ name }) => segment === undefined || name === segment);
  if (segment !== undefined && named.length === 0) {
    const names = listNames(all.map(({ name }) => quote(name)));
    throw new InputError(
      'unknown-segment',
      `Unknown segment ${quote(segment)}. The segments are ${names}.`,
    );
  }
  const holders = named.filter((candidate) => namesIn(candidate).includes(attribute));
  if (holders.length > 0) return holders;
  const known = [...new Set(named.flatMap(namesIn))].map(quote);
  throw new InputError(
    'unknown-attribute',
    `Unknown attribute ${quote(attribute)}. ` +
      (known.length > 0 ? `The model has ${listNames(known)}.` : 'The model has no attributes.'),
  );
}

function namesIn({ attributes = [] }: ModelSegment): string[] {
  return attributes.map(({ name }) => name);
}
