import type { Table, TableSource } from '#shared/data/table.ts';
import { range } from '#shared/support/numbers.ts';
import { quote } from '#shared/support/text.ts';
import { bytesOf, type DataFile } from '../bytes.ts';
import { Damage, refusingDamage } from '../damage.ts';
import { ByteStream, paddedAt } from './byte-reader.ts';
import {
  checkExtent,
  checkRowCount,
  numberCollector,
  readRecords,
  textCollector,
  type Collector,
} from './records.ts';
import { expandCodes, inflateBlocks, SYSTEM_MISSING } from './spss-compression.ts';
import {
  extensions,
  readDictionary,
  SEGMENT,
  SLOT_BYTES,
  type Dictionary,
  type SpssVariable,
} from './spss-dictionary.ts';
import { SECOND, tableOfVariables, type Variable } from './variables.ts';

const HEADER_BYTES = 176;
const LAYOUT_AT = 64;
const dateFormats = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
const clock = { origin: Date.UTC(1582, 9, 14), unit: SECOND };

/** Reads .sav and .zsav. A row's line is its number. */
export function readSpss(file: DataFile, source: TableSource): Promise<Table> {
  const stream = new ByteStream(bytesOf(file));
  return refusingDamage(file.name, 'SPSS file', () => read(stream, file, source)).finally(() =>
    stream.close(),
  );
}

async function read(stream: ByteStream, file: DataFile, source: TableSource): Promise<Table> {
  const header = await stream.take(HEADER_BYTES);
  // The layout's code is 2 or 3, which shows the byte order.
  const isLittleEndian = header.buffer[LAYOUT_AT] !== 0;
  stream.isLittleEndian = header.isLittleEndian = isLittleEndian;
  header.skip(LAYOUT_AT + 8);
  const [compression, weightSlot, declaredRows] = [header.int32(), header.int32(), header.int32()];
  const bias = header.double();
  if (![0, 1, 2].includes(compression)) throw new Damage('its compression is of no known kind');

  const dictionary = await readDictionary(stream, file.name);
  const { variables, rowBytes } = dictionary;
  checkExtent(declaredRows, variables.length, file.name);
  const coded =
    compression === 2 ? new ByteStream(inflateBlocks(stream, file), isLittleEndian) : stream;
  const rows = compression === 0 ? stream : new ByteStream(expandCodes(coded, bias));
  const collectors = variables.map((variable) => collectorOf(variable, isLittleEndian));
  // A writer that cannot go back to the header leaves −1 there.
  const most = declaredRows === -1 ? Infinity : declaredRows + 1;
  const rowCount = await readRecords(rows, { name: file.name, width: rowBytes, collectors }, most);
  if (most < Infinity) checkRowCount(rowCount, declaredRows);
  if (rows.left > 0) throw new Damage('it ends within a row');

  const table = await tableOfVariables(
    variables.map((variable, index) => ({ ...meaningOf(variable), ...collectors[index].finish() })),
    source,
    encodingOf(dictionary),
  );
  const weight = variables.findIndex(({ offset }) => offset === SLOT_BYTES * (weightSlot - 1));
  if (weight >= 0) {
    const { name } = table.columns[weight];
    source.warnings.push({
      code: 'file-weighted',
      message: `SPSS weights this file's rows by ${quote(name)}. Here a weight is used only when it is asked for.`,
      remedies: [{ setting: 'weight', value: name, when: 'To weight the choices too' }],
    });
  }
  return table;
}

function collectorOf({ name, offset, width }: SpssVariable, isLittleEndian: boolean): Collector {
  if (width === 0) {
    return numberCollector(offset, (view, at) => {
      const value = view.getFloat64(at, isLittleEndian);
      return value === SYSTEM_MISSING ? NaN : value;
    });
  }
  if (width <= SEGMENT.held)
    return textCollector(name, offset, (buffer, at) => paddedAt(buffer, at, width));
  const segments = range(Math.ceil(width / SEGMENT.held));
  return textCollector(name, offset, (buffer, at) => {
    const parts = segments.map((index) =>
      buffer.subarray(at + index * SEGMENT.stored).subarray(0, SEGMENT.held),
    );
    return paddedAt(Buffer.concat(parts, width), 0, width);
  });
}

function meaningOf(variable: SpssVariable): Omit<Variable, 'values' | 'codes'> {
  const { name, label, valueLabels, format, missingValues } = variable;
  const [low, high] = variable.missingRange ?? [NaN, NaN];
  return {
    name,
    label,
    valueLabels,
    isMissing: (value) =>
      // Only the first 8 bytes of a text are compared.
      missingValues.includes(
        typeof value === 'string' ? value.slice(0, SLOT_BYTES).trimEnd() : value,
      ) ||
      // The range from LOWEST is stored with a NaN by some writers.
      (typeof value === 'number' && value <= high && !(value < low)),
    clock: dateFormats.includes(format) ? clock : undefined,
  };
}

/** By name, or else by the number of a Windows code page. Old versions wrote 2 whatever it was. */
function encodingOf(dictionary: Dictionary): string | undefined {
  const [named, integers] = [extensions.encoding, extensions.integers].map((subtype) =>
    dictionary.extensions.get(subtype),
  );
  if (named) return named.padded(named.left);
  integers?.skip(28);
  const page = integers?.int32() ?? 0;
  if (page === 65001) return 'utf-8';
  return page > 28590 && page < 28606 ? `iso-8859-${page - 28590}` : `cp${page}`;
}
