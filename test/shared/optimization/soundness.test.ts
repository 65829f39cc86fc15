// The start of `npm run soundness`.
import { expect, test } from 'vitest';
import { expertiseOf } from '#shared/families/index.ts';
import { seeds } from '#test/support/random-cases.ts';
import { checkProblem, newTally } from './soundness.ts';

test('no proof and no bound is false', async () => {
  const tally = newTally();
  for (const seed of seeds(300)) await checkProblem(seed, tally);
  expect(tally.faults).toEqual([]);
  expect(tally.proofs).toBeGreaterThan(600);
  expect(Math.min(tally.stoppedEarly, tally.nearTies)).toBeGreaterThan(0);
});

test('a bound that is too high by 1e-9 is caught', async () => {
  const flawed = (model, instance) => {
    const { relaxations = [], ...rest } = expertiseOf(model, instance);
    const raised = (special) => (search, branch) => {
      const relaxation = special.make(search, branch);
      const bound = relaxation?.bound.bind(relaxation);
      return (
        relaxation && Object.assign(relaxation, { bound: (cutoff) => bound(cutoff - 1e-9) + 1e-9 })
      );
    };
    return { ...rest, relaxations: relaxations.map((one) => ({ ...one, make: raised(one) })) };
  };
  const tally = newTally();
  for (let seed = 0; seed < 100 && tally.faults.length === 0; seed++)
    await checkProblem(seed, tally, flawed);
  expect(tally.faults[0]).toMatch(/is beaten by|was called optimal/);
});
