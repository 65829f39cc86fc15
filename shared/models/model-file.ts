import { InputError } from '../support/errors.ts';
import { quote } from '../support/text.ts';
import { isRecord, parseJson, validate } from '../support/validation.ts';
import { checkOnePerItem, MODEL_FORMAT, MODEL_VERSION, type Refuse } from './family.ts';
import { checkFormula } from './formula.ts';
import { families, familyOf, modelKinds, type ChoiceModel } from '../families/index.ts';
import { withOwnCasesOnly } from '../population/cases.ts';
import { checkPopulation } from '../population/check.ts';

export function parseModelFile(text: string, source: string): ChoiceModel {
  return validateModel(parseJson(text, source), source);
}

export function formatModelFile(model: ChoiceModel): string {
  const { format, version, kind, items, cases, ...rest } = withOwnCasesOnly(model);
  // Lists of numbers go on one line. A real line break can never be inside a JSON string.
  const text = JSON.stringify({ format, version, kind, items, ...rest }, null, 2).replace(
    /\[\n[-+.,\deEnul\s]+\]/g,
    (list) => list.replace(/\s+/g, '').replaceAll(',', ', '),
  );
  if (!cases) return `${text}\n`;
  // Nobody reads the cases, so they come last, a line for each segment's.
  const lines = cases.map((each) => `    ${JSON.stringify(each)}`).join(',\n');
  return `${text.slice(0, -'\n}'.length)},\n  "cases": [\n${lines}\n  ]\n}\n`;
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
        refuse(place, `an index is past the ${model.items.length} items`);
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
