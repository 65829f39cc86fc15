import { unusedName } from '../support/text.ts';

/** Joined names can coincide: "a / b" with "c", and "a" with "b / c". */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((wanted) => {
    const name = unusedName(wanted, (other) => taken.has(other));
    taken.add(name);
    return name;
  });
}

/** Numbers by size, and words as in a dictionary. */
export function sortedLabels(labels: readonly string[]): string[] {
  const areNumbers = labels.every((label) => Number.isFinite(Number(label)));
  return labels.toSorted(
    areNumbers
      ? (a, b) => Number(a) - Number(b)
      : new Intl.Collator('en', { numeric: true }).compare,
  );
}
