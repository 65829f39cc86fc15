// Several items in one cell: "a, b", "a|b", ["a", "b"], {'a', 'b'} or c("a", "b").
import { shareOf } from '../arrays.ts';
import { isMissing } from '../cells.ts';
import type { Field } from '../field.ts';

/** The later ones also turn up inside names, so the earlier win a tie. */
const separators = ['|', ';', '>', ',', '\n', '\t', '/', '+', '&', ' ', ':', '-', '_'];
export const plainSeparators = separators.slice(0, 6);

export function splitCell(text: string, separator: string): string[] {
  if (isMissing(text)) return [];
  if (!/["'[{(]/.test(text)) return splitPlain(text, separator);
  const inner = /^(?:\[(.*)\]|\{([^{}]*)\}|c?\(([^()]*)\))$/s.exec(text)?.slice(1).join('') ?? text;
  if (!/^\s*["']/.test(inner) && !inner.includes('"')) return splitPlain(inner, separator);
  const mark = separator.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const part = new RegExp(
    `\\s*(?:"((?:[^"\\\\]|\\\\.)*)"|'([^']*)'|(.*?))\\s*(?:${mark}|$)`,
    'gsy',
  );
  return Array.from(inner.matchAll(part), ([, double, single, bare]) =>
    (double?.replace(/\\u([\da-f]{4})|\\(.)/gi, unescaped) ?? single ?? bare).trim(),
  ).filter((name) => name !== '');
}

function unescaped(_: string, hex?: string, character = ''): string {
  return hex ? String.fromCharCode(parseInt(hex, 16)) : character;
}

/** On short texts this loop is faster than `split`, which calls out of compiled code. */
function splitPlain(text: string, separator: string): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = text.indexOf(separator, start);
    if (end < 0) end = text.length;
    const part = text.slice(start, end).trim();
    if (part !== '') parts.push(part);
    start = end + separator.length;
  }
  return parts;
}

/** The separators that split most of the column's cells in these rows. */
export function separatorsIn(field: Field, rows: readonly number[]): string[] {
  if (field.kind === 'date' || field.kind === 'empty' || field.values instanceof Float64Array)
    return [];
  const texts = rows.map((row) => field.textAt(row)).filter((text) => !isMissing(text));
  return separators.filter(
    (separator) => shareOf(texts, (text) => text.includes(separator)) >= 0.4,
  );
}

/** Works out something once for each distinct cell, or on every call where few cells recur. */
export function perCell<Value>(
  field: Field,
  valueOf: (text: string) => Value,
): (row: number) => Value {
  if (field.values.length > 100_000) return (row) => valueOf(field.textAt(row));
  const known = new Array<Value | undefined>(field.values.length);
  return (row) => (known[field.codes[row]] ??= valueOf(field.textAt(row)));
}
