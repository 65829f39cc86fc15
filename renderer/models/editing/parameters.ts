// A model's numbers as tables with a column for each segment, to read and to change.
import { InputError } from '#shared/support/errors.ts';
import { attributeNames, withAttributeValue } from '#shared/models/attributes.ts';
import type { CdmModel } from '#shared/families/cdm/model.ts';
import { indexAspects, type EbaModel } from '#shared/families/eba/model.ts';
import { MAX_UTILITY, type Utility } from '#shared/models/family.ts';
import type { MnlModel } from '#shared/families/mnl/model.ts';
import { callByKind, type ByKind, type ChoiceModel } from '#shared/families/index.ts';
import type { NestedLogitModel } from '#shared/families/nl/model.ts';
import { nodesOf, type TreeNode } from '#shared/models/tree.ts';
import { quote } from '#shared/support/text.ts';
import { mapSegments } from './reshape.ts';

export interface ParameterTable {
  title: string;
  hint: string;
  /** What a row is: "Item". */
  heading: string;
  rows: string[];
  /** Undefined where the segment has no such parameter. */
  get(row: number, segment: number): Utility | undefined;
  /** The model with what was typed into a cell. */
  set(row: number, segment: number, text: string): ChoiceModel;
}

/** What is typed and shown for a utility of minus infinity. */
export const NEVER = 'never';
const NEVER_HINT = `The word "${NEVER}" stands for what is never chosen.`;

function parseNumber(text: string, limit = MAX_UTILITY): number {
  const plain = text.trim().replace('−', '-');
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain)) {
    throw new InputError('bad-value', `${quote(text)} is not a number. Write one such as -1.5.`);
  }
  if (Math.abs(Number(plain)) <= limit) return Number(plain);
  throw new InputError(
    'too-large',
    `${plain} is out of range: the limit is ±${limit.toExponential(0)}.`,
  );
}

function parseUtility(text: string): Utility {
  return text.trim().toLowerCase() === NEVER ? null : parseNumber(text);
}

function parseWeight(text: string): number {
  const weight = parseNumber(text, Number.MAX_VALUE);
  if (weight < 0) throw new InputError('bad-value', `A weight cannot be negative, and ${text} is.`);
  return weight;
}

function withSegment<Model extends ChoiceModel>(
  model: Model,
  index: number,
  changes: Partial<Model['segments'][number]>,
): Model {
  return mapSegments(model, (segment, at) => (at === index ? { ...segment, ...changes } : segment));
}

function utilityTable(model: MnlModel | CdmModel): ParameterTable {
  return {
    title: 'Utilities',
    hint: `Higher is better liked, and only differences matter. ${NEVER_HINT}`,
    heading: 'Item',
    rows: model.items,
    get: (row, segment) => model.segments[segment].utilities[row],
    set: (row, segment, text) =>
      withSegment(model, segment, {
        utilities: model.segments[segment].utilities.with(row, parseUtility(text)),
      }),
  };
}

function nodeTable(model: NestedLogitModel): ParameterTable {
  const nodes = model.segments.map(({ tree }) => {
    const labelled = new Map<string, TreeNode>();
    for (const node of nodesOf(tree)) {
      let label = 'item' in node ? node.item : `${node.nest} (nest)`;
      while (labelled.has(label)) label += '′';
      labelled.set(label, node);
    }
    return labelled;
  });
  const rows = [...new Set(nodes.flatMap((labelled) => [...labelled.keys()]))];
  return {
    title: 'Utilities',
    hint: `An item or nest competes only with its siblings in the tree. ${NEVER_HINT}`,
    heading: 'Item or nest',
    rows,
    get: (row, segment) => nodes[segment].get(rows[row])?.utility,
    set(row, segment, text) {
      const [target, utility] = [nodes[segment].get(rows[row]), parseUtility(text)];
      const visit = (node: TreeNode): TreeNode => {
        if (node === target) return { ...node, utility };
        return 'nest' in node ? { ...node, children: node.children.map(visit) } : node;
      };
      return withSegment(model, segment, { tree: model.segments[segment].tree.map(visit) });
    },
  };
}

function aspectTable(model: EbaModel): ParameterTable {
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

const mainTables: ByKind<ParameterTable> = {
  mnl: utilityTable,
  cdm: utilityTable,
  nl: nodeTable,
  eba: aspectTable,
};

/** The utilities, or what stands for them in this kind of model. */
export function mainTable(model: ChoiceModel): ParameterTable {
  return callByKind(mainTables, model);
}

export function pullTable(model: CdmModel, source: number): ParameterTable {
  return {
    title: 'Pulls',
    hint: `What offering ${model.items[source]} adds to the utility of each other item.`,
    heading: 'Pull on',
    rows: model.items,
    get: (row, segment) =>
      row === source ? undefined : model.segments[segment].pulls[source][row],
    set(row, segment, text) {
      const { pulls } = model.segments[segment];
      return withSegment(model, segment, {
        pulls: pulls.with(source, pulls[source].with(row, parseNumber(text))),
        // The vectors no longer give the pulls.
        embedding: undefined,
      });
    },
  };
}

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
