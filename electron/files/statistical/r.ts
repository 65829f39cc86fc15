import { preferring } from '#shared/data/arrays.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { countOf, listQuoted } from '#shared/support/text.ts';
import { bytesOf, type DataFile } from '../bytes.ts';
import { Damage, refusingDamage } from '../damage.ts';
import type { Cells } from '../number-coder.ts';
import { choosePart } from '../parts.ts';
import { ByteStream } from './byte-reader.ts';
import { RParser } from './r-parser.ts';
import { attributeOf, cellsOf, elementsOf, inherits, textsOf, type RValue } from './r-vectors.ts';
import { checkExtent } from './records.ts';
import { DAY, SECOND, tableOfVariables, type Variable } from './variables.ts';

type Named = [rawName: string, value: RValue];

/** Sequences take no room in a file, so a tiny one could otherwise ask for gigabytes. */
const FREE_ELEMENTS = 2e6;

/** Reads a data frame or a matrix from .rds or .RData. A row's line is its number. */
export function readR(file: DataFile, source: TableSource): Promise<Table> {
  const stream = new ByteStream(bytesOf({ ...file, isUneven: true }));
  return refusingDamage(file.name, 'R data file', () => read(stream, source)).finally(() =>
    stream.close(),
  );
}

async function read(stream: ByteStream, source: TableSource): Promise<Table> {
  if (await stream.accept('RD')) await stream.discard(3);
  const parser = new RParser(stream, source.name);
  const contents = await parser.parse();
  if (parser.unstoredElements > FREE_ELEMENTS + stream.position) {
    throw new InputError(
      'too-large',
      `${source.name} holds sequences far longer than its data. In R, save the data frame alone.`,
    );
  }
  const tables = tablesIn(['', contents]).map(([rawName, value]) => ({
    name: readable(rawName),
    extent: countOf(rowCountOf(value), 'row'),
    value,
  }));
  if (tables.length === 0) {
    throw new InputError(
      'unsupported-format',
      `${source.name} holds no data frame. In R, make one with as.data.frame(), and save that.`,
    );
  }
  const frames = preferring(tables, ({ value }) => isFrame(value));
  const { name, value } = choosePart('sheet', tables, frames, source);
  if (tables.length > 1) source.sheets = tables.map((table) => table.name);
  if (name === '') delete source.options.sheet;

  const rowCount = rowCountOf(value);
  const rowNames = attributeOf(value, 'dimnames')?.items?.[0] ?? attributeOf(value, 'row.names');
  const columns = columnsOf(['', value], source.name);
  const areNames =
    rowNames?.kind === 'text' &&
    (isMatrix(value) || textsOf(rowNames).some((text) => /\D/.test(text)));
  if (areNames) columns.unshift(['row name', rowNames]);
  checkExtent(rowCount, columns.length, source.name);
  const unread = columns.filter(([, column]) => !isReadable(column));
  if (unread.length > 0) {
    const message = `Left out, as not holding numbers or text: ${listQuoted(unread.map(([raw]) => readable(raw)))}.`;
    source.warnings.push({ code: 'columns-skipped', message });
  }
  const variables = columns.filter(([, column]) => isReadable(column)).map(variableOf);
  if (variables.some(({ codes }) => codes.length !== rowCount))
    throw new Damage('its columns differ in length');
  return tableOfVariables(variables, source, 'utf-8');
}

function readable(raw: string): string {
  return Buffer.from(raw, 'latin1').toString();
}

function isFrame(value: RValue): boolean {
  return value.kind === 'list' && inherits(value, 'data.frame');
}

function isMatrix(value: RValue): boolean {
  return value.elements !== undefined && attributeOf(value, 'dim')?.length === 2;
}

function itemsOf(list: RValue): Named[] {
  const names = list.tags ?? textsOf(attributeOf(list, 'names'));
  return (list.items ?? []).map((item, index) => [names[index] || String(index + 1), item]);
}

/** The tables in a workspace or in plain lists, under names such as `study$choices`. */
function tablesIn([name, value]: Named): Named[] {
  if (isFrame(value) || isMatrix(value)) return [[name, value]];
  if (attributeOf(value, 'class')) return [];
  return itemsOf(value).flatMap(([key, item]) => tablesIn([name ? `${name}$${key}` : key, item]));
}

