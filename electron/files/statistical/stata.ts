import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { listQuoted } from '#shared/support/text.ts';
import { bytesOf, type DataFile } from '../bytes.ts';
import { Damage, refusingDamage } from '../damage.ts';
import type { Cells } from '../number-coder.ts';
import { shortestFloat32 } from '../table-builder.ts';
import { ByteStream, paddedAt, unsignedAt } from './byte-reader.ts';
import {
  checkRowCount,
  numberCollector,
  readRecords,
  textCollector,
  type Collector,
} from './records.ts';
import {
  FIRST_TAGGED,
  FIRST_UNICODE,
  isWide,
  nameBytesOf,
  readStataHeader,
  types,
  type StataVariable,
} from './stata-header.ts';
import { DAY, tableOfVariables, type Clock } from './variables.ts';

type NumberAt = (view: DataView, at: number, isLittleEndian: boolean) => number;

/** By type: its bytes, and where its missing values (`.`, `.a` to `.z`) begin. */
const numberTypes = new Map<number, [bytes: number, firstMissing: number, numberAt: NumberAt]>([
  [types.byte, [1, 101, (view, at) => view.getInt8(at)]],
  [types.int, [2, 32_741, (view, at, order) => view.getInt16(at, order)]],
  [types.long, [4, 2_147_483_621, (view, at, order) => view.getInt32(at, order)]],
  [types.float, [4, 2 ** 127, (view, at, order) => view.getFloat32(at, order)]],
  [types.double, [8, 2 ** 1023, (view, at, order) => view.getFloat64(at, order)]],
]);
const LONGEST_FIXED_TEXT = 2045;
const origin = Date.UTC(1960, 0, 1);

/** Reads .dta from Stata 8 on. A row's line is its number. */
export function readStata(file: DataFile, source: TableSource): Promise<Table> {
  const stream = new ByteStream(bytesOf(file));
  return refusingDamage(file.name, 'Stata file', () => read(stream, source)).finally(() =>
    stream.close(),
  );
}

async function read(stream: ByteStream, source: TableSource): Promise<Table> {
  const { name } = source;
  const { release, rowCount, variables } = await readStataHeader(stream, name);
  const isTagged = release >= FIRST_TAGGED;
  let width = 0;
  const collectors = variables.map((variable) => {
    const [collector, bytes] = collectorOf(variable, width, release, stream.isLittleEndian);
    width += bytes;
    return collector;
  });
  if (isTagged) await stream.expect('<data>');
  checkRowCount(await readRecords(stream, { name, width, collectors }, rowCount), rowCount);
  if (isTagged) await stream.expect('</data>');
  const longTexts = isTagged ? await readLongTexts(stream, release) : new Map<number, string>();
  const labelSets = await readLabelSets(stream, release, name);
  if (isTagged) await stream.expect('</stata_dta>');
  await stream.expectEnd();

  const table = await tableOfVariables(
    variables.map(({ name, label, type, format, labelSet }, index) => ({
      name,
      label,
      valueLabels: labelSets.get(labelSet),
      clock: clockOf(format),
      ...resolved(collectors[index].finish(), type, longTexts, isWide(release)),
    })),
    source,
    release >= FIRST_UNICODE ? 'utf-8' : undefined,
  );
  // An old file has no mark at its end, so only this shows that it was cut off after its rows.
  const bare = table.columns.filter(
    (_, index) => variables[index].labelSet && !labelSets.has(variables[index].labelSet),
  );
  if (!isTagged && bare.length > 0) {
    const message = `The value labels of ${listQuoted(bare.map((column) => column.name))} are not in the file. It may be incomplete.`;
    source.warnings.push({ code: 'labels-missing', message });
  }
  return table;
}

