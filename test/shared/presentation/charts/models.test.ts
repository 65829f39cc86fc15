import { expect, test } from 'vitest';
import { itemMapOf } from '#shared/presentation/charts/item-map.ts';
import { mostInvolved } from '#shared/presentation/charts/pulls.ts';
import { branchesOf, countTips, pruned } from '#shared/presentation/charts/tree.ts';
import { range, sum } from '#shared/support/numbers.ts';

const pulls = [
  [0, 0, 9],
  [0, 0, 0],
  [-4, 0, 0],
];

test('the map of a full CDM has the roots of its two largest singular values', () => {
  const map = itemMapOf({ name: 's', utilities: [0, 0, 0], pulls });
  expect(map?.points.flat().map(Math.abs)).toEqual(
    [0, 2, 0, 0, 3, 0].map((value) => expect.closeTo(value, 6)),
  );
  expect(itemMapOf({ name: 's', utilities: [0], pulls: [[0]] })).toBeNull();
});

test('a capped heat map keeps the items that pull or are pulled', () => {
  expect(mostInvolved({ values: pulls.map((row) => Float64Array.from(row)) }, 2)).toEqual([0, 2]);
});

test.each([1, 4, 25, 100])(
  'a tree of %i nests is folded to fit and loses no probability',
  (nests) => {
    const size = 100 / nests;
    const tree = range(nests).map((nest) => ({
      nest: `n${nest}`,
      children: range(size).map((at) => ({ item: String(nest * size + at) })),
    }));
    const byItem = new Map(range(100).map((item) => [String(item), item / 4950]));
    const folded = pruned(branchesOf(tree, byItem), 30);
    const atTips = (branches) =>
      sum(
        branches.map(({ children, probability }) =>
          children.length ? atTips(children) : probability,
        ),
      );
    expect(countTips(folded)).toBe(30);
    expect(atTips(folded)).toBeCloseTo(1, 12);
  },
);
