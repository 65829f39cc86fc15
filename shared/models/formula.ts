// What a model's utility is made of: enough to value any option, or a new product, from the raw
// values of its columns. The coefficients are in each segment's `attributes`, under the terms' names.
import { z } from 'zod';
import { quote } from '../support/text.ts';

const name = z.string().min(1, 'a name cannot be empty');

const columnSchema = z.object({
  name,
  /** Of text, or of numbers read as levels. The others are stated against the first. */
  levels: z.array(z.string()).optional(),
  /** Of numbers: the least and the most in the data. */
  range: z.tuple([z.number(), z.number()]).optional(),
  /** It describes the person or the occasion, and not the option. */
  isOfPerson: z.boolean().optional(),
});
export type FormulaColumn = z.infer<typeof columnSchema>;

const termSchema = z.object({
  /** `cost`, `engine=Petrol`, `income:Bus` or `engine=Petrol:Van`. */
  name,
  column: name,
  /** The term is 1 at this level, and else 0. */
  level: z.string().optional(),
  /** The term is 0 for every other option. */
  item: name.optional(),
});
export type FormulaTerm = z.infer<typeof termSchema>;

export const formulaSchema = z.object({
  columns: z.array(columnSchema),
  terms: z.array(termSchema),
  /** The options that have a constant: all of them, or without constants only the opt-outs. */
  constants: z.array(name),
  /** The options that stand for choosing nothing, and have no attributes. */
  optOuts: z.array(name).optional(),
  /** The options are places on a card, and only their attributes say what was offered. */
  isUnlabelled: z.boolean().optional(),
  /** The column that willingness to pay is measured in. */
  price: name.optional(),
});
export type Formula = z.infer<typeof formulaSchema>;

/** A column's raw value: a number, a level's name, or null for an option that has none. */
export type ColumnValue = number | string | null;

/** What a term's coefficient multiplies, for an option with this value of the term's column. */
export function termValue(
  { level, item }: FormulaTerm,
  option: string,
  value: ColumnValue,
): number {
  if (value === null || (item !== undefined && item !== option)) return 0;
  return level === undefined ? Number(value) : Number(String(value) === level);
}

/** Checks what a schema cannot: that the parts agree with each other and with the options. */
export function checkFormula(
  { columns, terms, constants, optOuts = [] }: Formula,
  items: readonly string[],
  refuse: (place: string, problem: string) => never,
): void {
  const known = new Set(items);
  const checkOption = (option: string | undefined, place: string): void => {
    if (option !== undefined && !known.has(option))
      refuse(place, `the model has no option ${quote(option)}`);
  };
  terms.forEach((term, index) => {
    const place = `utility.terms[${index}]`;
    const column = columns.find((each) => each.name === term.column);
    if (!column) return refuse(place, `the utility has no column ${quote(term.column)}`);
    if (term.level === undefined ? column.levels : !column.levels?.includes(term.level))
      refuse(place, `its level must be one that the column ${quote(column.name)} lists`);
    checkOption(term.item, place);
  });
  constants.forEach((option, index) => checkOption(option, `utility.constants[${index}]`));
  optOuts.forEach((option, index) => checkOption(option, `utility.optOuts[${index}]`));
}

/** After options were renamed or removed. `nameOf` gives an option's new name, if it is still there. */
export function withOptionsRenamed(
  formula: Formula,
  nameOf: (option: string) => string | undefined,
): Formula {
  const renamed = (options: string[]): string[] => options.flatMap((each) => nameOf(each) ?? []);
  return {
    ...formula,
    terms: formula.terms.flatMap((term) =>
      term.item === undefined ? term : renamed([term.item]).map((item) => ({ ...term, item })),
    ),
    constants: renamed(formula.constants),
    ...(formula.optOuts && { optOuts: renamed(formula.optOuts) }),
  };
}
