import { expect, test } from 'vitest';
import { Cholesky } from '#shared/estimation/cholesky.ts';
import { KERNEL_BYTES } from '#shared/estimation/products/kernel-bytes.ts';
import { plainKernel, ROWS, type Kernel } from '#shared/estimation/products/kernel.ts';
import { OuterProducts } from '#shared/estimation/products/outer-products.ts';
import { dot } from '#shared/estimation/vectors.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { bufferOf, instantiate, type HasMemory } from '#shared/support/simd.ts';
import { assembleKernel } from '../../../scripts/build-kernel.ts';

const random = seededRandom(1);
const draw = (length: number) => new Float64Array(length).map(() => randomNormal(random));

test("the kernel's bytes are those of its source", async () => {
  expect(KERNEL_BYTES).toEqual(await assembleKernel('products'));
});

test.each([
  [4, 1],
  [12, 7],
  [400, 24],
])('the kernel and its plain twin agree to the last bit: width %i, depth %i', (width, depth) => {
  const simd = instantiate<Kernel & HasMemory>(KERNEL_BYTES);
  if (!simd) throw new Error('The kernel did not load.');
  const count = width * (depth + ROWS);
  const cells = new Float64Array(bufferOf(simd, 8 * count), 0, count);
  const copy = draw(count);
  cells.set(copy);
  for (let row = 0; row < width; row += ROWS) {
    for (const kernel of [simd, plainKernel(copy)]) kernel.multiplyRows(row, width, depth);
    expect(cells.findIndex((cell, at) => cell !== copy[at])).toBe(-1);
  }
});

test.each([1, 5, 8])('outer products of %i entries add up over several blocks', (size) => {
  const vectors = range(11).map(() => draw(size));
  const products = new OuterProducts(size, 4);
  for (const vector of vectors) products.block.set(vector, products.next());
  const expected = range(size).flatMap((row) =>
    range(size).map((column) =>
      expect.closeTo(column > row ? 0 : sum(vectors.map((own) => own[row] * own[column])), 12),
    ),
  );
  expect([...products.total()]).toEqual(expected);
});

test.each([24, 49, 75])('a factor of several panels finds the rank %i and solves', (rank) => {
  const size = 75;
  const factors = range(size).map(() => draw(rank));
  const rows = factors.map((row) => Float64Array.from(factors, (other) => dot(row, other)));
  const values = Float64Array.from(rows.flatMap((row) => [...row]));
  const factor = new Cholesky({ size, values }, 1e-10);
  expect(factor.rank).toBe(rank);
  const origin = draw(size);
  const inside = Float64Array.from(rows, (row) => dot(row, origin));
  const solution = factor.solve(inside);
  expect(rows.map((row) => dot(row, solution))).toEqual(
    [...inside].map((value) => expect.closeTo(value, 6)),
  );
});
