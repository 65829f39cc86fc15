// A utility written out as a formula: a line for each column, whatever the number of options.
import type { Formula } from '../../models/formula.ts';
import { listNames } from '../../support/text.ts';

export interface FormulaParts {
  hasConstants: boolean;
  optOuts: readonly string[];
  /** Unknown until a fit has picked it. */
  reference?: string;
  columns: {
    name: string;
    /** Empty where they are too many to be known beforehand. Absent for a number. */
    levels?: readonly string[];
    isByOption: boolean;
    isOfPerson?: boolean;
  }[];
}

export interface FormulaLine {
  /** Such as `V(option) =`, or `+`. */
  lead: string;
  term: string;
  remark: string;
}

export function partsOf(
  formula: Formula,
  items: readonly string[],
  reference?: string,
): FormulaParts {
  const { columns, terms, constants, optOuts = [] } = formula;
  const byOption = new Set(terms.flatMap(({ column, item }) => (item === undefined ? [] : column)));
  return {
    hasConstants: constants.length > optOuts.length || constants.length === items.length,
    optOuts,
    reference,
    columns: columns.map((column) => ({ ...column, isByOption: byOption.has(column.name) })),
  };
}

export function formulaLines(parts: FormulaParts): FormulaLine[] {
  const { hasConstants, optOuts, columns, reference = 'the reference option' } = parts;
  const zeroFor = `0 for ${reference}`;
  const terms = columns.map(({ name, levels, isByOption, isOfPerson }) => {
    const remarks = [
      levels && levels.length > 1 && `${listNames(levels.slice(1), 4)} against ${levels[0]}`,
      levels?.length === 0 && 'each level against the first',
      isByOption && isOfPerson && zeroFor,
    ];
    const subscript = [levels && name, isByOption && 'option'].filter(Boolean).join(', ');
    const coefficient = subscript ? `β[${subscript}]` : 'β';
    return {
      term: levels ? coefficient : `${coefficient} × ${name}`,
      remark: remarks.filter(Boolean).join('; '),
    };
  });
  const sum = [...(hasConstants ? [{ term: 'constant[option]', remark: zeroFor }] : []), ...terms];
  const ofPerson = terms.filter((_, index) => columns[index].isOfPerson);
  const linesOf = (option: string, addends: typeof terms): FormulaLine[] =>
    addends.map((addend, index) => ({ lead: index === 0 ? `V(${option}) =` : '+', ...addend }));
  return [
    ...linesOf(
      'option',
      sum.length > 0 ? sum : [{ term: '0', remark: 'nothing tells them apart' }],
    ),
    ...optOuts.flatMap((option) =>
      linesOf(option, [
        { term: `constant[${option}]`, remark: 'it has no attributes' },
        ...ofPerson,
      ]),
    ),
  ];
}

/** An equation on each line. */
export function formatFormula(parts: FormulaParts): string {
  return formulaLines(parts)
    .map(({ lead, term }) => `${lead === '+' ? ' ' : '\n'}${lead} ${term}`)
    .join('')
    .trimStart();
}
