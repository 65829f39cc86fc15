// A tree as the lines of an outline, each nest followed by what it holds. No operation changes
// its input, and each says which lines the nodes that it moved have come to.
import { InputError } from '#shared/support/errors.ts';
import { MAX_TREE_DEPTH, type ShapeNode } from '#shared/models/tree.ts';

export interface Line {
  name: string;
  isNest: boolean;
  depth: number;
}
export type Outline = readonly Line[];

export interface Edit {
  outline: Outline;
  selected: number[];
}

/** `inside` puts nodes last in a nest, or with the line `TOP` last in the tree. */
export interface Place {
  line: number;
  side: 'before' | 'after' | 'inside';
}

export type Step = 'up' | 'down' | 'in' | 'out';

export const TOP = -1;

export function outlineOf(tree: readonly ShapeNode[], depth = 0): Line[] {
  return tree.flatMap((node) =>
    'item' in node
      ? [{ name: node.item, isNest: false, depth }]
      : [{ name: node.nest, isNest: true, depth }, ...outlineOf(node.children, depth + 1)],
  );
}

export function treeOf(outline: Outline): ShapeNode[] {
  const levels: ShapeNode[][] = [[]];
  for (const { name, isNest, depth } of outline) {
    if (isNest) levels[depth].push({ nest: name, children: (levels[depth + 1] = []) });
    else levels[depth].push({ item: name });
  }
  return levels[0];
}

/** Each line's nest, or `TOP`. */
export function parentsOf(outline: Outline): number[] {
  const open: number[] = [];
  return outline.map(({ depth }, line) => {
    open[depth] = line;
    return depth === 0 ? TOP : open[depth - 1];
  });
}

/** The line after a node and all that it holds. */
function endOf(outline: Outline, line: number): number {
  if (line === TOP) return outline.length;
  let end = line + 1;
  while (end < outline.length && outline[end].depth > outline[line].depth) end++;
  return end;
}

/** For each line that goes along when these do, the outermost of them that holds it. */
export function carriedBy(outline: Outline, lines: readonly number[]): Map<number, number> {
  const carried = new Map<number, number>();
  for (const line of lines.toSorted((a, b) => a - b)) {
    if (carried.has(line)) continue;
    const end = endOf(outline, line);
    for (let held = line; held < end; held++) carried.set(held, line);
  }
  return carried;
}

/** Null where a nest would go into itself, or the place is inside an item. */
export function move(outline: Outline, lines: readonly number[], place: Place): Edit | null {
  const carried = carriedBy(outline, lines);
  const inside = place.side === 'inside';
  const anchor = place.line === TOP ? { depth: -1, isNest: true } : outline[place.line];
  if (carried.size === 0 || carried.has(place.line) || (inside && !anchor.isNest)) return null;

  const depth = anchor.depth + Number(inside);
  const cut = place.side === 'before' ? place.line : endOf(outline, place.line);
  const moved = [...carried].map(([line, root]) => ({
    ...outline[line],
    depth: outline[line].depth - outline[root].depth + depth,
  }));
  if (moved.some((line) => line.depth >= MAX_TREE_DEPTH)) {
    throw new InputError('too-large', `A tree can be at most ${MAX_TREE_DEPTH} levels deep.`);
  }
  const before = outline.filter((_, line) => line < cut && !carried.has(line));
  const after = outline.filter((_, line) => line >= cut && !carried.has(line));
  return {
    outline: [...before, ...moved, ...after],
    selected: moved.flatMap((line, index) => (line.depth === depth ? [before.length + index] : [])),
  };
}

/** Past a sibling, into the nearest nest among the siblings (above, by preference), or out of a nest. */
export function step(outline: Outline, lines: readonly number[], direction: Step): Edit | null {
  const parents = parentsOf(outline);
  const first = Math.min(...lines);
  const siblings = [...outline.keys()].filter(
    (line) => parents[line] === parents[first] && !lines.includes(line),
  );
  const above = siblings.filter((line) => line < first).reverse();
  const below = siblings.filter((line) => line > first);
  const places: Record<Step, [number | undefined, Place['side']]> = {
    up: [above.at(0), 'before'],
    down: [below.at(0), 'after'],
    in: [[...above, ...below].find((line) => outline[line].isNest), 'inside'],
    out: [parents[first] === TOP ? undefined : parents[first], 'after'],
  };
  const [line, side] = places[direction];
  return line === undefined ? null : move(outline, lines, { line, side });
}

/** A new nest around these lines, where the first of them stood. */
export function group(outline: Outline, lines: readonly number[], name: string): Edit {
  const at = Math.min(outline.length, ...lines);
  const nest = { name, isNest: true, depth: outline.at(at)?.depth ?? 0 };
  const withNest = outline.toSpliced(at, 0, nest);
  const members = lines.map((line) => line + 1);
  const filled = move(withNest, members, { line: at, side: 'inside' });
  return { outline: filled?.outline ?? withNest, selected: [at] };
}

export function rename(outline: Outline, line: number, name: string): Edit {
  return { outline: outline.with(line, { ...outline[line], name }), selected: [line] };
}

/** Takes a line out. What it held moves up a level. */
export function dissolve(outline: Outline, line: number): Edit {
  const end = endOf(outline, line);
  const freed = outline.slice(line + 1, end).map((held) => ({ ...held, depth: held.depth - 1 }));
  const rest = outline.toSpliced(line, end - line, ...freed);
  return { outline: rest, selected: rest.length > 0 ? [Math.min(line, rest.length - 1)] : [] };
}
