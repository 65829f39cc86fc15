import type { Outline } from './outline.ts';

export interface Problem {
  text: string;
  /** The tree cannot be fitted or saved like this. */
  blocks: boolean;
}

/** What is wrong with each line, if anything. */
export function lineProblems(outline: Outline, items: readonly string[]): (Problem | null)[] {
  const known = new Set(items);
  const [placed, nests] = [new Set<string>(), new Set<string>()];
  return outline.map(({ name, isNest, depth }, line) => {
    const seen = isNest ? nests : placed;
    const isRepeated = seen.has(name);
    seen.add(name);
    if (isNest) {
      const isEmpty = (outline.at(line + 1)?.depth ?? 0) <= depth;
      if (isEmpty) return { text: 'Empty', blocks: true };
      return isRepeated ? { text: 'Name used twice', blocks: false } : null;
    }
    if (!known.has(name)) return { text: 'Unknown option', blocks: true };
    return isRepeated ? { text: 'In the tree twice', blocks: true } : null;
  });
}

export function missingItems(outline: Outline, items: readonly string[]): string[] {
  const placed = new Set(outline.filter(({ isNest }) => !isNest).map(({ name }) => name));
  return items.filter((item) => !placed.has(item));
}
