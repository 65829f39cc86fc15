import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dissolve,
  group,
  move,
  outlineOf,
  rename,
  step,
  TOP,
  treeOf,
  type Outline,
} from '#renderer/models/tree/outline.ts';
import { lineProblems, missingItems } from '#renderer/models/tree/problems.ts';
import { importedTrees, treesProblem } from '#renderer/models/tree/trees.ts';
import { MAX_TREE_DEPTH, treeProblems, type ShapeNode } from '#shared/models/tree.ts';

const nest = (name: string, ...children: (string | ShapeNode)[]): ShapeNode => ({
  nest: name,
  children: children.map((child) => (typeof child === 'string' ? { item: child } : child)),
});
const written = (tree: ShapeNode[]): string =>
  tree
    .map((node) => ('item' in node ? node.item : `${node.nest}(${written(node.children)})`))
    .join(' ');
const shape = (edit: { outline: Outline } | null) => edit && written(treeOf(edit.outline));

// Lines: a 0, X 1, b 2, Y 3, c 4, d 5, e 6.
const tree = [{ item: 'a' }, nest('X', 'b', nest('Y', 'c', 'd')), { item: 'e' }];
const outline = outlineOf(tree);

test.each([
  [[0], 3, 'inside', 'X(b Y(c d a)) e', [5]],
  [[3], 0, 'before', 'Y(c d) a X(b) e', [0]],
  [[4], 1, 'after', 'a X(b Y(d)) c e', [5]],
  [[6, 0], 2, 'after', 'X(b a e Y(c d))', [2, 3]],
  [[1, 4], TOP, 'inside', 'a e X(b Y(c d))', [2]],
] as const)('lines %j go to line %i, %s', (lines, line, side, expected, selected) => {
  const edit = move(outline, lines, { line, side });
  expect(shape(edit)).toBe(expected);
  expect(edit?.selected).toEqual(selected);
});

test('nothing goes inside an item, and no nest into itself', () => {
  expect(move(outline, [0], { line: 6, side: 'inside' })).toBeNull();
  expect(move(outline, [1], { line: 3, side: 'inside' })).toBeNull();
  expect(move(outline, [1], { line: 4, side: 'before' })).toBeNull();
});

test.each([
  [0, 'down', 'X(b Y(c d)) a e'],
  [6, 'up', 'a e X(b Y(c d))'],
  [6, 'in', 'a X(b Y(c d) e)'],
  [0, 'in', 'X(b Y(c d) a) e'],
  [4, 'out', 'a X(b Y(d) c) e'],
  [2, 'up', null],
  [5, 'down', null],
  [4, 'in', null],
  [0, 'out', null],
] as const)('line %i steps %s', (line, direction, expected) => {
  expect(shape(step(outline, [line], direction))).toBe(expected);
});

test('nests are made, renamed and dissolved', () => {
  expect(shape(group(outline, [6, 2], 'Z'))).toBe('a X(Z(b e) Y(c d))');
  expect(shape(group(outline, [], 'Z'))).toBe('a X(b Y(c d)) e Z()');
  expect(shape(rename(outline, 3, 'Z'))).toBe('a X(b Z(c d)) e');
  expect(shape(dissolve(outline, 1))).toBe('a b Y(c d) e');
});

test('a tree cannot be made deeper than a model file allows', () => {
  let deep: Outline = outlineOf([{ item: 'a' }]);
  for (let level = 1; level < MAX_TREE_DEPTH; level++) deep = group(deep, [0], 'n').outline;
  expect(() => group(deep, [0], 'n')).toThrow('at most 100 levels');
});

test('any edits keep each item once, and problems are flagged just when a fit would refuse', () => {
  const items = [...'abcde'];
  const edits = fc.array(
    fc.tuple(fc.nat(8), fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), fc.nat()),
    { maxLength: 25 },
  );
  const property = fc.property(edits, (list) => {
    let now: Outline = outline;
    for (const [kind, picks, to] of list) {
      const lines = [...new Set(picks.map((pick) => pick % now.length))];
      const line = to % now.length;
      const options = [
        ...(['up', 'down', 'in', 'out'] as const).map((way) => step(now, lines, way)),
        ...(['before', 'after', 'inside'] as const).map((side) => move(now, lines, { line, side })),
        group(now, lines, 'N'),
        now[line].isNest ? dissolve(now, line) : null,
      ];
      now = options[kind]?.outline ?? now;
      expect(outlineOf(treeOf(now))).toEqual(now);
    }
    expect(now.flatMap(({ name, isNest }) => (isNest ? [] : [name])).sort()).toEqual(items);
    const blocking = lineProblems(now, items).filter((problem) => problem?.blocks);
    expect(blocking).toHaveLength(treeProblems(treeOf(now), items).length);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('each problem is told at its line', () => {
  const faulty = outlineOf([nest('X', 'a', 'q'), nest('X', 'a'), nest('E')]);
  expect(lineProblems(faulty, ['a', 'b']).map((problem) => problem?.text)).toEqual([
    ...[undefined, undefined, 'Unknown option'],
    ...['Name used twice', 'In the tree twice', 'Empty'],
  ]);
  expect(missingItems(faulty, ['a', 'b'])).toEqual(['b']);
  expect(treesProblem({ north: tree, south: [nest('E')] }, [...'abcde'])).toBe(
    'Mend the tree of "south" first: the nest "E" is empty.',
  );
});

test("a file's trees must be for these items, and for these segments unless they all agree", () => {
  const data = { items: ['a'], segments: ['north', 'constructor'] };
  expect(importedTrees({ one: tree, two: tree }, data, 't.json')).toEqual(tree);
  expect(() => importedTrees({ north: tree, two: [{ item: 'a' }] }, data, 't.json')).toThrow(
    't.json has no tree for "constructor"',
  );
  expect(() => importedTrees([{ item: 'z' }], data, 't.json')).toThrow('none of the options');
});
