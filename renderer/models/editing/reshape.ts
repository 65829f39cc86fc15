// Gives a model other items, segments, trees or aspects, keeping every parameter that still applies.
import type { Aspects, Trees } from '#shared/models/structure.ts';
import { convertModel } from '#shared/models/convert.ts';
import { indexAspects, type EbaModel } from '#shared/families/eba/model.ts';
import { MODEL_FORMAT, MODEL_VERSION, type Utility } from '#shared/models/family.ts';
import {
  callByKind,
  type ByKind,
  type ChoiceModel,
  type ModelKind,
} from '#shared/families/index.ts';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import { nodesOf, type TreeNode } from '#shared/models/tree.ts';
import { lookUp } from '#shared/support/validation.ts';
import { treeFor, withUtilities } from '../tree/trees.ts';
import { matchNames, NEW } from './names.ts';

type Segment = ChoiceModel['segments'][number];

/** Every item is as likely as any other. */
export function blankModel(items: string[], names: string[]): ChoiceModel {
  const segments = names.map((name) => ({ name, utilities: items.map(() => 0) }));
  return { format: MODEL_FORMAT, version: MODEL_VERSION, kind: 'mnl', items, segments };
}

export function segmentNames({ segments }: { segments: readonly { name: string }[] }): string[] {
  return segments.map(({ name }) => name);
}

export function mapSegments<Model extends ChoiceModel>(
  model: Model,
  change: (segment: Model['segments'][number], index: number) => Model['segments'][number],
): Model {
  return { ...model, segments: model.segments.map(change) };
}

/** A new segment starts as a copy of the first, without its record of the data. */
export function withSegments<Model extends ChoiceModel>(model: Model, names: string[]): Model {
  const segments = matchNames(segmentNames(model), names).map((source, index) => ({
    ...(source === NEW ? { ...model.segments[0], seenSets: undefined } : model.segments[source]),
    name: names[index],
  }));
  return { ...model, segments };
}

/** `sources` has each new item's old index. */
function pick<Value>(values: readonly Value[], sources: number[], fresh: Value): Value[] {
  return sources.map((source) => (source === NEW ? fresh : values[source]));
}

function newNames(old: string[], items: string[], sources: number[]): Map<string, string> {
  return new Map(
    items.flatMap((item, at) => (sources[at] === NEW ? [] : [[old[sources[at]], item]])),
  );
}

const itemChangers: ByKind<ChoiceModel, [items: string[], sources: number[]]> = {
  mnl: (model, _, sources) =>
    mapSegments(model, (segment) => ({
      ...segment,
      utilities: pick(segment.utilities, sources, 0),
    })),

  cdm(model, _, sources) {
    const zeros = model.items.map(() => 0);
    return mapSegments(model, (segment) => ({
      ...segment,
      utilities: pick(segment.utilities, sources, 0),
      pulls: pick(segment.pulls, sources, zeros).map((row) => pick(row, sources, 0)),
      embedding: undefined,
    }));
  },

  nl(model, items, sources) {
    const names = newNames(model.items, items, sources);
    const prune = (node: TreeNode): TreeNode[] => {
      if ('item' in node) {
        const item = names.get(node.item);
        return item === undefined ? [] : [{ ...node, item }];
      }
      const children = node.children.flatMap(prune);
      return children.length > 0 ? [{ ...node, children }] : [];
    };
    const added = items
      .filter((_, at) => sources[at] === NEW)
      .map((item) => ({ item, utility: 0 }));
    return mapSegments(model, (segment) => ({
      ...segment,
      tree: [...segment.tree.flatMap(prune), ...added],
    }));
  },

  eba(model, items, sources) {
    // An item's own aspect follows its name, unless another aspect has that name.
    const used = new Set(indexAspects(model.aspects, model.items).names);
    const renamed = [...newNames(model.items, items, sources)].filter(
      ([, name]) => !used.has(name),
    );
    const names = new Map(renamed);
    const held = items.map((item, at): [string, string[]] => {
      const old = sources[at] === NEW ? [item] : model.aspects[model.items[sources[at]]];
      return [item, old.map((aspect) => names.get(aspect) ?? aspect)];
    });
    const oldNames = new Map(renamed.map(([old, name]) => [name, old]));
    return withAspects({ ...model, items }, Object.fromEntries(held), oldNames);
  },
};

export function withItems(model: ChoiceModel, items: string[]): ChoiceModel {
  const sources = matchNames(model.items, items);
  const places = new Map(sources.map((source, index) => [source, index]));
  const changed = callByKind(itemChangers, model, items, sources);
  return mapSegments({ ...changed, items }, (segment) => ({
    ...segment,
    seenSets: segment.seenSets
      ?.map((set) => set.map((item) => places.get(item) ?? NEW).sort((a, b) => a - b))
      .filter((set) => !set.includes(NEW)),
    attributes: segment.attributes?.map((attribute) => ({
      ...attribute,
      values: pick(attribute.values, sources, 0),
    })),
  }));
}

export function withTrees(model: NestedLogitModel, trees: Trees): NestedLogitModel {
  return mapSegments(model, (segment) => ({
    ...segment,
    tree: withUtilities(treeFor(trees, segment.name), segment.tree),
  }));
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

/** Another kind of model over the same items and segments. Items keep their utilities where they have any. */
export function asKind(model: ChoiceModel, kind: ModelKind): ChoiceModel {
  const utilitiesOf = (segment: Segment): Utility[] => {
    if ('utilities' in segment) return segment.utilities;
    const nodes = 'tree' in segment ? nodesOf(segment.tree) : [];
    const leaves = new Map(
      nodes.flatMap((node) => ('item' in node ? [[node.item, node.utility]] : [])),
    );
    return model.items.map((item) => (leaves.has(item) ? (leaves.get(item) ?? null) : 0));
  };
  const { format, version, items } = model;
  const segments = model.segments.map((segment) => ({
    name: segment.name,
    weight: segment.weight,
    utilities: utilitiesOf(segment),
  }));
  return convertModel({ format, version, kind: 'mnl', items, segments }, kind);
}
