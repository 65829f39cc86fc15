export function sameSet(one: readonly string[], other: readonly string[] | null): boolean {
  const members = new Set(other);
  return one.length === other?.length && one.every((item) => members.has(item));
}

export function toggled(set: readonly string[], item: string): string[] {
  return set.includes(item) ? set.filter((other) => other !== item) : [...set, item];
}
