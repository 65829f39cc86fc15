import { InputError } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';

export const NEW = -1;

/**
 * For each name of an edited list, its place in the old one, or `NEW`. A new name that stands
 * where an old one has vanished is that one, renamed.
 */
export function matchNames(old: readonly string[], edited: readonly string[]): number[] {
  const places = Map.groupBy(old.keys(), (index) => old[index]);
  const sources = edited.map((name) => places.get(name)?.shift() ?? NEW);
  const taken = new Set(sources);
  sources.forEach((source, index) => {
    const previous = index === 0 ? -1 : sources[index - 1];
    const followsNew = index > 0 && previous === NEW;
    if (source !== NEW || followsNew || previous + 1 >= old.length || taken.has(previous + 1))
      return;
    sources[index] = previous + 1;
    taken.add(previous + 1);
  });
  return sources;
}

/** One name a line. `what` is "option" or "segment". */
export function parseNames(text: string, what: string): string[] {
  const names = new Set<string>();
  text.split('\n').forEach((line, index) => {
    const name = line.trim();
    if (names.has(name)) {
      throw new InputError('named-twice', `Line ${index + 1} repeats the ${what} ${quote(name)}.`);
    }
    if (name) names.add(name);
  });
  if (names.size === 0) throw new InputError('bad-value', `A model needs at least one ${what}.`);
  return [...names];
}

/** `sources` has each new item's old index. */
export function pick<Value>(values: readonly Value[], sources: number[], fresh: Value): Value[] {
  return sources.map((source) => (source === NEW ? fresh : values[source]));
}

export function newNames(old: string[], items: string[], sources: number[]): Map<string, string> {
  return new Map(
    items.flatMap((item, at) => (sources[at] === NEW ? [] : [[old[sources[at]], item]])),
  );
}
