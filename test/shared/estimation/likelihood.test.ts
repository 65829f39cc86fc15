import '#test/support/inattentive-family.ts';
import { describe, expect, test } from 'vitest';
import { Cholesky } from '#shared/estimation/cholesky.ts';
import { collapse, itemsOf, setCount, tally, totalOf } from '#shared/specification/sets.ts';
import { readSegment, writeSegment } from '#shared/fitting/plan.ts';
import { dot } from '#shared/estimation/vectors.ts';
import { range } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { countedData, everyForm, randomDesign, withAttributes } from '#test/support/fitting.ts';
import { observedInformation } from '#shared/estimation/information.ts';

const near = (values: Iterable<number>, digits: number) =>
  [...values].map((value) => expect.closeTo(value, digits));

describe.each(everyForm)('%s', (_, form) => {
  test.each([1, 2, 3])(
    'the gradient is the slope of the log-likelihood (seed %i)',
    async (seed) => {
      const { segment, point } = await randomDesign(form, seed);
      const { likelihood, sample } = segment;
      const gradient = new Float64Array(point.length);
      const at = (index: number, change: number) =>
        likelihood.evaluate(point.with(index, point[index] + change), sample, gradient);
      const slopes = range(point.length).map(
        (index) => (at(index, 1e-5) - at(index, -1e-5)) / 2e-5,
      );
      at(0, 0);
      expect([...gradient]).toEqual(near(slopes, 5));
    },
  );

  test("Fisher's information is the curvature where the choices are as expected", async () => {
    const { segment, point } = await randomDesign(form, 4);
    const { likelihood, sample, sets } = segment;
    const expected = likelihood.predict(point).probabilities;
    for (const set of range(setCount(sets)))
      for (let slot = sets.offsets[set]; slot < sets.offsets[set + 1]; slot++)
        expected[slot] *= totalOf(sets, sample.chosen, set);
    const { size, values } = likelihood.information(point, sample);
    expect([...values]).toEqual(
      near(observedInformation(likelihood, point, { ...sample, chosen: expected }).values, 5),
    );
    const diagonal = range(size).map((row) => values[row * size + row]);
    expect([...(likelihood.informationDiagonal?.(point, sample) ?? diagonal)]).toEqual(
      near(diagonal, 9),
    );
  });

  test("people's scores add up to the gradient", async () => {
    const { segment, point } = await randomDesign(form, 6);
    const { likelihood, sample, sets } = segment;
    const [gradient, scores] = [new Float64Array(point.length), new Float64Array(point.length)];
    likelihood.evaluate(point, sample, gradient);
    for (const index of sets.cases.keys()) likelihood.addScore(point, sample, [index], scores);
    expect([...scores]).toEqual(near(gradient, 9));
  });

  test('a written segment reads back to the same probabilities', async () => {
    const { data, segment, point } = await randomDesign(form, 5);
    const read = readSegment(data, segment, writeSegment(data, segment, point, 2));
    expect([...segment.likelihood.predict(read ?? new Float64Array()).logProbabilities]).toEqual(
      near(segment.likelihood.predict(point).logProbabilities, 9),
    );
  });
});

test('cases collapse by their set, and by their attributes', () => {
  const plain = countedData({ AB: [3, 1], ABC: [1, 1, 5] });
  const all = Uint32Array.from(plain.chosen.keys());
  const sets = collapse(plain, all, []);
  expect(range(setCount(sets)).map((set) => itemsOf(sets, set).join())).toEqual(['0,1', '0,1,2']);
  expect([...tally(sets, (choice) => plain.count[choice])]).toEqual([3, 1, 1, 1, 5]);
  const [price] = withAttributes(plain, { price: (choice) => Number(choice === 4) }).attributes;
  expect([...collapse(plain, all, [price.values]).caseSets]).toEqual([0, 0, 1, 1, 2]);
});

test.each([1, 4, 8])('Cholesky finds the rank %i and the range, whatever the units', (rank) => {
  const random = seededRandom(rank);
  const size = 8;
  const draw = (length: number, unit = 1) =>
    new Float64Array(length).map(() => unit * randomNormal(random));
  const units = range(size).map((row) => 10 ** (2 * row - 8));
  const factors = units.map((unit) => draw(rank, unit));
  const rows = factors.map((row) => Float64Array.from(factors, (other) => dot(row, other)));
  const values = Float64Array.from(rows.flatMap((row) => [...row]));
  const factor = new Cholesky({ size, values }, 1e-10);
  expect(factor.rank).toBe(rank);

  const origin = draw(size).map((value, row) => value / units[row]);
  const inside = Float64Array.from(rows, (row) => dot(row, origin));
  const solution = factor.solve(inside);
  const ones = range(size).fill(1);
  expect(rows.map((row, index) => dot(row, solution) / inside[index])).toEqual(near(ones, 6));
  expect(factor.inverseForm(inside)).toBeCloseTo(dot(origin, inside), 6);
  const outside = draw(size).map((value, row) => value * units[row]);
  expect(factor.inverseForm(outside) === null).toBe(rank < size);
});
