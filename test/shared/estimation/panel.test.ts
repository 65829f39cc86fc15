// The likelihood contract with choices that are not independent: each person is of one of two
// classes, equally likely, and keeps to it through all of their choices between two options.
import { expect, test } from 'vitest';
import { choiceDataOf } from '#shared/data/choices.ts';
import { Cholesky } from '#shared/estimation/cholesky.ts';
import { observedInformation, scoreProducts } from '#shared/estimation/information.ts';
import { sampleOf, type Likelihood } from '#shared/estimation/likelihood.ts';
import { bestOfStarts, firstStarts } from '#shared/estimation/starts.ts';
import { casesByPerson, casesBySegment, collapse } from '#shared/specification/sets.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';

const [PEOPLE, EACH, LOG_ODDS] = [400, 6, [-1, 1.5]];
const logistic = (value: number) => 1 / (1 + Math.exp(-value));

test('a panel likelihood is maximised, and its errors cover the truth', () => {
  const random = seededRandom(1);
  const person = Uint32Array.from(range(PEOPLE * EACH), (choice) => Math.floor(choice / EACH));
  const cases = [...person].map((who) => ({
    offered: [0, 1],
    chosen: Number(random() < logistic(LOG_ODDS[who % 2])),
  }));
  const data = { ...choiceDataOf(['no', 'yes'], ['all'], cases), person };
  const sets = collapse(data, casesBySegment(data)[0], []);
  const people = casesByPerson(data, sets) ?? [];

  const addPerson = (parameters: Float64Array, own: readonly number[], to: Float64Array) => {
    const yeses = sum(own.map((index) => data.chosen[sets.cases[index]]));
    const shares = parameters.map(logistic);
    const joint = shares.map((share) => (share ** yeses * (1 - share) ** (EACH - yeses)) / 2);
    shares.forEach((share, at) => (to[at] += (joint[at] / sum(joint)) * (yeses - EACH * share)));
    return Math.log(sum(joint));
  };
  const likelihood: Likelihood = {
    size: 2,
    scales: Float64Array.of(1, 1),
    concave: false,
    isInformationExact: false,
    work: person.length,
    informationWork: () => person.length,
    randomise: (parameters, draw) => parameters.set([randomNormal(draw), randomNormal(draw)]),
    evaluate(parameters, _, gradient) {
      gradient.fill(0);
      return sum(people.map((own) => addPerson(parameters, own, gradient)));
    },
    addScore: (parameters, _, own, to) => void addPerson(parameters, own, to),
    information: (parameters, sample) => scoreProducts(likelihood, parameters, sample, people),
  };

  const task = { likelihood, sample: sampleOf(data, sets, data.count), ridge: 0, seed: 1 };
  const { parameters, converged } = bestOfStarts(task, firstStarts(task));
  expect(converged).toBe(true);
  const sorted = parameters.toSorted();
  const curvature = new Cholesky(observedInformation(likelihood, sorted, task.sample), 1e-9);
  LOG_ODDS.forEach((truth, at) => {
    const error = Math.sqrt(curvature.inverseForm(new Float64Array(2).with(at, 1)) ?? NaN);
    expect(error).toBeLessThan(0.15);
    expect(Math.abs(sorted[at] - truth)).toBeLessThan(3 * error);
  });
});
