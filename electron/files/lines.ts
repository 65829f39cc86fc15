import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { bytesOf, projected, type DataFile } from './bytes.ts';

/** The reader of a format that is made of lines of text. */
export interface LineReader {
  addLine(text: string, line: number): void;
  /** Where many lines at once are faster. `firstLine` is the number of the first. */
  addBatch?(batch: LineBatch, firstLine: number): void;
  finish(): Table;
}

/** Whole lines in one text, each of which ends in a line feed. */
export class LineBatch {
  readonly text: string;
  /** Line i runs from `starts[i]` up to the line feed before `starts[i + 1]`. */
  readonly starts = [0];

  constructor(text: string) {
    this.text = text;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1))
      this.starts.push(end + 1);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  line(index: number): string {
    return this.text.slice(this.starts[index], this.starts[index + 1] - 1);
  }

  get lines(): string[] {
    return this.text.split('\n', this.size);
  }
}

/** The bytes are not text in the encoding that was tried. */
export class EncodingError extends InputError {}

/** The file's text in pieces. `lineCount` says how many lines have ended, for a message. */
export async function* textsOf(
  file: DataFile,
  encoding: string,
  lineCount?: () => number,
): AsyncGenerator<string> {
  const decode = decoderFor(encoding);
  const checked = (chunk?: Buffer): string => {
    const text = decode(chunk);
    if (text !== null && !text.includes('\0')) return text;
    const shown = text ?? iconv.decode(chunk ?? Buffer.alloc(0), encoding);
    const within = shown.slice(0, shown.search(/[\0\uFFFD]|$/)).split(/\r\n?|\n/).length;
    const place = lineCount ? `Line ${lineCount() + within}` : 'Part';
    if (text !== null) {
      const message = `${file.name} is not a text file: ${place.toLowerCase()} of it holds a zero byte.`;
      throw new InputError('malformed-file', message);
    }
    throw new EncodingError(
      'bad-encoding',
      `${place} of ${file.name} is not valid ${encoding} text. Save it again as UTF-8.`,
      { remedies: [{ setting: 'encoding', when: 'If you know its encoding' }] },
    );
  };
  for await (const chunk of bytesOf(file)) yield checked(chunk);
  yield checked();
}

/** The file's lines in batches, whatever ends them. */
export async function* linesOf(file: DataFile, encoding: string): AsyncGenerator<LineBatch> {
  let [unfinished, lineCount, endedInReturn] = ['', 0, false];
  for await (let text of textsOf(file, encoding, () => lineCount)) {
    if (text === '') continue;
    if (endedInReturn && text.startsWith('\n')) text = text.slice(1);
    endedInReturn = text.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    const firstLength = unfinished.length + (end > 0 ? text.indexOf('\n') : text.length);
    checkLimit('lineLength', firstLength, `Line ${lineCount + 1} of ${file.name}`);
    const batch = new LineBatch(end > 0 ? unfinished + text.slice(0, end) : '');
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
    checkLimit('lines', projected((lineCount += batch.size), file), file.name);
    yield batch;
  }
  // DOS programs end a file with Ctrl-Z.
  yield new LineBatch(`${unfinished.replace('\x1a', '')}\n`);
}

/** Decodes chunk after chunk, and then the rest. Gives null for bytes that the encoding forbids. */
function decoderFor(encoding: string): (chunk?: Buffer) => string | null {
  if (encoding === 'utf-8') return utf8Decoder();
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  const isUnicode = encoding.startsWith('utf');
  return (chunk) => {
    const text = chunk ? decoder.write(chunk) : (decoder.end() ?? '');
    return !isUnicode && text.includes('\uFFFD') ? null : text;
  };
}

/** Several times as fast as a streaming `TextDecoder`. */
function utf8Decoder(): (chunk?: Buffer) => string | null {
  let unfinished: Buffer = Buffer.alloc(0);
  let isFirst = true;
  return (chunk) => {
    if (!chunk) return unfinished.length > 0 ? null : '';
    const bytes = unfinished.length > 0 ? Buffer.concat([unfinished, chunk]) : chunk;
    // A character has up to four bytes, and a chunk may end after any of them.
    const end = [0, 1, 2, 3]
      .map((cut) => bytes.length - cut)
      .find((at) => isUtf8(bytes.subarray(0, at)));
    if (end === undefined) return null;
    unfinished = bytes.subarray(end);
    const text = bytes.toString('utf8', 0, end);
    const hasMark = isFirst && text.startsWith('\uFEFF');
    isFirst &&= text === '';
    return hasMark ? text.slice(1) : text;
  };
}
