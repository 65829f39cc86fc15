// What comes before the rows of a .dta file, as Stata's `help dta` describes it.
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { Damage } from '../damage.ts';
import type { ByteStream } from './byte-reader.ts';
import { checkExtent } from './records.ts';

export interface StataHeader {
  /** 113 is Stata 8, 117 is Stata 13, and 118 is Stata 14 and later. */
  release: number;
  rowCount: number;
  variables: StataVariable[];
}

export interface StataVariable {
  name: string;
  label: string;
  /** One of `types`, or else the bytes of a text. */
  type: number;
  format: string;
  /** The name of its set of value labels. */
  labelSet: string;
}

export const types = {
  longText: 32768,
  double: 65526,
  float: 65527,
  long: 65528,
  int: 65529,
  byte: 65530,
};
export const FIRST_TAGGED = 117;
export const FIRST_UNICODE = 118;
const MOST_NOTES = 200_000;

export function nameBytesOf(release: number): number {
  return release >= FIRST_UNICODE ? 129 : 33;
}

/** Releases 119 and 121 are for over 32,767 variables. */
export function isWide(release: number): boolean {
  return release === 119 || release === 121;
}

export async function readStataHeader(stream: ByteStream, name: string): Promise<StataHeader> {
  const isTagged = await stream.accept('<stata_dta><header><release>');
  const { release, count, rowCount } = await (isTagged ? readTaggedStart : readPlainStart)(
    stream,
    name,
  );
  checkExtent(rowCount, count, name);
  const section = async (tag: string, bytes: number): ReturnType<ByteStream['take']> => {
    if (isTagged) await stream.expect(`<${tag}>`);
    const contents = await stream.take(bytes);
    if (isTagged) await stream.expect(`</${tag}>`);
    return contents;
  };
  const texts = async (tag: string, width: number): Promise<string[]> => {
    const contents = await section(tag, count * width);
    return range(count).map(() => contents.padded(width));
  };

  const isUnicode = release >= FIRST_UNICODE;
  if (isTagged) await section('map', 14 * 8);
  const codes = await section('variable_types', count * (isTagged ? 2 : 1));
  const names = await texts('varnames', nameBytesOf(release));
  await section('sortlist', (count + 1) * (isWide(release) ? 4 : 2));
  const formats = await texts('formats', isUnicode ? 57 : release > 113 ? 49 : 12);
  const labelSets = await texts('value_label_names', nameBytesOf(release));
  const labels = await texts('variable_labels', isUnicode ? 321 : 81);
  await skipNotes(stream, isTagged);

  const variables = names.map((variableName, index) => ({
    name: variableName,
    label: labels[index],
    type: isTagged ? codes.unsigned(2) : modernType(codes.unsigned(1)),
    format: formats[index],
    labelSet: labelSets[index],
  }));
  return { release, rowCount, variables };
}

type Start = Record<'release' | 'count' | 'rowCount', number>;

async function readPlainStart(stream: ByteStream, name: string): Promise<Start> {
  const release = (await stream.need(109)).unsigned(1);
  if (release < 113) throw unknownRelease(name, 'older than version 8');
  stream.isLittleEndian = stream.unsigned(1) === 2;
  stream.skip(2);
  const [count, rowCount] = [stream.unsigned(2), stream.unsigned(4)];
  stream.skip(81 + 18);
  return { release, count, rowCount };
}

async function readTaggedStart(stream: ByteStream, name: string): Promise<Start> {
  const release = Number((await stream.take(3)).raw(3));
  if (release > 121) throw unknownRelease(name, 'newer than version 19');
  if (!(release >= FIRST_TAGGED)) throw new Damage('its release is unknown');
  const numberAfter = async (tags: string, bytes: number): Promise<number> => {
    await stream.expect(tags);
    return (await stream.need(bytes)).unsigned(bytes);
  };
  await stream.expect('</release><byteorder>');
  stream.isLittleEndian = await stream.accept('LSF');
  if (!stream.isLittleEndian) await stream.expect('MSF');
  const count = await numberAfter('</byteorder><K>', isWide(release) ? 4 : 2);
  const rowCount = await numberAfter('</K><N>', release >= FIRST_UNICODE ? 8 : 4);
  await stream.discard(await numberAfter('</N><label>', release >= FIRST_UNICODE ? 2 : 1));
  await stream.discard(await numberAfter('</label><timestamp>', 1));
  await stream.expect('</timestamp></header>');
  return { release, count, rowCount };
}

function unknownRelease(name: string, age: string): InputError {
  return new InputError(
    'unsupported-format',
    `${name} is from a Stata ${age}, and cannot be read. In Stata, use saveold, or export delimited.`,
  );
}

/** Before release 117, the types from byte to double were 251 to 255. */
function modernType(code: number): number {
  return code > 250 ? types.byte - (code - 251) : code;
}

async function skipNotes(stream: ByteStream, isTagged: boolean): Promise<void> {
  if (isTagged) await stream.expect('<characteristics>');
  for (
    let count = 0;
    !(await stream.accept(isTagged ? '</characteristics>' : '\0\0\0\0\0'));
    count++
  ) {
    if (count > MOST_NOTES) throw new Damage('its notes do not end');
    await (isTagged ? stream.expect('<ch>') : stream.discard(1));
    await stream.discard(await stream.nextInt32());
    if (isTagged) await stream.expect('</ch>');
  }
}
