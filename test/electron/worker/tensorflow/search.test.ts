import { describe, expect, test } from 'vitest';
import { setCount } from '#shared/specification/sets.ts';
import { planFit } from '#shared/fitting/plan.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { PAPER_RECIPE } from '#shared/estimation/gradient-search.ts';
import { range } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { amsGrad } from '#electron/worker/tensorflow/adam.ts';
import { startBackend } from '#electron/worker/tensorflow/backend.ts';
import { gradientsAt, tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { countedData, everyForm, randomDesign } from '#test/support/fitting.ts';
import { randomModel } from '#test/support/random-models.ts';
import type { SegmentProblem } from '#shared/estimation/likelihood.ts';

const { tf, backend } = await startBackend(null);

const problemOf = ({ likelihood, sets, sample }: SegmentProblem, itemCount: number) => ({
  loss: likelihood.form.tensorLoss,
  itemCount,
  sets,
  attributes: likelihood.columns.map(({ values }) => values),
  chosen: sample.chosen,
});

const designs = await Promise.all(everyForm.map(([, form]) => randomDesign(form, 1)));
const withLoss = everyForm.filter((_, index) => designs[index].segment.likelihood.form.tensorLoss);

describe.each(withLoss)('%s', (_, form) => {
  test.each([1, 2, 3])('automatic and analytic gradients agree (seed %i)', async (seed) => {
    const { data, segment, point } = await randomDesign(form, seed);
    const problem = problemOf(segment, data.items.length);
    const batch = { sets: range(setCount(problem.sets)), weights: problem.chosen };
    const tensors = tf.memory().numTensors;
    const [automatic] = gradientsAt(tf, problem, batch, [point]);
    const analytic = new Float64Array(point.length);
    segment.likelihood.evaluate(point, segment.sample, analytic);
    expect([...automatic]).toEqual([...analytic].map((slope) => expect.closeTo(slope, 3)));
    expect(tf.memory().numTensors).toBe(tensors);
  });
});

test('the search gains most of what there is to gain, from batches of the sets', async () => {
  const truth = randomModel('mnl', seededRandom(1), { items: 30, segments: 1 });
  const data = simulate(truth, { choices: 4000 });
  const [segment] = (await planFit(data, { kind: 'mnl' })).segments;
  const zeros = () => new Float64Array(30);
  const request = { ridges: zeros(), starts: [zeros()], seed: 1, onProgress() {} };
  const { points } = await tensorflowSearch({ ...problemOf(segment, 30), ...request });
  const reached = segment.likelihood.evaluate(points[0], segment.sample, zeros());
  const { logLikelihood, equalSharesLogLikelihood } = (await fitModel(data, { kind: 'mnl' })).fit;
  expect(
    (reached - equalSharesLogLikelihood) / (logLikelihood - equalSharesLogLikelihood),
  ).toBeGreaterThan(0.9);
});

test('AMSGrad divides by the largest second moment so far', () => {
  const parameters = Float64Array.of(0);
  const step = amsGrad(parameters, 0.05);
  step(Float64Array.of(10));
  expect(parameters[0]).toBeCloseTo(-0.05, 9);
  step(Float64Array.of(0));
  // The mean is 0.9, and the second moment stays at 0.1 where Adam's would fall to 0.0999.
  const second = (0.05 * 0.9) / (1 - 0.9 ** 2) / Math.sqrt(0.1 / (1 - 0.999 ** 2));
  expect(parameters[0]).toBeCloseTo(-0.05 - second, 9);
});

describe("the paper's method", () => {
  const options = { search: tensorflowSearch };
  const paper = { kind: 'mnl', method: 'paper' } as const;

  test('on one full batch, ends at the maximum that its weight decay implies', async () => {
    const data = countedData({ ABC: [80, 18, 2] });
    const { fit } = await fitModel(data, paper, options);
    const exact = await fitModel(data, { kind: 'mnl', ridge: 100 * PAPER_RECIPE.weightDecay });
    expect(fit.logLikelihood).toBeCloseTo(exact.fit.logLikelihood, 4);
    expect(fit).toMatchObject({ method: 'paper', epochs: 500, ridge: null, backend });
  });

  test('takes batches of 128, and says when it stops short', async () => {
    const data = countedData({ AB: [150, 150], ABC: [200, 80, 20] });
    const { fit } = await fitModel(data, { ...paper, kind: 'cdm', epochs: 40 }, options);
    expect(fit.segments[0].iterations).toBe(40 * 5);
    const best = await fitModel(data, { kind: 'cdm', rank: 'full', ridge: 0 });
    expect(fit.logLikelihood).toBeGreaterThan(best.fit.logLikelihood - 2);
    expect(fit.warnings[0].message).toContain('stopped after its 40 epochs');
  });

  test('refuses more choices than it can go through', async () => {
    const fitted = fitModel(countedData({ AB: [1e9, 1e9] }), paper, options);
    await expect(fitted).rejects.toThrow('10,000,000 choices');
  });
});
