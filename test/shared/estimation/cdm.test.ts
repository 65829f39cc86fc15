import { describe, expect, test } from 'vitest';
import { SoftmaxLikelihood } from '#shared/estimation/softmax-likelihood.ts';
import { dot } from '#shared/estimation/vectors.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { balance } from '#shared/families/cdm/fitting/balance.ts';
import { TabledLikelihood } from '#shared/families/cdm/fitting/pull-table.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { planFit } from '#shared/fitting/plan.ts';
import { range } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { sfwork } from '#test/support/fitting.ts';
import { randomModel } from '#test/support/random-models.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';

const truth = randomModel('cdm', seededRandom(1), { items: 8, segments: 1 });
const data = simulate(truth, { choices: 2000 });
const near = (values: Iterable<number>) => [...values].map((value) => expect.closeTo(value, 6));

function draw(length: number, spread: number) {
  const random = seededRandom(length);
  return new Float64Array(length).map(() => spread * randomNormal(random));
}

describe.each([1, 3, 'full'] as const)('the table of pulls at rank %s', (rank) => {
  // At the last spread, products of its entries would overflow.
  test.each([0.5, 3, 300])('agrees with going through the sets (spread %f)', async (spread) => {
    const [{ likelihood, sample }] = (await planFit(data, { kind: 'cdm', rank })).segments;
    if (!(likelihood instanceof TabledLikelihood)) throw new Error('The table is not used.');
    const plain = new SoftmaxLikelihood(likelihood, likelihood.form);
    const point = draw(plain.size, spread);
    const fold = { ...sample, chosen: sample.chosen.map((count, slot) => count * (slot % 3)) };
    for (const own of [sample, fold]) {
      const [gradient, expected] = [point.slice(), point.slice()];
      const value = likelihood.evaluate(point, own, gradient);
      expect(value / plain.evaluate(point, own, expected)).toBeCloseTo(1, 12);
      expect([...gradient]).toEqual(near(expected));
      if (spread > 100) continue;
      const { values } = likelihood.information(point, own);
      expect([...values]).toEqual(near(plain.information(point, own).values));
    }
  });
});

describe('balancing', () => {
  const pullsOf = (vectors: Float64Array, rank: number) => {
    const starts = range(vectors.length / (2 * rank)).map((item) => 2 * rank * item);
    return starts.flatMap((from) =>
      starts.map((to) => dot(vectors.subarray(from), vectors.subarray(to + rank), rank)),
    );
  };

  test.each([1, 2, 4])('keeps the pulls and shortens the vectors at rank %i', (rank) => {
    const lopsided = draw(12 * rank, 1).map((value, at) => (at % (2 * rank) ? value : 30 * value));
    const balanced = lopsided.slice();
    balance(balanced, rank);
    expect(pullsOf(balanced, rank)).toEqual(near(pullsOf(lopsided, rank)));
    expect(dot(balanced, balanced)).toBeLessThan(dot(lopsided, lopsided) / 5);
  });

  test('leaves an axis of zeros finite', () => {
    const vectors = Float64Array.of(1, 0, 4, 0, 2, 0, 8, 0);
    balance(vectors, 2);
    expect([...vectors]).toEqual(near([2, 0, 2, 0, 4, 0, 4, 0]));
  });

  test('brings a climb to the top in few iterations', async () => {
    const [segment] = (await fitModel(data, { kind: 'cdm', evidence: false })).fit.segments;
    expect(segment.converged).toBe(true);
    expect(segment.iterations).toBeLessThan(60);
  });
});

// The next maximum is 1.3 lower with the penalty, and has a log-likelihood of −4067.55 without it.
test.skipIf(!hasReferenceData)(
  "eight starts reach SFWork's best of rank 1 under any seed",
  async () => {
    const commutes = sfwork();
    for (const seed of [1, 2, 3, 4, 5]) {
      const settings = { kind: 'cdm' as const, rank: 1, seed, evidence: false };
      const { fit } = await fitModel(commutes, settings, { starts: 8 });
      expect(fit.logLikelihood).toBeCloseTo(-4069, 1);
    }
  },
);
