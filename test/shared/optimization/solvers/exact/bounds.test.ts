// A search hides a faulty bound unless it cuts off the one best set, so these try bounds on their own.
import '#test/support/inattentive-family.ts';
import '#test/support/mixed-family.ts';
import '#test/support/evenness-goal.ts';
import { describe, expect, test } from 'vitest';
import { expertiseOf, familyOf, modelKinds, type ChoiceModel } from '#shared/families/index.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { logProbabilitiesOf } from '#shared/optimization/instance.ts';
import { goalNames } from '#shared/goals/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { Search } from '#shared/optimization/search.ts';
import { Branch, IN, OUT } from '#shared/optimization/solvers/exact/branch.ts';
import { exponentsOf } from '#shared/families/cdm/solving/exponents.ts';
import { Terms } from '#shared/families/cdm/solving/terms.ts';
import { relaxationOf } from '#shared/optimization/solvers/exact/general-relaxation.ts';
import { cutoffOf } from '#shared/optimization/solvers/exact/relaxation.ts';
import { shuffled, type Random } from '#shared/support/random.ts';
import { seeds } from '#test/support/random-cases.ts';
import { enumerate, settingsOf } from '#test/support/random-problems.ts';
import { LAST_DIGITS, randomCase, specialCases } from './cases.ts';

interface Case {
  model: ChoiceModel;
  problem: Problem;
  random: Random;
}

/** Makes random decisions down to a leaf, and yields the allowed sets that are left, best first. */
function* descend({ model, problem, random }: Case, branch: Branch, onDecide) {
  let sets = enumerate(model, problem).map(({ extras, loss }) => ({
    added: extras.map((name) => model.items.indexOf(name)),
    loss,
  }));
  yield sets;
  for (const item of shuffled(random, createInstance(model, problem).candidates)) {
    const choice = branch.canAdd(item) && random() < 0.5 ? IN : OUT;
    branch.decide(item, choice);
    onDecide(item, choice);
    sets = sets.filter(({ added }) => added.includes(item) === (choice === IN));
    yield sets;
  }
}

/** An MNL's bound leaves a set to another branch where that holds the same set with its twin. */
function hasTwins(model: ChoiceModel) {
  const members = familyOf(model).members?.(model);
  if (members) return hasTwins(members.mixture.model);
  if (model.kind !== 'mnl') return false;
  const keys = model.items.map((_, item) =>
    model.segments.map((own) => own.utilities[item]).join(),
  );
  return new Set(keys).size < keys.length;
}

function checkBounds(testCase: Case, seed: number) {
  const instance = createInstance(testCase.model, testCase.problem);
  if (instance.conflict !== null || hasTwins(testCase.model)) return;
  const search = new Search(instance, settingsOf());
  const branch = new Branch(instance);
  const relaxation = relaxationOf(search, expertiseOf(testCase.model), branch);
  const onDecide = (item, choice) => relaxation.onDecide?.(item, choice);
  for (const [best] of descend(testCase, branch, onDecide)) {
    if (!best) return;
    // With a tolerance, a set that is found can lower the cutoff past a better one not yet tried.
    for (const [above, tolerance] of [
      [1e-9, 0],
      [Infinity, 0],
      [0.01, 0.02],
      [0.05, 0.05],
    ]) {
      search.settings.tolerance = tolerance;
      search.bestLoss = best.loss + above + tolerance;
      const bound = relaxation.bound(cutoffOf(search));
      const where = `seed ${seed}, depth ${branch.depth}`;
      expect(Math.min(bound, search.bestLoss), where).toBeLessThanOrEqual(best.loss + LAST_DIGITS);
    }
  }
}

describe.each(modelKinds)('under %s', (kind) => {
  test.each(goalNames())('no set of a branch beats its bound for %s', (objective) => {
    for (const seed of seeds(40)) checkBounds(randomCase(kind, objective, 1e6 + seed, 9), seed);
  });
});

test.each(specialCases)('no set of a branch beats its bound where %s', (_, makeCase) => {
  for (const seed of seeds(30)) checkBounds(makeCase(seed), seed);
});

test("a CDM's intervals under a size limit or a budget hold every allowed set", () => {
  for (const seed of seeds(60)) {
    const testCase = randomCase('cdm', 'agreement', seed);
    const instance = createInstance(testCase.model, testCase.problem);
    if (instance.conflict !== null) continue;
    const branch = new Branch(instance);
    const terms = new Terms(exponentsOf(testCase.model, instance), instance, branch);
    const open = new Int32Array(instance.candidates.length);
    for (const sets of descend(testCase, branch, () => {})) {
      terms.measure(open.subarray(0, branch.findOpen(instance.candidates, open)), true);
      const { low, high } = terms.intervals;
      const escapes = sets.flatMap(({ added }) =>
        logProbabilitiesOf(instance, added)
          .flatMap((segment) => [...segment.map(Math.exp)])
          .filter((value, cell) => !(low[cell] - 1e-11 <= value && value <= high[cell] + 1e-11)),
      );
      expect(escapes, `seed ${seed}, depth ${branch.depth}`).toEqual([]);
    }
  }
});
