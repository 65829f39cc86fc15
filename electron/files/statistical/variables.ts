// From a statistics package's variables to the columns that its CSV export with labels would hold.
import { formatDate, tidy } from '#shared/data/cells.ts';
import type { Codes, Column } from '#shared/data/column.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { ColumnBuilder, MOST_NUMBER_TEXTS } from '../column-builder.ts';
import { decoderOfRaw, type Decode } from '../encoding.ts';
import { NumberCoder, type Cells } from '../number-coder.ts';
import { columnNamer } from '../table-builder.ts';
import { namesByValue, type Value } from './value-labels.ts';

/** Its texts are raw, with a character for each byte. */
export interface Variable extends Cells {
  name: string;
  label?: string;
  valueLabels?: ReadonlyMap<Value, string>;
  /** Where the values are labels already, as a factor's are: the number behind each. */
  storedCodes?: ReadonlyMap<string, number>;
  /** Whether the file's author declared that the value stands for no answer. NaN always does. */
  isMissing?: (value: Value) => boolean;
  /** For dates and times. */
  clock?: Clock;
}

/** In milliseconds: when 0 is, counted from 1970, and how long 1 lasts. */
export interface Clock {
  origin: number;
  unit: number;
}

export const SECOND = 1000;
export const DAY = 86_400_000;
const LATEST_DATE = 8.64e15;

export async function tableOfVariables(
  variables: readonly Variable[],
  source: TableSource,
  declaredEncoding?: string,
): Promise<Table> {
  const lines = new Uint32Array(variables[0]?.codes.length ?? 0);
  if (lines.length === 0) throw new InputError('empty-file', `${source.name} has no rows of data.`);
  for (let row = 0; row < lines.length; row++) lines[row] = row + 1;

  const decode = await decoderOfRaw(rawTextsOf(variables), declaredEncoding, source);
  const nameFor = columnNamer();
  const columns = variables.map((variable): Column => {
    const name = nameFor(decode(variable.name));
    const label = tidy(decode(variable.label ?? ''));
    const cells = cellsOf(variable, name, decode, source);
    return { name, ...(label && label !== name && { label }), ...cells };
  });
  return { source, columns, lines };
}

function* rawTextsOf(variables: readonly Variable[]): Generator<string> {
  for (const { name, label = '' } of variables) yield* [name, label];
  for (const labels of new Set(variables.map(({ valueLabels }) => valueLabels)))
    yield* labels?.values() ?? [];
  for (const { values } of variables) if (Array.isArray(values)) yield* values;
}

function cellsOf(
  variable: Variable,
  name: string,
  decode: Decode,
  source: TableSource,
): Omit<Column, 'name'> {
  const { values, codes, clock, valueLabels, isMissing } = variable;
  const isAbsent = (value: Value): boolean =>
    (typeof value === 'number' && !Number.isFinite(value)) || (isMissing?.(value) ?? false);
  const names =
    valueLabels && source.options.valueLabels !== 'codes'
      ? namesByValue(
          name,
          [...values].filter((value) => value !== '' && !isAbsent(value)),
          valueLabels,
          decode,
        )
      : null;

  if (!Array.isArray(values) && values.length > MOST_NUMBER_TEXTS && !names && !clock) {
    const absent = values.filter(isAbsent);
    if (absent.length <= 1 && absent.every(Number.isNaN)) return { values, codes };
    const coder = new NumberCoder();
    for (const value of values) coder.add(isAbsent(value) ? NaN : value);
    return recoded(codes, coder.finish());
  }
  const textOf = (value: Value): string => {
    if (typeof value === 'string') return decode(value).trim();
    if (!clock) return String(value);
    const time = Math.round(clock.origin + clock.unit * value);
    return Math.abs(time) <= LATEST_DATE ? formatDate(time) : '';
  };
  const builder = new ColumnBuilder(name);
  for (const value of values)
    builder.add(isAbsent(value) ? '' : (names?.get(value) ?? textOf(value)));
  const storedCodes = [...(names ?? [])].flatMap<[string, number]>(([value, label]) =>
    typeof value === 'number' ? [[label, value]] : [],
  );
  for (const [label, code] of variable.storedCodes ?? []) storedCodes.push([textOf(label), code]);
  return { ...recoded(codes, builder.finish()), ...(storedCodes.length > 0 && { storedCodes }) };
}

/** Values that were distinct may now be one, as all kinds of missing value are. */
function recoded(codes: Codes, { values, codes: newCodes }: Cells): Cells {
  if (values.length === newCodes.length) return { values, codes };
  return { values, codes: codes.map((code) => newCodes[code]) };
}