function collectorOf(
  { name, type }: StataVariable,
  offset: number,
  release: number,
  isLittleEndian: boolean,
): [Collector, bytes: number] {
  const numberType = numberTypes.get(type);
  if (numberType) {
    const [bytes, firstMissing, numberAt] = numberType;
    const valueAt = (view: DataView, at: number): number => {
      const value = numberAt(view, at, isLittleEndian);
      return value < firstMissing ? value : NaN;
    };
    return [numberCollector(offset, valueAt), bytes];
  }
  if (type === types.longText) {
    const split = release === FIRST_TAGGED ? 4 : isWide(release) ? 3 : 2;
    const keyAt = (view: DataView, at: number): number =>
      keyOf(
        unsignedAt(view, at, split, isLittleEndian),
        unsignedAt(view, at + split, 8 - split, isLittleEndian),
      );
    return [numberCollector(offset, keyAt), 8];
  }
  if (type < 1 || type > LONGEST_FIXED_TEXT)
    throw new Damage(`a variable has the unknown type ${type}`);
  return [textCollector(name, offset, (buffer, at) => paddedAt(buffer, at, type)), type];
}

/** A long text is stored after the rows, under the variable and the row in which it first stood. */
function keyOf(variable: number, row: number): number {
  return row * 2 ** 24 + variable;
}

function resolved(
  { values, codes }: Cells,
  type: number,
  longTexts: ReadonlyMap<number, string>,
  isWideRelease: boolean,
): Cells {
  if (Array.isArray(values)) return { values, codes };
  if (type !== types.longText)
    return { values: type === types.float ? values.map(shortestFloat32) : values, codes };
  const isKnown = (key: number): boolean => key === 0 || longTexts.has(key);
  // haven gives the variable two bytes in a wide release too, and not three.
  const keys =
    isWideRelease && !values.every(isKnown)
      ? values.map((key) => keyOf(key % 2 ** 16, Math.floor(key / 2 ** 16)))
      : values;
  if (!keys.every(isKnown)) throw new Damage('a long text is missing');
  return { values: Array.from(keys, (key) => longTexts.get(key) ?? ''), codes };
}

async function readLongTexts(stream: ByteStream, release: number): Promise<Map<number, string>> {
  const texts = new Map<number, string>();
  const rowBytes = release === FIRST_TAGGED ? 4 : 8;
  await stream.expect('<strls>');
  while (await stream.accept('GSO')) {
    await stream.need(9 + rowBytes);
    const key = keyOf(stream.unsigned(4), stream.unsigned(rowBytes));
    stream.skip(1);
    const length = stream.unsigned(4);
    texts.set(key, (await stream.need(length)).padded(length));
  }
  await stream.expect('</strls>');
  return texts;
}

async function readLabelSets(
  stream: ByteStream,
  release: number,
  name: string,
): Promise<Map<string, Map<number, string>>> {
  const sets = new Map<string, Map<number, string>>();
  const isTagged = release >= FIRST_TAGGED;
  if (isTagged) await stream.expect('<value_labels>');
  while (await (isTagged ? stream.accept('<lbl>') : stream.has(1))) {
    const [length, nameBytes] = [await stream.nextInt32(), nameBytesOf(release)];
    const setName = (await stream.take(nameBytes + 3)).padded(nameBytes);
    const set = await stream.take(length);
    const [count, textBytes] = [set.int32(), set.int32()];
    checkLimit('valueLabels', count, name);
    const [starts, values, text] = [set.part(4 * count), set.part(4 * count), set.part(textBytes)];
    const labels = new Map<number, string>();
    while (starts.left > 0) {
      text.at = 0;
      text.skip(starts.int32());
      labels.set(values.int32(), text.padded(Math.min(text.left, LONGEST_FIXED_TEXT)));
    }
    if (set.left > 0 || setName === '') throw new Damage('its value labels make no sense');
    sets.set(setName, labels);
    if (isTagged) await stream.expect('</lbl>');
  }
  if (isTagged) await stream.expect('</value_labels>');
  return sets;
}

function clockOf(format: string): Clock | undefined {
  if (/^%-?t?d/.test(format)) return { origin, unit: DAY };
  return /^%-?t[cC]/.test(format) ? { origin, unit: 1 } : undefined;
}
