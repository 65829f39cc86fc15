import { InputError } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import { isRecord, parseJson, validate } from '../support/validation.ts';
import { checkOnePerItem, MODEL_FORMAT, MODEL_VERSION, type Refuse } from './family.ts';
import { checkFormula } from './formula.ts';
import { families, familyOf, modelKinds, type ChoiceModel } from '../families/index.ts';
import { withOwnCasesOnly } from '../population/cases.ts';
import { checkPopulation } from '../population/check.ts';

const INDENT = '  ';

export function parseModelFile(text: string, source: string): ChoiceModel {
  return validateModel(parseJson(text, source), source);
}

export function formatModelFile(model: ChoiceModel): string {
  return [...modelFilePieces(model)].join('');
}

/** The file's text in small pieces, so that a window can do other things between them. */
export function* modelFilePieces(model: ChoiceModel): Generator<string> {
  const { format, version, kind, items, cases, ...rest } = withOwnCasesOnly(model);
  yield '{';
  yield* entryPieces({ format, version, kind, items, ...rest }, INDENT);
  if (cases) {
    // Nobody reads the cases, so they come last, a line for each segment's.
    yield ',\n  "cases": [';
    for (const [at, each] of cases.entries())
      yield `${at > 0 ? ',' : ''}\n    ${JSON.stringify(each)}`;
    yield '\n  ]';
  }
  yield '\n}\n';
}

/** As indented JSON, but with a list of numbers on one line. */
function* valuePieces(value: unknown, indent: string): Generator<string> {
  if (Array.isArray(value) && value.every((entry) => typeof entry === 'number' || entry === null)) {
    yield JSON.stringify(value).replaceAll(',', ', ');
  } else if (typeof value === 'object' && value !== null) {
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    yield open;
    const count = yield* entryPieces(value, indent + INDENT);
    yield count > 0 ? `\n${indent}${close}` : close;
  } else yield JSON.stringify(value ?? null);
}

/** Returns how many entries there were. */
function* entryPieces(value: object, indent: string): Generator<string, number> {
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, entry]) => isList || entry !== undefined);
  for (const [at, [key, entry]] of entries.entries()) {
    yield `${at > 0 ? ',' : ''}\n${indent}${isList ? '' : `${JSON.stringify(key)}: `}`;
    yield* valuePieces(entry, indent);
  }
  return entries.length;
}

export function validateModel(value: unknown, source: string): ChoiceModel {
  const refuse: Refuse = (place, problem) => {
    throw new InputError('bad-model-file', `${source}, at ${place}: ${problem}`);
  };
  if (!isRecord(value) || value.format !== MODEL_FORMAT) {
    throw new InputError(
      'bad-model-file',
      `${source} is not a model file: it lacks "format": "${MODEL_FORMAT}".`,
    );
  }
  if (typeof value.version === 'number' && value.version > MODEL_VERSION) {
    throw new InputError(
      'newer-format',
      `${source} has format version ${value.version}, and this Choicewright reads up to version ${MODEL_VERSION}. Update Choicewright to open it.`,
    );
  }
  const kind = modelKinds.find((known) => known === value.kind);
  if (!kind) return refuse('kind', `expected one of ${modelKinds.join(', ')}`);

  const model = validate(families[kind].schema, value, source);
  checkDistinct(model.items, 'items', refuse);
  checkDistinct(
    model.segments.map(({ name }) => name),
    'segments',
    refuse,
  );
  model.segments.forEach(({ seenSets = [], attributes = [] }, index) => {
    seenSets.forEach((set, row) => {
      const place = `segments[${index}].seenSets[${row}]`;
      if (set.some((item) => item >= model.items.length))
        refuse(place, `an index is past the ${model.items.length} options`);
      if (set.some((item, at) => at > 0 && item <= set[at - 1]))
        refuse(place, 'the indexes must ascend, with none repeated');
    });
    attributes.forEach(({ values }, attribute) => {
      checkOnePerItem(
        values,
        model.items,
        `segments[${index}].attributes[${attribute}].values`,
        refuse,
      );
    });
  });
  if (model.utility) checkFormula(model.utility, model.items, refuse);
  checkPopulation(model, refuse);
  familyOf(model).check(model, refuse);
  return model;
}

function checkDistinct(names: readonly string[], place: string, refuse: Refuse): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (seen.has(name)) refuse(`${place}[${index}]`, `the name ${quote(name)} is used twice`);
    seen.add(name);
  });
}
