// SAS transport files, as SAS's papers on the layouts of versions 5 and 8 describe them.
import type { Table, TableSource } from '#shared/data/table.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { countOf } from '#shared/support/text.ts';
import { bytesOf, type DataFile } from '../bytes.ts';
import { Damage, refusingDamage } from '../damage.ts';
import { choosePart, type Part } from '../parts.ts';
import { ByteStream, paddedAt, type ByteReader } from './byte-reader.ts';
import {
  checkExtent,
  checkRowCount,
  numberCollector,
  readRecords,
  textCollector,
  type Collector,
} from './records.ts';
import { DAY, SECOND, tableOfVariables, type Clock, type Variable } from './variables.ts';

interface SasVariable {
  name: string;
  label: string;
  isText: boolean;
  bytes: number;
  format: string;
}

/** All of the file is in cards of 80 bytes, padded with spaces. */
const CARD = 80;
const HEADER = 'HEADER RECORD*******';
const MOST_DATA_SETS = 1000;
const origin = Date.UTC(1960, 0, 1);

/** A row's line is its number. */
export function readSas(file: DataFile, source: TableSource): Promise<Table> {
  const stream = new ByteStream(bytesOf(file), false);
  return refusingDamage(file.name, 'SAS transport file', () => read(stream, source)).finally(() =>
    stream.close(),
  );
}

async function read(stream: ByteStream, source: TableSource): Promise<Table> {
  await stream.discard(3 * CARD);
  const dataSets: (Part & { variables: Variable[] })[] = [];
  do dataSets.push(await readDataSet(stream, source.name));
  while (dataSets.length < MOST_DATA_SETS && (await stream.has(1)));
  await stream.expectEnd();
  if (dataSets.length > 1) source.sheets = dataSets.map(({ name }) => name);
  const { variables } = choosePart('sheet', dataSets, dataSets, source);
  return tableOfVariables(variables, source);
}

/** Gives a header card's kind, such as `OBSV8`, and the 32 characters of its figures. */
async function readHeader(
  stream: ByteStream,
  expected: RegExp,
): Promise<[kind: string, figures: string]> {
  const card = (await stream.take(CARD)).raw(CARD);
  const kind = card.slice(20, 28).trim();
  if (card.startsWith(HEADER) && expected.test(kind)) return [kind, card.slice(48)];
  throw new Damage(`a header is not at byte ${stream.position - CARD}`);
}

async function skipPadding(stream: ByteStream): Promise<void> {
  await stream.discard((CARD - (stream.position % CARD)) % CARD);
}

async function readDataSet(
  stream: ByteStream,
  fileName: string,
): Promise<Part & { variables: Variable[] }> {
  const [kind, figures] = await readHeader(stream, /^MEMB(ER|V8)$/);
  const isVersion8 = kind === 'MEMBV8';
  await readHeader(stream, /^DSC/);
  const name = paddedAt((await stream.take(2 * CARD)).buffer, 8, isVersion8 ? 32 : 8);
  const count = Number((await readHeader(stream, /^NAM/))[1].slice(0, 10));
  checkExtent(0, count, fileName);
  const entryBytes = figures.slice(27, 30) === '136' ? 136 : 140;
  const entries = await stream.take(count * entryBytes);
  const variables = range(count).map(() => variableIn(entries.part(entryBytes), isVersion8));
  await skipPadding(stream);

  let [next, counts] = await readHeader(stream, /^(OBS|LABEL)/);
  if (next.startsWith('LABEL')) {
    for (let left = parseInt(counts); left > 0; left--)
      await readLongLabel(stream, variables, next === 'LABELV9');
    await skipPadding(stream);
    [next, counts] = await readHeader(stream, /^OBS/);
  }

  let width = 0;
  const collectors = variables.map((variable) =>
    collectorOf(variable, (width += variable.bytes) - variable.bytes),
  );
  const rows = new ByteStream(rowBytesOf(stream, width));
  const rowCount = await readRecords(rows, { name: fileName, width, collectors });
  // Only some writers of version 8 say how many rows there are.
  const declared = next === 'OBSV8' ? Number(counts.slice(0, 15)) : 0;
  if (declared > 0) checkRowCount(rowCount, declared);
  return {
    name,
    extent: countOf(rowCount, 'row'),
    variables: variables.map(({ name, label, format }, index) => ({
      name,
      label,
      clock: clockOf(format),
      ...collectors[index].finish(),
    })),
  };
}