function rowCountOf(table: RValue): number {
  if (isMatrix(table)) return Number(elementsOf(attributeOf(table, 'dim'))[0]);
  const rowNames = attributeOf(table, 'row.names');
  // Rows that are merely numbered are stored as NA and their count.
  const [first, count] = rowNames?.length === 2 ? elementsOf(rowNames) : [];
  return Number.isNaN(first) ? Math.abs(Number(count)) : (rowNames?.length ?? 0);
}

/** A column may itself be a table, as the index of mlogit's data is. */
function columnsOf([name, value]: Named, fileName: string): Named[] {
  if (isFrame(value)) return itemsOf(value).flatMap((column) => columnsOf(column, fileName));
  if (!isMatrix(value)) return [[name, value]];
  const [rows, count] = elementsOf(attributeOf(value, 'dim')).map(Number);
  if (rows * count !== value.length || !(count >= 0))
    throw new Damage('the size of a matrix is wrong');
  checkExtent(rows, count, fileName);
  const [elements, names] = [
    elementsOf(value),
    textsOf(attributeOf(value, 'dimnames')?.items?.[1]),
  ];
  return range(count).map((index) => [
    name && count === 1 ? name : [name, names[index] ?? index + 1].filter(Boolean).join('.'),
    { kind: value.kind, length: rows, elements: elements.slice(index * rows, (index + 1) * rows) },
  ]);
}

function isReadable(column: RValue): boolean {
  if (column.kind !== 'list') return column.kind !== 'other' && column.kind !== 'symbol';
  return !inherits(column, 'POSIXlt') && !column.items?.some(({ kind }) => kind === 'list');
}

function variableOf([name, column]: Named): Variable {
  const [labels, label] = [attributeOf(column, 'labels'), attributeOf(column, 'label')];
  const labelNames = textsOf(labels && attributeOf(labels, 'names'));
  const missingValues = new Set(elementsOf(attributeOf(column, 'na_values')));
  const [low, high] = elementsOf(attributeOf(column, 'na_range'));
  const unit = inherits(column, 'Date') ? DAY : inherits(column, 'POSIXct') ? SECOND : 0;
  return {
    name,
    label: label?.kind === 'text' ? textsOf(label)[0] : undefined,
    valueLabels:
      labels && new Map(elementsOf(labels).map((value, index) => [value, labelNames[index] ?? ''])),
    isMissing: (value) => missingValues.has(value) || (value >= low && value <= high),
    clock: unit ? { origin: 0, unit } : undefined,
    storedCodes: factorCodesOf(column),
    ...shownCellsOf(column),
  };
}

/** A factor's numbers mean something only where its levels are not in R's own, alphabetical order. */
function factorCodesOf(column: RValue): Map<string, number> | undefined {
  const levels = inherits(column, 'factor') ? textsOf(attributeOf(column, 'levels')) : [];
  const keys = levels.map((level) => level.toLowerCase());
  const isSorted = (texts: string[]): boolean =>
    texts.every((text, index) => index === 0 || texts[index - 1] <= text);
  if (isSorted(levels) || isSorted(keys) || keys.some((key) => /^[-\d.]+$/.test(key)))
    return undefined;
  return new Map(levels.map((level, index) => [level, index + 1]));
}

/** Factors and logical values as their words, and a list of vectors as sets. */
function shownCellsOf(column: RValue): Cells {
  if (column.items) {
    const elements = column.items.map((item) => {
      const { values, codes } = item.items ? cellsOf(item) : shownCellsOf(item);
      const texts = Array.from(codes, (code) => String(values[code]));
      return texts.length === 1 ? texts[0] : JSON.stringify(texts);
    });
    return cellsOf({ kind: 'text', length: column.length, elements });
  }
  const { values, codes } = cellsOf(column);
  if (Array.isArray(values)) return { values, codes };
  if (inherits(column, 'integer64')) {
    const textOf = (value: bigint): string => (value === -(2n ** 63n) ? '' : String(value));
    return { values: Array.from(new BigInt64Array(values.buffer), textOf), codes };
  }
  if (column.kind !== 'logical' && !inherits(column, 'factor')) return { values, codes };
  const words =
    column.kind === 'logical' ? ['FALSE', 'TRUE'] : ['', ...textsOf(attributeOf(column, 'levels'))];
  const wordOf = (value: number): string => {
    const word = Number.isNaN(value) ? '' : (words[value] as string | undefined);
    if (word === undefined) throw new Damage('a factor has a code with no level');
    return word;
  };
  return { values: Array.from(values, wordOf), codes };
}
