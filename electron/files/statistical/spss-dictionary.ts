// The records before the data in an SPSS system file, as GNU PSPP's developer guide describes them.
import { checkLimit } from '#shared/data/size-caps.ts';
import { Damage } from '../damage.ts';
import type { ByteReader, ByteStream } from './byte-reader.ts';
import type { Value } from './value-labels.ts';

export interface SpssVariable {
  name: string;
  label: string;
  /** Where it starts in a row, in bytes. */
  offset: number;
  /** The bytes of a text, or 0 for a number. */
  width: number;
  /** The kind of format that it is printed in. */
  format: number;
  missingValues: Value[];
  missingRange?: [low: number, high: number];
  valueLabels?: Map<Value, string>;
}

export interface Dictionary {
  variables: SpssVariable[];
  rowBytes: number;
  /** The extension records, by their subtypes. */
  extensions: Map<number, ByteReader>;
}

export const SLOT_BYTES = 8;
/** A text of over 255 bytes is stored as a variable for each 252, though each holds 255. */
export const SEGMENT = { counted: 252, held: 255, stored: 256 };

const records = { variable: 2, labels: 3, labelled: 4, document: 6, extension: 7, end: 999 };
export const extensions = {
  integers: 3,
  longNames: 13,
  longTexts: 14,
  encoding: 20,
  longTextLabels: 21,
  longTextMissing: 22,
};
const MOST_RECORDS = 200_000;

export async function readDictionary(stream: ByteStream, name: string): Promise<Dictionary> {
  const dictionary: Dictionary = { variables: [], rowBytes: 0, extensions: new Map() };
  const atOffset = new Map<number, SpssVariable>();
  for (let count = 0, type; (type = await stream.nextInt32()) !== records.end; count++) {
    if (count > MOST_RECORDS) throw new Damage('its dictionary does not end');
    if (type === records.variable) {
      const variable = await readVariable(stream, dictionary.rowBytes);
      // Each further slot of a text has a record too, with a width of −1.
      if (variable.width >= 0) atOffset.set(variable.offset, variable);
      dictionary.rowBytes += SLOT_BYTES;
    } else if (type === records.labels) await readValueLabels(stream, atOffset, name);
    else if (type === records.document) await stream.discard(80 * (await stream.nextInt32()));
    else if (type === records.extension) {
      const head = await stream.take(12);
      const [subtype, length] = [head.int32(), head.int32() * head.int32()];
      if (!Object.values(extensions).includes(subtype)) await stream.discard(length);
      else dictionary.extensions.set(subtype, await stream.take(length));
    } else throw new Damage(`the record before byte ${stream.position} is of no known type`);
  }
  await stream.discard(4);

  const stored = [...atOffset.values()];
  stored.forEach(({ offset, width }, index) => {
    const room = (stored[index + 1]?.offset ?? dictionary.rowBytes) - offset;
    if (room !== roundedUp(width || 1, SLOT_BYTES))
      throw new Damage('the width of a variable is wrong');
  });
  dictionary.variables = joinLongTexts(stored, pairsIn(dictionary, extensions.longTexts));
  checkLimit('columns', dictionary.variables.length, name);
  const longNames = pairsIn(dictionary, extensions.longNames);
  for (const variable of dictionary.variables)
    variable.name = longNames.get(variable.name) ?? variable.name;
  describeLongTexts(dictionary);
  return dictionary;
}

function roundedUp(length: number, step: number): number {
  return step * Math.ceil(length / step);
}

async function readVariable(stream: ByteStream, offset: number): Promise<SpssVariable> {
  const head = await stream.take(28);
  const [width, hasLabel, missingCount] = [head.int32(), head.int32(), head.int32()];
  const format = (head.int32() >> 16) & 255;
  head.skip(4);
  if (
    width < -1 ||
    width > SEGMENT.held ||
    hasLabel >>> 1 ||
    ![-3, -2, 0, 1, 2, 3].includes(missingCount)
  )
    throw new Damage(`the variable before byte ${stream.position} makes no sense`);
  const labelLength = hasLabel ? await stream.nextInt32() : 0;
  const label = (await stream.take(roundedUp(labelLength, 4))).padded(labelLength);

  const missing = await stream.take(SLOT_BYTES * Math.abs(missingCount));
  const variable: SpssVariable = {
    name: head.padded(8),
    label,
    offset,
    width,
    format,
    missingValues: [],
  };
  if (missingCount < 0) variable.missingRange = [missing.double(), missing.double()];
  while (missing.left > 0) variable.missingValues.push(valueIn(missing, width));
  return variable;
}

