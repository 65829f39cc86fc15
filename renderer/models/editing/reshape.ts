// Gives a model other items or segments, or another family, keeping every parameter that still applies.
import {
  familyOf,
  type ChoiceModel,
  type ModelKind,
  type ModelSegment,
} from '#shared/families/index.ts';
import { convertModel } from '#shared/models/convert.ts';
import { MODEL_FORMAT, MODEL_VERSION, type Utility } from '#shared/models/family.ts';
import { withOptionsRenamed } from '#shared/models/formula.ts';
import { withOwnCasesOnly, withoutCases } from '#shared/population/cases.ts';
import { viewOf } from '../../families/index.ts';
import { matchNames, NEW, pick } from './names.ts';
import { mapSegments, segmentNames } from './segments.ts';

/** Every item is as likely as any other. */
export function blankModel(items: string[], names: string[]): ChoiceModel {
  const segments = names.map((name) => ({ name, utilities: items.map(() => 0) }));
  return { format: MODEL_FORMAT, version: MODEL_VERSION, kind: 'mnl', items, segments };
}

/** A new segment starts as a copy of the first, without its record of the data. */
export function withSegments<Model extends ChoiceModel>(model: Model, names: string[]): Model {
  const segments = matchNames(segmentNames(model), names).map((source, index) => ({
    ...(source === NEW ? { ...model.segments[0], seenSets: undefined } : model.segments[source]),
    name: names[index],
  }));
  return withOwnCasesOnly({ ...model, segments });
}

/** Cases say nothing of a new option, so they outlast only a renaming. */
export function withItems(given: ChoiceModel, items: string[]): ChoiceModel {
  const sources = matchNames(given.items, items);
  const isRenaming =
    sources.length === given.items.length && sources.every((old, at) => old === at);
  const model = isRenaming ? given : withoutCases(given);
  const places = new Map(sources.map((source, index) => [source, index]));
  const changed = viewOf(model).withItems(model, items, sources);
  const utility =
    model.utility &&
    withOptionsRenamed(model.utility, (old) => items[places.get(model.items.indexOf(old)) ?? NEW]);
  const isKept = ({ name }: { name: string }): boolean =>
    utility?.terms.some((term) => term.name === name) ?? true;
  return mapSegments({ ...changed, items, ...(utility && { utility }) }, (segment) => ({
    ...segment,
    shifts: segment.shifts?.map((shift) => ({
      ...shift,
      item: shift.item && items[model.items.indexOf(shift.item)],
    })),
    seenSets: segment.seenSets
      ?.map((set) => set.map((item) => places.get(item) ?? NEW).sort((a, b) => a - b))
      .filter((set) => !set.includes(NEW)),
    attributes: segment.attributes?.filter(isKept).map((attribute) => ({
      ...attribute,
      values: pick(attribute.values, sources, 0),
    })),
  }));
}

/** Another kind of model over the same items and segments. Items keep their utilities where they have any. */
export function asKind(model: ChoiceModel, kind: ModelKind): ChoiceModel {
  const utilitiesOf = (segment: ModelSegment): Utility[] => {
    const found: Utility[] = model.items.map(() => 0);
    familyOf(model).mapUtilities?.(
      segment,
      (utility, item) => (found[item] = utility),
      model.items,
    );
    return found;
  };
  const { format, version, items } = model;
  const segments = model.segments.map((segment) => ({
    name: segment.name,
    weight: segment.weight,
    utilities: utilitiesOf(segment),
  }));
  return convertModel({ format, version, kind: 'mnl', items, segments }, kind);
}
