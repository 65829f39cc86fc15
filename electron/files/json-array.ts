import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { damagedFile } from './damage.ts';
import { JsonLinesReader } from './json-lines.ts';

const [QUOTATION_MARK, BACKSLASH, OPENING_BRACE, CLOSING_BRACE] = [34, 92, 123, 125];

export function isJsonArray(start: string): boolean {
  return /^\s*\[\s*\{\s*["}]/.test(start);
}

/** Reads an array of objects one by one, as it may all be on one line. A row's line is its number. */
export async function readJsonArray(
  texts: AsyncIterable<string>,
  source: TableSource,
): Promise<Table> {
  const records = new JsonLinesReader(source, 'Record');
  source.format = 'json';
  /** The record so far, or else what has followed the last one. */
  let unfinished = '';
  let [count, depth, isInText, isEscaped] = [0, 0, false, false];
  for await (const text of texts) {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text.charCodeAt(at);
      if (isEscaped) isEscaped = false;
      else if (character === QUOTATION_MARK) isInText = !isInText;
      else if (isInText) isEscaped = character === BACKSLASH;
      else if (character === OPENING_BRACE && depth++ === 0) {
        const between = (unfinished + text.slice(start, at)).trim();
        if (between !== (count === 0 ? '[' : ',')) throw notRecords(source, count);
        [unfinished, start] = ['', at];
      } else if (character === CLOSING_BRACE && --depth <= 0) {
        records.addLine(unfinished + text.slice(start, at + 1), ++count);
        [unfinished, start] = ['', at + 1];
      }
    }
    unfinished += text.slice(start);
    checkLimit('lineLength', unfinished.length, `Record ${count + 1} of ${source.name}`);
  }
  if (unfinished.trim() === ']') return records.finish();
  if (depth === 0 && unfinished.includes(']')) throw notRecords(source, count);
  throw damagedFile(source.name, 'JSON file', `the array does not end after record ${count}`);
}

function notRecords({ name }: TableSource, count: number): InputError {
  return new InputError(
    'malformed-file',
    `What follows record ${count} of ${name} is neither a comma and an object, nor the array's end.`,
  );
}