function variableIn(entry: ByteReader, isVersion8: boolean): SasVariable {
  const [type, , bytes] = range(4).map(() => entry.unsigned(2));
  const [shortName, label, format] = [8, 40, 8].map((length) => entry.padded(length));
  if (type === 1 ? bytes < 2 || bytes > 8 : type !== 2 || bytes < 1)
    throw new Damage('the type or width of a variable is wrong');
  entry.skip(24);
  return {
    name: (isVersion8 && entry.padded(32)) || shortName,
    label,
    isText: type === 2,
    bytes,
    format,
  };
}

async function readLongLabel(
  stream: ByteStream,
  variables: SasVariable[],
  hasFormats: boolean,
): Promise<void> {
  await stream.need(10);
  const [number, ...lengths] = range(hasFormats ? 5 : 3).map(() => stream.unsigned(2));
  const texts = await stream.take(sum(lengths));
  const [, label, format] = lengths.map((length) => texts.padded(length));
  if (number < 1 || number > variables.length) throw new Damage('a label belongs to no variable');
  const variable = variables[number - 1];
  variable.label = label;
  variable.format = format || variable.format;
}

/** The bytes of the rows, up to the next data set and without the last card's padding. */
async function* rowBytesOf(stream: ByteStream, width: number): AsyncGenerator<Buffer> {
  const start = stream.position;
  let last: Buffer = Buffer.alloc(0);
  while (await stream.has(1)) {
    await stream.need(CARD);
    const cards = stream.buffer.subarray(stream.at, stream.at + stream.left - (stream.left % CARD));
    let end = -1;
    do end = cards.indexOf(`${HEADER}MEMB`, end + 1, 'latin1');
    while (end % CARD > 0);
    if (end === 0) break;
    yield last;
    last = stream.part(end < 0 ? cards.length : end).buffer;
  }
  const total = stream.position - start;
  const filled = total - last.length + last.findLastIndex((byte) => byte !== 32) + 1;
  const padding = total - width * Math.ceil(Math.max(filled, total - CARD + 1, 0) / width);
  if (padding < 0) throw new Damage('it ends within a row');
  yield last.subarray(0, last.length - padding);
}

function collectorOf({ name, isText, bytes }: SasVariable, offset: number): Collector {
  return isText
    ? textCollector(name, offset, (buffer, at) => paddedAt(buffer, at, bytes))
    : numberCollector(offset, (view, at) => ibmNumberAt(view, at, bytes));
}

/** A sign, a power of 16 from −64, and a fraction. A missing value is `.`, `_` or a letter, then zeros. */
function ibmNumberAt(view: DataView, at: number, bytes: number): number {
  const first = view.getUint8(at);
  let fraction = 0;
  for (let index = bytes - 1; index > 0; index--)
    fraction = (fraction + view.getUint8(at + index)) / 256;
  if (fraction === 0) return first & 127 ? NaN : 0;
  return (first & 128 ? -fraction : fraction) * 2 ** (4 * ((first & 127) - 64));
}

function clockOf(format: string): Clock | undefined {
  if (/^(DATETIME|DATEAMPM|[BE]8601DT|IS8601DT)/i.test(format)) return { origin, unit: SECOND };
  const isDate = /^(DATE|DDMMYY|MMDDYY|YYMMDD|[BE]8601DA|IS8601DA|MONYY|WORDDAT|WEEKDAT)/i.test(
    format,
  );
  return isDate ? { origin, unit: DAY } : undefined;
}
