import { expect, test, vi } from 'vitest';
import { loadSimdKernel } from '#shared/families/cdm/solving/descent/arena.ts';
import { KERNEL_BYTES } from '#shared/families/cdm/solving/descent/kernel-bytes.ts';
import { MOST_SLOTS, plainKernel } from '#shared/families/cdm/solving/descent/kernel.ts';
import { SortedSums } from '#shared/families/cdm/solving/descent/sorted-sums.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex, randomNormal, seededRandom, shuffled } from '#shared/support/random.ts';
import { seeds } from '#test/support/random-cases.ts';
import { randomModel } from '#test/support/random-models.ts';
import { enumerate, problemOf, settingsOf } from '#test/support/random-problems.ts';
import { assembleKernel } from '../../../../../scripts/build-kernel.ts';

test("the kernel's bytes are those of its source", async () => {
  expect(KERNEL_BYTES).toEqual(await assembleKernel('descent'));
});

test('the SIMD kernel and its plain twin agree to the last bit', () => {
  const simd = loadSimdKernel();
  const cells = new Float64Array(simd.memory.buffer, 0, 2 * MOST_SLOTS);
  const lists = new Int32Array(simd.memory.buffer);
  const [into, a, b, c, d, e] = range(6).map((row) => MOST_SLOTS + 128 * row);
  for (const seed of seeds(40)) {
    const random = seededRandom(seed);
    const slots = 3 + randomIndex(random, 13);
    const size = 1 + randomIndex(random, slots);
    const baseSize = 1 + randomIndex(random, size);
    const order = shuffled(random, range(slots));
    for (let at = into; at < cells.length; at++)
      cells[at] = Math.exp((1 + (seed % 30)) * randomNormal(random));
    lists.set(order);
    lists.set(order.slice(size), MOST_SLOTS);
    const copy = cells.slice();
    const plain = plainKernel(copy.buffer);
    for (const [name, ...values] of [
      ['multiply', a, b, 2 * slots],
      ['widen', a, b, c, order[0], order[1], order[2], slots],
      [
        'sumExtremes',
        a,
        b,
        randomIndex(random, baseSize),
        baseSize,
        size,
        slots - size,
        1 + (seed % 4),
      ],
      ['leastApart', c, d, size, Math.max(1, slots - size), 1 + (seed % 4)],
      ['sumSet', a, b, c, d, e, size - 1],
    ]) {
      const before = copy.slice(into, a);
      expect(simd[name](into, ...values), name).toBe(plain[name](into, ...values));
      expect(copy.slice(into, a), name).not.toEqual(before);
      expect([...cells.slice(into, a)], `${name}, seed ${seed}`).toEqual([...copy.slice(into, a)]);
    }
  }
});

test('without WebAssembly, a search takes the same steps to the best set', async () => {
  const model = randomModel('cdm', seededRandom(1), { items: 13, segments: 3, pullSize: 0.2 });
  const problem = problemOf({ base: ['i0', 'i1', 'i2'], objective: 'agreement' });
  const answer = async () => {
    vi.resetModules();
    const { solve } = await import('#shared/advice/solve.ts');
    return { ...(await solve(model, problem, settingsOf())), seconds: 0 };
  };
  const withSimd = await answer();
  vi.stubGlobal('WebAssembly', undefined);
  const without = await answer().finally(() => vi.unstubAllGlobals());
  expect(without).toEqual(withSimd);
  expect(without.added).toEqual(enumerate(model, problem)[0].added);
});

test('sorted sums list the subsets in a band, those on its very edge too', () => {
  for (const seed of seeds(20)) {
    const random = seededRandom(seed);
    const values = Float64Array.from(range(10), () =>
      seed % 2 ? randomIndex(random, 5) - 2 : randomNormal(random),
    );
    const itemsOf = (subset) => range(10).filter((bit) => (subset >> bit) & 1);
    const sumOf = (subset) => sum(itemsOf(subset).map((bit) => values[bit]));
    const [open, room] = [4 + randomIndex(random, 7), 1 + randomIndex(random, 10)];
    const allowed = range(2 ** open).filter((subset) => itemsOf(subset).length <= room);
    const width = [0, 0.25, 1][seed % 3];
    const centre = sumOf(allowed[randomIndex(random, allowed.length)]) + width;
    const sums = new SortedSums(values);
    // A table is made only after it has been missed.
    while (!sums.find(open, room, centre, width, 2 ** open));
    const listed = sums.entries.slice(sums.start, sums.end).filter((_, at) => at % 2 === 1);
    expect([...listed.sort()]).toEqual(
      allowed.filter((subset) => Math.abs(sumOf(subset) - centre) <= width + 1e-12),
    );
  }
});
