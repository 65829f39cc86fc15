export function sameSet(one: readonly string[], other: readonly string[] | null): boolean {
  if (one.length !== other?.length) return false;
  const members = new Set(other);
  return one.every((item) => members.has(item));
}

export function toggled(set: readonly string[], item: string): string[] {
  return set.includes(item) ? set.filter((other) => other !== item) : [...set, item];
}
