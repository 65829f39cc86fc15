// From what the analyst asked for and the data's columns, the terms of the utility.
import type { AttributeValues, ChoiceData } from '../data/choices.ts';
import type { Formula, FormulaColumn, FormulaTerm } from '../models/formula.ts';
import { InputError } from '../support/errors.ts';
import { countOf, formatCount, quote } from '../support/text.ts';
import { columnsOf, isAmong, type Specification } from './specification.ts';
import { attributeNamed, MAX_ATTRIBUTE } from './terms.ts';

/** Past this, a column of text is surely an identifier, and the design would not fit in memory. */
const MAX_TERMS = 2000;

/** `reference` is the option that a person's columns leave out. */
export function formulaOf(
  data: ChoiceData,
  specification: Specification,
  reference: number,
): Formula {
  const { attributes, byItem = [], constants = true } = specification;
  for (const names of [attributes, byItem]) {
    const twice = names.find((name, index) => isAmong(name, names.slice(0, index)));
    if (twice) throw new InputError('named-twice', `The attribute ${quote(twice)} is named twice.`);
  }
  const optOuts = (data.optOuts ?? []).map((item) => data.items[item]);
  const optionsOf = ({ isOfPerson }: FormulaColumn): string[] =>
    data.items.filter((option, item) =>
      isOfPerson ? item !== reference : !optOuts.includes(option),
    );
  const columns = columnsOf(specification).map((name) =>
    columnOf(data, attributeNamed(data, name)),
  );
  const terms = columns.flatMap((column) =>
    termsOfColumn(column, isAmong(column.name, byItem) ? optionsOf(column) : undefined),
  );
  if (!constants && terms.length === 0) {
    throw new InputError('bad-setting', 'Without constants, the utility needs an attribute.', {
      remedies: [{ setting: 'attributes', when: 'To put columns in it' }],
    });
  }
  return {
    columns,
    terms,
    constants: constants ? data.items : optOuts,
    ...(optOuts.length > 0 && { optOuts }),
    ...(data.isUnlabelled && { isUnlabelled: true }),
    ...(specification.price !== undefined && { price: priceOf(specification.price, terms) }),
  };
}

function termsOfColumn({ name: column, levels }: FormulaColumn, options?: string[]): FormulaTerm[] {
  const count = (levels ? levels.length - 1 : 1) * (options?.length ?? 1);
  if (count > MAX_TERMS) {
    throw new InputError(
      'too-large',
      `The column ${quote(column)} would add ${countOf(count, 'term')} to the utility, and the ` +
        `most is ${formatCount(MAX_TERMS)}. Group its values, or leave it out.`,
    );
  }
  const shared: FormulaTerm[] = levels
    ? levels.slice(1).map((level) => ({ name: `${column}=${level}`, column, level }))
    : [{ name: column, column }];
  if (!options) return shared;
  return shared.flatMap((term) =>
    options.map((item) => ({ ...term, name: `${term.name}:${item}`, item })),
  );
}

function columnOf(
  { offered, optOuts = [] }: ChoiceData,
  attribute: AttributeValues,
): FormulaColumn {
  const { name, levels, values, isOfPerson } = attribute;
  if (levels) return { name, levels, ...(isOfPerson && { isOfPerson }) };
  const blank = isOfPerson ? [] : optOuts;
  let [least, most] = [Infinity, -Infinity];
  for (let entry = 0; entry < values.length; entry++) {
    const value = values[entry];
    if (value >= least && value <= most) continue;
    if (!(Math.abs(value) <= MAX_ATTRIBUTE)) {
      throw new InputError(
        'too-large',
        `The attribute ${quote(name)} holds ${value}, and the limit is ±${MAX_ATTRIBUTE}.`,
      );
    }
    if (value === 0 && blank.includes(offered[entry])) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return {
    name,
    ...(least <= most && { range: [least, most] }),
    ...(isOfPerson && { isOfPerson }),
  };
}

function priceOf(price: string, terms: FormulaTerm[]): string {
  const term = terms.find(({ column }) => isAmong(column, [price]));
  if (!term) {
    throw new InputError('bad-setting', `The price, ${quote(price)}, is not in the utility.`, {
      remedies: [{ setting: 'attributes', when: 'To put it there' }],
    });
  }
  if (term.name === term.column) return term.column;
  throw new InputError(
    'bad-setting',
    `Willingness to pay needs one coefficient for the price, and ${quote(term.column)} has one ` +
      `for each ${term.level === undefined ? 'option' : 'level'}.`,
  );
}
