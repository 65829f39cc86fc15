import iconv from 'iconv-lite';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import type { DataFile } from './bytes.ts';
import { DelimitedReader } from './delimited.ts';
import { declaredEncoding, guessEncoding } from './encoding.ts';
import { isJsonArray, readJsonArray } from './json-array.ts';
import { JsonLinesReader } from './json-lines.ts';
import { EncodingError, linesOf, textsOf, type LineBatch, type LineReader } from './lines.ts';
import { isPrefLib, PrefLibReader } from './preflib.ts';
import { isSawtooth, SawtoothReader } from './sawtooth.ts';

const SAMPLED_LINES = 300;

/** Reads any of the formats that are text. It starts again if the file turns out not to be UTF-8. */
export async function readTextFormat(
  file: DataFile,
  source: TableSource,
  start: Buffer,
): Promise<Table> {
  const declared = declaredEncoding(start, source.options.encoding);
  const controlBytes = start.filter((byte) => byte < 9).length;
  if (!declared && controlBytes > Math.max(2, start.length / 100)) {
    throw new InputError(
      'unsupported-format',
      `${file.name} is not in a format that can be read. Export it as CSV, xlsx, Parquet or JSON Lines.`,
    );
  }
  const readAs = (encoding: string, into: TableSource): Promise<Table> => {
    into.options.encoding = encoding;
    // The first use of iconv loads all its encodings.
    const text =
      encoding === 'utf-8' ? new TextDecoder().decode(start) : iconv.decode(start, encoding);
    return isJsonArray(text)
      ? readJsonArray(textsOf(file, encoding), into)
      : readLines(linesOf(file, encoding), into);
  };
  try {
    return await readAs(declared ?? 'utf-8', structuredClone(source));
  } catch (error) {
    const guess = error instanceof EncodingError && !declared ? await guessEncoding(file) : null;
    if (!guess) throw error;
    source.warnings.push(guess.warning);
    return readAs(guess.encoding, source);
  }
}

async function readLines(batches: AsyncIterable<LineBatch>, source: TableSource): Promise<Table> {
  let firstLines: string[] = [];
  let reader: LineReader | undefined;
  let line = 0;
  const begin = (): LineReader => {
    const chosen = readerFor(firstLines.slice(0, SAMPLED_LINES), source);
    for (const text of firstLines) chosen.addLine(text, ++line);
    return chosen;
  };
  for await (const batch of batches) {
    if (reader?.addBatch) {
      reader.addBatch(batch, line + 1);
      line += batch.size;
    } else if (reader) {
      for (const text of batch.lines) reader.addLine(text, ++line);
    } else {
      firstLines = firstLines.concat(batch.lines);
      if (firstLines.length >= SAMPLED_LINES) reader = begin();
    }
  }
  return (reader ?? begin()).finish();
}

function readerFor(firstLines: readonly string[], source: TableSource): LineReader {
  const start = firstLines.slice(0, 20).join('\n').trimStart();
  if (/^\{[ \t]*"/.test(start)) return new JsonLinesReader(source);
  if (/^(\[\s*[{[]|\{\s*")/.test(start)) {
    throw new InputError(
      'unsupported-format',
      `${source.name} is JSON, but not an array of records. Write it as an array with an object for each row, or as CSV.`,
    );
  }
  if (/^<(\?xml|!doctype|html|table)/i.test(start)) {
    throw new InputError(
      'unsupported-format',
      `${source.name} is a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV.`,
    );
  }
  if (isSawtooth(firstLines)) return new SawtoothReader(source);
  return isPrefLib(firstLines)
    ? new PrefLibReader(source)
    : new DelimitedReader(source, firstLines);
}
