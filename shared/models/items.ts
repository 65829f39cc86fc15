// Between the names of items, which users give and read, and their indexes.
import { InputError } from '../support/errors.ts';
import { listQuoted, quote } from '../support/text.ts';

/** The indexes of named items. `role` says in a refusal which list they came from. */
export function findItems(
  items: readonly string[],
  names: readonly string[],
  role: string,
): number[] {
  if (names.length === 0) return [];
  // A table pays only for a long list.
  const indexes = names.length > 8 && new Map(items.map((item, index) => [item, index]));
  const seen = new Set<string>();
  return names.map((name) => {
    const index = indexes ? (indexes.get(name) ?? -1) : items.indexOf(name);
    if (index < 0) {
      throw new InputError(
        'unknown-option',
        `Unknown option ${quote(name)} in ${role}. The options are ${listQuoted(items, 12)}.`,
      );
    }
    if (seen.has(name))
      throw new InputError('named-twice', `${quote(name)} is named twice in ${role}.`);
    seen.add(name);
    return index;
  });
}

/** A set of indexes as a list of names, for a message. */
export function listItems(items: readonly string[], set: readonly number[]): string {
  return listQuoted(set.map((item) => items[item]));
}
