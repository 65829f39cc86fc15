import type { InclusiveModel } from '#shared/families/nl-iv/model.ts';
import {
  LEAST_LAMBDA,
  MOST_LAMBDA,
  nestingOf,
  withLambdas,
  type LambdaNode,
} from '#shared/families/nl-iv/tree.ts';
import type { Trees } from '#shared/models/structure.ts';
import { InputError } from '#shared/support/errors.ts';
import { matchNames, NEW, pick } from '#renderer/models/editing/names.ts';
import { parseNumber, type ParameterTable } from '#renderer/models/editing/parameter-table.ts';
import { mapSegments, withSegment } from '#renderer/models/editing/segments.ts';
import { treeFor, treeWithItems } from '#renderer/models/tree/trees.ts';

export function lambdaTable(model: InclusiveModel): ParameterTable {
  const nestings = model.segments.map(({ tree }) => nestingOf(tree, model.items));
  const nests = nestings.map(({ names }) => {
    const byLabel = new Map<string, number>();
    for (let nest = 1; nest < names.length; nest++) {
      let label = names[nest];
      while (byLabel.has(label)) label += '′';
      byLabel.set(label, nest);
    }
    return byLabel;
  });
  const rows = [...new Set(nests.flatMap((byLabel) => [...byLabel.keys()]))];
  return {
    title: 'λ of each nest',
    hint: "At its parent's λ (1 at the top) a nest makes no difference. The lower it is, the more its members replace each other.",
    heading: 'Nest',
    rows,
    get(row, segment) {
      const nest = nests[segment].get(rows[row]);
      return nest === undefined ? undefined : nestings[segment].lambdas[nest];
    },
    set(row, segment, text) {
      const [target, typed] = [nests[segment].get(rows[row]), parseLambda(text)];
      const tree = withLambdas(model.segments[segment].tree, (nest) =>
        nest === target ? typed : nestings[segment].lambdas[nest],
      );
      return withSegment({ ...model, sharedLambda: undefined }, segment, { tree });
    },
  };
}

function parseLambda(text: string): number {
  const lambda = parseNumber(text, MOST_LAMBDA);
  if (lambda >= LEAST_LAMBDA) return lambda;
  throw new InputError('bad-value', `A λ must be at least ${LEAST_LAMBDA}, and ${text} is not.`);
}

export function withItems(
  model: InclusiveModel,
  items: string[],
  sources: number[],
): InclusiveModel {
  return mapSegments(model, (segment) => ({
    ...segment,
    utilities: pick(segment.utilities, sources, 0),
    tree: treeWithItems<LambdaNode>(segment.tree, model.items, items, sources, (item) => ({
      item,
    })),
  }));
}

/** Nests keep their λ. A new one takes its parent's, and so changes no probability yet. */
export function withTrees(model: InclusiveModel, trees: Trees): InclusiveModel {
  return mapSegments(model, (segment) => {
    const shape = treeFor(trees, segment.name);
    const old = nestingOf(segment.tree, []);
    const sources = matchNames(old.names, nestingOf(shape, []).names);
    return {
      ...segment,
      tree: withLambdas(shape, (nest, parentLambda) =>
        sources[nest] === NEW ? parentLambda : old.lambdas[sources[nest]],
      ),
    };
  });
}
