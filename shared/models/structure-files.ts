// The files behind `--tree` and `--aspects`. Whether they fit the data's items is checked by the fit.
import { z } from 'zod';
import { InputError } from '../support/errors.ts';
import { countOf } from '../support/text.ts';
import { isRecord, namedRecord, parseJson, validate } from '../support/validation.ts';
import { aspectsSchema, type Aspects } from './structure.ts';
import { MODEL_FORMAT } from './family.ts';
import { shapeSchema, type ShapeNode } from './tree.ts';

export const MAX_STRUCTURE_CHARACTERS = 10_000_000;

const TREE_EXAMPLE = '[{"item": "Car"}, {"nest": "Transit", "children": [{"item": "Bus"}, …]}]';
const ASPECTS_EXAMPLE = '{"Bus": ["cheap", "dry"], "Bike": ["cheap"]}';

const modelTreesSchema = z.object({
  segments: z.array(z.object({ name: z.string(), tree: shapeSchema })).min(1),
});

/** One tree, or one for each segment by its name. A nested logit's model file lends its trees. */
export function parseTreeFile(
  text: string,
  source: string,
): ShapeNode[] | Record<string, ShapeNode[]> {
  const value = parseStructure(text, source);
  if (Array.isArray(value) && value.length > 0) return validate(shapeSchema, value, source);
  if (!isRecord(value) || Object.keys(value).length === 0 || isLoneNode(value)) {
    throw new InputError(
      'malformed-file',
      `${source} does not hold a tree. Expected a list of the root's children, such as ` +
        `${TREE_EXAMPLE}, or an object of such lists by segment name.`,
    );
  }
  if (value.format !== MODEL_FORMAT) return validate(namedRecord(shapeSchema), value, source);
  const { segments } = validate(modelTreesSchema, value, source);
  return Object.fromEntries(segments.map(({ name, tree }) => [name, tree]));
}

/** Each item's aspects, by its name. An EBA's model file lends its aspects. */
export function parseAspectsFile(text: string, source: string): Aspects {
  const value = parseStructure(text, source);
  // An item may be called "aspects", but then it has a list.
  const inner = isRecord(value) && isRecord(value.aspects) ? value.aspects : undefined;
  const aspects = inner ?? value;
  if (!isRecord(aspects) || Object.keys(aspects).length === 0) {
    throw new InputError(
      'malformed-file',
      `${source} does not hold aspects. Expected a list of aspects for each option, such as ${ASPECTS_EXAMPLE}.`,
    );
  }
  return validate(aspectsSchema, aspects, source);
}

function parseStructure(text: string, source: string): unknown {
  if (text.length > MAX_STRUCTURE_CHARACTERS) {
    throw new InputError(
      'too-large',
      `${source} is too long: the limit is ${countOf(MAX_STRUCTURE_CHARACTERS, 'character')}.`,
    );
  }
  if (text.trim() === '') throw new InputError('empty-file', `${source} is empty.`);
  return parseJson(text, source);
}

function isLoneNode({ item, nest }: Record<string, unknown>): boolean {
  return typeof item === 'string' || typeof nest === 'string';
}
