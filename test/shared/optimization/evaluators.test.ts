import { expect, test } from 'vitest';
import { expertiseOf } from '#shared/families/index.ts';
import { sum } from '#shared/support/numbers.ts';
import { NONE } from '#shared/optimization/evaluators/evaluator.ts';
import { neighboursOf } from '#shared/optimization/evaluators/neighbours.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { logProbabilitiesOf, evaluate } from '#shared/optimization/instance.ts';
import { baseShareOf } from '#shared/optimization/limits.ts';
import { kindsAndObjectives, randomCases } from '#test/support/random-cases.ts';

test.each([...kindsAndObjectives, ['cdm', 'revenue'], ['cdm', 'share']])(
  'under %s for %s, every flip and swap is scored as the model scores it',
  (kind, objective) => {
    for (const { model, problem, random, where } of randomCases(kind, objective, 30)) {
      const instance = createInstance(model, problem);
      const neighbours = neighboursOf(instance, expertiseOf(model));
      let worstError = 0;
      for (const density of [0.7, 0.3]) {
        const current = instance.candidates.filter(() => random() < density);
        const outside = instance.candidates.filter((item) => !current.includes(item));
        neighbours.moveTo(current);
        for (const leaving of [...current, NONE]) {
          neighbours.setAside(leaving);
          for (const entering of [...outside, NONE]) {
            neighbours.look(entering);
            const set = [...current, entering].filter((item) => item !== leaving && item !== NONE);
            const shortfalls = logProbabilitiesOf(instance, set).map((segment) =>
              Math.max(0, instance.minBaseShare - baseShareOf(instance, segment)),
            );
            worstError = Math.max(
              worstError,
              Math.abs(neighbours.loss - evaluate(instance, set).loss),
              Math.abs(neighbours.shortfall - sum(shortfalls)),
            );
          }
        }
      }
      expect(worstError, where).toBeLessThan(1e-11);
    }
  },
);
