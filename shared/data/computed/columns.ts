import { InputError } from '../../support/errors.ts';
import { quote } from '../../support/text.ts';
import { PairNumbering } from '../arrays.ts';
import { fold } from '../cells.ts';
import type { Columns } from '../columns.ts';
import type { Field } from '../field.ts';
import { familiesOf, stemKey, type Family } from '../layouts/families.ts';
import { magnitudesOf } from '../magnitudes.ts';
import type { DataOptions } from '../options.ts';
import type { Column } from '../column.ts';
import { causeOfGap } from './cause.ts';
import { compile, ExpressionError, parseExpression, type Operand } from './expression.ts';

type Formula = NonNullable<DataOptions['compute']>[number];

const MOST_WHOLE_TEXTS = 1000;

/** Adds each formula's columns. One that has an old column's name takes its place. */
export function withComputed(columns: Columns, formulas: readonly Formula[] = []): Columns {
  return formulas.reduce((earlier, formula) => {
    try {
      return earlier.with(columnsOf(earlier, formula), { isComputed: true });
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw new InputError(
        'bad-expression',
        `The column ${quote(formula.name)} cannot be computed from ${quote(formula.expression)}: ${error.message}.`,
        { values: formula },
      );
    }
  }, columns);
}

/** Over a family of columns, such as time for time_car and time_bus, there is one for each member. */
function columnsOf(columns: Columns, { name, expression }: Formula): Column[] {
  const tree = parseExpression(expression);
  const families = familiesOf(columns.fields);
  const familyOf = (wanted: string): Family | undefined =>
    columns.find(wanted) ? undefined : families.find((each) => fold(each.name) === fold(wanted));
  const memberOf = (family: Family | undefined, stem: string): Field | undefined =>
    family?.members.find((member) => stemKey(member.stem) === stemKey(stem))?.field;
  const stems = new Map<string, string>();
  const compileFor = (stem: string, part = tree): Operand =>
    compile(part, (used) => {
      const family = familyOf(used);
      for (const member of family?.members ?? []) stems.set(stemKey(member.stem), member.stem);
      if (used === 'option' && !family && !columns.find(used)) {
        if (stem !== '' || mentionsFamily) return { type: 'text', at: () => stem };
      }
      const field = family ? memberOf(family, stem) : columns.named(used);
      return field ? operandOf(field) : { type: 'number', at: () => 0 };
    });
  const mentionsFamily = (expression.match(/[\p{L}\p{N}_.]+/gu) ?? []).some(familyOf);
  const columnFor = (own: string, stem: string, operand = compileFor(stem)): Column => ({
    ...evaluate(own, operand, columns.rowCount),
    whyEmpty: (row) => causeOfGap(tree, (part) => compileFor(stem, part).at(row)),
  });
  const single = compileFor('');
  if (stems.size === 0) return [columnFor(name, '', single)];
  return [...stems.values()].map((stem) =>
    columnFor(memberOf(familyOf(name), stem)?.name ?? `${name}_${stem}`, stem),
  );
}

function operandOf(field: Field): Operand {
  const { codes, missing } = field;
  const asNumber = (): Operand => {
    if (field.kind === 'date')
      throw new ExpressionError(`${quote(field.name)} holds dates, where a number is needed`);
    const numbers = magnitudesOf(field, 'a number');
    return { type: 'number', at: (row) => numbers[codes[row]] };
  };
  // A column of yes and no can be compared with "yes", and can be multiplied.
  const isWords =
    !field.isNumeric || (field.kind === 'flag' && !/\d/.test(field.firstValues(1)[0]));
  if (!isWords || field.kind === 'empty') return asNumber();
  return { type: 'text', at: (row) => (missing[codes[row]] ? '' : field.textAt(row)), asNumber };
}

function evaluate(name: string, operand: Operand, rowCount: number): Column {
  const codes = new Uint32Array(rowCount);
  if (operand.type === 'text') {
    const codeOf = new Map<string, number>();
    for (let row = 0; row < rowCount; row++) {
      const text = operand.at(row);
      if (!codeOf.has(text)) codeOf.set(text, codeOf.size);
      codes[row] = codeOf.get(text) ?? 0;
    }
    return { name, values: [...codeOf.keys()], codes };
  }
  const numbering = new PairNumbering();
  const number = new Float64Array(1);
  const halves = new Int32Array(number.buffer);
  for (let row = 0; row < rowCount; row++) {
    const value = operand.at(row);
    // Adding 0 turns −0 into 0.
    number[0] = Number.isFinite(value) ? value + 0 : NaN;
    codes[row] = numbering.numberOf(halves[0], halves[1]);
  }
  const values = new Float64Array(numbering.pairs.buffer, 0, numbering.size).slice();
  // As text, 0 and 1 are told for yes and no, as they are in a file.
  const areCodes = values.length <= MOST_WHOLE_TEXTS && values.every((value) => !(value % 1));
  const asText = (value: number): string => (Number.isNaN(value) ? '' : String(value));
  return { name, values: areCodes ? Array.from(values, asText) : values, codes };
}