function valueIn(bytes: ByteReader, width: number): Value {
  return width === 0 ? bytes.double() : bytes.padded(SLOT_BYTES);
}

/** The labels come first, and only then the variables that tell whether their values are numbers. */
async function readValueLabels(
  stream: ByteStream,
  atOffset: ReadonlyMap<number, SpssVariable>,
  name: string,
): Promise<void> {
  const count = await stream.nextInt32();
  checkLimit('valueLabels', count, name);
  const labels: [value: ByteReader, label: string][] = [];
  while (labels.length < count) {
    const value = await stream.take(SLOT_BYTES);
    const length = (await stream.need(1)).unsigned(1);
    labels.push([value, (await stream.take(roundedUp(length + 1, 8) - 1)).padded(length)]);
  }
  if ((await stream.nextInt32()) !== records.labelled)
    throw new Damage('some value labels belong to no variable');
  const slots = await stream.take(4 * (await stream.nextInt32()));
  let shared: Map<Value, string> | undefined;
  while (slots.left > 0) {
    const variable = atOffset.get(SLOT_BYTES * (slots.int32() - 1));
    if (!variable) throw new Damage('some value labels belong to no variable');
    shared ??= new Map(labels.map(([value, label]) => [valueIn(value, variable.width), label]));
    variable.valueLabels = shared;
  }
}

/** An extension that reads "KEY=value", with tabs between. */
function pairsIn({ extensions }: Dictionary, subtype: number): Map<string, string> {
  const pairs =
    extensions.get(subtype)?.buffer.toString('latin1').replaceAll('\0', '').split('\t') ?? [];
  return new Map(pairs.map((pair) => pair.split('=')).map(([key, value]) => [key, value]));
}

function joinLongTexts(
  stored: SpssVariable[],
  widths: ReadonlyMap<string, string>,
): SpssVariable[] {
  const variables: SpssVariable[] = [];
  for (let index = 0; index < stored.length;) {
    const variable = stored[index];
    const width = Number(widths.get(variable.name));
    const count = width > SEGMENT.held ? Math.ceil(width / SEGMENT.counted) : 1;
    if (count > 1) {
      const segments = stored.slice(index, index + count);
      const isWhole =
        segments.length === count &&
        segments.every(
          (segment, place) =>
            segment.width >= (place < count - 1 ? SEGMENT.held : width - place * SEGMENT.held),
        );
      if (!isWhole) throw new Damage('the width of a long text is wrong');
      variable.width = width;
    }
    variables.push(variable);
    index += count;
  }
  return variables;
}

/** Texts of over 8 bytes have their value labels and missing values in extensions. */
function describeLongTexts(dictionary: Dictionary): void {
  const named = new Map(dictionary.variables.map((variable) => [variable.name, variable]));
  const counted = (bytes: ByteReader): string => bytes.padded(bytes.int32());
  const labels = dictionary.extensions.get(extensions.longTextLabels);
  while (labels?.left) {
    const [variable, valueLabels] = [named.get(counted(labels)), new Map<Value, string>()];
    labels.skip(4);
    for (let left = labels.int32(); left > 0; left--)
      valueLabels.set(counted(labels), counted(labels));
    if (variable) variable.valueLabels = valueLabels;
  }
  const missing = dictionary.extensions.get(extensions.longTextMissing);
  while (missing?.left) {
    const variable = named.get(counted(missing));
    const [count, length] = [missing.unsigned(1), missing.int32()];
    for (let index = 0; index < count; index++) {
      // Some writers repeat the length before each value.
      if (index > 0 && missing.int32() !== length) missing.at -= 4;
      const value = missing.padded(length);
      variable?.missingValues.push(value);
    }
  }
}
