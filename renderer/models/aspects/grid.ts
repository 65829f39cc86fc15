// Items by aspects. An aspect that has an item's name and no other holder is that item's own, and
// all of those share one column.
import { InputError } from '#shared/support/errors.ts';
import { aspectProblems } from '#shared/families/eba/model.ts';
import type { Aspects } from '#shared/models/structure.ts';
import { listNames, listQuoted, quote } from '#shared/support/text.ts';
import { lookUp } from '#shared/support/validation.ts';

export interface AspectGrid {
  aspects: Aspects;
  /** The other aspects, in order, among them those that no item has yet. */
  columns: string[];
}

export function gridOf(aspects: Aspects, columns: readonly string[] = []): AspectGrid {
  const shared = Object.entries(aspects).flatMap(([item, held]) =>
    held.filter((aspect) => aspect !== item),
  );
  return { aspects, columns: [...new Set([...columns, ...shared])] };
}

/** The grid over just these items. One that is new to it has only its own aspect. */
export function forItems({ aspects, columns }: AspectGrid, items: readonly string[]): AspectGrid {
  const held = items.map((item) => [item, lookUp(aspects, item) ?? [item]] as const);
  return { aspects: Object.fromEntries(held), columns };
}

export function importedGrid(
  aspects: Aspects,
  items: readonly string[],
  source: string,
): AspectGrid {
  const problems = aspectProblems(aspects, items);
  if (problems.length === 0) return gridOf(aspects);
  throw new InputError(
    'bad-aspects',
    `${source} does not suit these options: ${listNames(problems, 4)}. The options are ${listQuoted(items, 12)}.`,
  );
}

export function toggle(grid: AspectGrid, item: string, aspect: string): AspectGrid {
  const held = lookUp(grid.aspects, item) ?? [];
  const next = held.includes(aspect) ? held.filter((other) => other !== aspect) : [...held, aspect];
  return { ...grid, aspects: { ...grid.aspects, [item]: next } };
}

export function addAspect(grid: AspectGrid, name: string): AspectGrid {
  requireFree(grid, name);
  return { ...grid, columns: [...grid.columns, name] };
}

export function renameAspect(grid: AspectGrid, old: string, name: string): AspectGrid {
  if (name === old) return grid;
  requireFree(grid, name);
  return mapLists(grid, (names) => names.map((aspect) => (aspect === old ? name : aspect)));
}

export function removeAspect(grid: AspectGrid, name: string): AspectGrid {
  return mapLists(grid, (names) => names.filter((aspect) => aspect !== name));
}

/** For each item that can never be chosen beside another, that other: it has all its aspects and more. */
export function dominatedItems({ aspects }: AspectGrid): Map<string, string> {
  const entries = Object.entries(aspects).map(([item, held]) => ({ item, held: new Set(held) }));
  const holders = new Map<string, typeof entries>();
  for (const entry of entries) {
    for (const aspect of entry.held) {
      if (!holders.get(aspect)?.push(entry)) holders.set(aspect, [entry]);
    }
  }
  const dominated = new Map<string, string>();
  for (const { item, held } of entries) {
    const lists = [...held].map((aspect) => holders.get(aspect) ?? []);
    const rivals = lists.reduce((a, b) => (b.length < a.length ? b : a), entries);
    const rival = rivals.find(
      (other) => other.held.size > held.size && [...held].every((aspect) => other.held.has(aspect)),
    );
    if (rival) dominated.set(item, rival.item);
  }
  return dominated;
}

function mapLists(
  { aspects, columns }: AspectGrid,
  change: (names: string[]) => string[],
): AspectGrid {
  const changed = Object.entries(aspects).map(([item, held]) => [item, change(held)] as const);
  return { aspects: Object.fromEntries(changed), columns: change(columns) };
}

function requireFree({ aspects, columns }: AspectGrid, name: string): void {
  if (columns.includes(name))
    throw new InputError('named-twice', `There is already an aspect ${quote(name)}.`);
  if (Object.hasOwn(aspects, name)) {
    throw new InputError(
      'bad-aspects',
      `${quote(name)} is an option, and so the name of that option's own aspect.`,
    );
  }
}
