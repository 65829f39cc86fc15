import Papa from 'papaparse';
import { InputError } from '#shared/support/errors.ts';

/** Reads a flag's value as one CSV line, so that a name with a comma can be quoted. */
export function parseList(text: string, flag: string): string[] {
  // The parser sees a quote only straight after a comma, and people type a space there.
  const line = text
    .trim()
    .replace(/("(?:[^"]|"")*")|,\s+(?=")/g, (_, quoted?: string) => quoted ?? ',');
  const { data, errors } = Papa.parse<string[]>(line, { delimiter: ',' });
  if (errors.length > 0) {
    throw new InputError(
      'bad-flag',
      `${flag} has a quotation mark that is not closed, or text after one: ${text}`,
    );
  }
  if (data.length > 1)
    throw new InputError('bad-flag', `${flag} takes one line of names, separated by commas.`);
  return (data[0] ?? []).map((name) => name.trim()).filter((name) => name !== '');
}
