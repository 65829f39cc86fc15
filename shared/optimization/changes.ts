// A set of extras as changes to today's menu.
import { countChanges, findClash, type Limits } from './limits.ts';

/** By name, each list in the model's order. */
export interface Changes {
  added: string[];
  removed: string[];
}

export function nameChanges(
  items: readonly string[],
  { current, isCurrent }: Limits,
  extras: readonly number[],
): Changes {
  const ascending = extras.toSorted((a, b) => a - b);
  return {
    added: ascending.filter((item) => !isCurrent[item]).map((item) => items[item]),
    removed: current.filter((item) => !extras.includes(item)).map((item) => items[item]),
  };
}

/** Today's menu with only the changes that the required and excluded items force. */
export function leastChanged({ required, candidates, isCurrent }: Limits): number[] {
  return [...required, ...candidates.filter((item) => isCurrent[item])];
}

export function fewestChanges(limits: Limits): number {
  return countChanges(limits, leastChanged(limits)).changes;
}

/** Where searches start: `leastChanged`, less the items that do not fit its size or its groups. */
export function startingSet(limits: Limits): number[] {
  const extras = [...limits.required];
  for (const item of leastChanged(limits).slice(extras.length)) {
    if (extras.length < limits.maxSize && !findClash(limits, [...extras, item])) extras.push(item);
  }
  return extras;
}

/** The items that a set adds or removes, and need not. */
export function freeChanges(limits: Limits, extras: readonly number[]): number[] {
  const { required, candidates, isCurrent } = limits;
  const added = extras.filter((item) => !isCurrent[item] && !required.includes(item));
  if (limits.current.length === 0) return added;
  return [...added, ...candidates.filter((item) => isCurrent[item] && !extras.includes(item))];
}

export function flipped(extras: readonly number[], item: number): number[] {
  return extras.includes(item) ? extras.filter((other) => other !== item) : [...extras, item];
}
