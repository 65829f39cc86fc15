// Values that are written as text: lists, numbers, and NAME=VALUE.
import Papa from 'papaparse';
import { parseNumber } from '#shared/data/cells.ts';
import { quote } from '#shared/support/text.ts';
import { SettingError } from './setting.ts';

/** Reads a text as one CSV line, so that a name with a comma can be quoted. */
export function parseList(text: string, setting: string): string[] {
  // The parser sees a quote only straight after a comma, and people type a space there.
  const line = text
    .trim()
    .replace(/("(?:[^"]|"")*")|,\s+(?=")/g, (_, quoted?: string) => quoted ?? ',');
  const { data, errors } = Papa.parse<string[]>(line, { delimiter: ',' });
  if (errors.length > 0) {
    throw new SettingError(
      (spell) =>
        `${spell(setting)} has a quotation mark that is not closed, or text after one: ${text}`,
    );
  }
  if (data.length > 1) {
    throw new SettingError(
      (spell) => `${spell(setting)} takes one line of names, separated by commas.`,
    );
  }
  return (data[0] ?? []).map((name) => name.trim()).filter((name) => name !== '');
}

/** NaN for what is no number. "1,5" is 1.5 to some and a list to others, so it is neither. */
export function typedNumber(text: string): number {
  return text.includes(',') ? NaN : parseNumber(text.trim(), 'point');
}

export function splitAtEquals(text: string, setting: string, form: string): [string, string] {
  const at = text.indexOf('=', 1);
  if (at < 0) throw wrongForm(setting, form, text);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export function wrongForm(setting: string, form: string, text: string): SettingError {
  return new SettingError((spell) => `${spell(setting)} takes ${form}, not ${quote(text)}.`);
}
