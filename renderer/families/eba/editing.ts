import { indexAspects, type EbaModel } from '#shared/families/eba/model.ts';
import type { Aspects } from '#shared/models/structure.ts';
import { lookUp } from '#shared/support/validation.ts';
import { NEW, newNames } from '#renderer/models/editing/names.ts';
import { parseWeight, type ParameterTable } from '#renderer/models/editing/parameter-table.ts';
import { mapSegments, withSegment } from '#renderer/models/editing/segments.ts';

export function aspectTable(model: EbaModel): ParameterTable {
  const rows = indexAspects(model.aspects, model.items).names;
  return {
    title: 'Aspect weights',
    hint: 'The heavier an aspect, the sooner people narrow the options down by it.',
    heading: 'Aspect',
    rows,
    get: (row, segment) => model.segments[segment].aspectUtilities[rows[row]],
    set: (row, segment, text) =>
      withSegment(model, segment, {
        aspectUtilities: {
          ...model.segments[segment].aspectUtilities,
          [rows[row]]: parseWeight(text),
        },
      }),
  };
}

export function withItems(model: EbaModel, items: string[], sources: number[]): EbaModel {
  // An item's own aspect follows its name, unless another aspect has that name.
  const used = new Set(indexAspects(model.aspects, model.items).names);
  const renamed = [...newNames(model.items, items, sources)].filter(([, name]) => !used.has(name));
  const names = new Map(renamed);
  const held = items.map((item, at): [string, string[]] => {
    const old = sources[at] === NEW ? [item] : model.aspects[model.items[sources[at]]];
    return [item, old.map((aspect) => names.get(aspect) ?? aspect)];
  });
  const oldNames = new Map(renamed.map(([old, name]) => [name, old]));
  return withAspects({ ...model, items }, Object.fromEntries(held), oldNames);
}

/** A new aspect weighs 1. `oldNames` says what each renamed one was called. */
export function withAspects(
  model: EbaModel,
  aspects: Aspects,
  oldNames: Map<string, string>,
): EbaModel {
  const { names } = indexAspects(aspects, model.items);
  return mapSegments({ ...model, aspects }, (segment) => {
    const weightOf = (name: string): number =>
      lookUp(segment.aspectUtilities, oldNames.get(name) ?? name) ?? 1;
    const weights = names.map((name) => [name, weightOf(name)] as const);
    return { ...segment, aspectUtilities: Object.fromEntries(weights) };
  });
}
