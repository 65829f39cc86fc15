import { modelKinds, type ModelKind } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { goalOf } from '#shared/goals/index.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { randomModel } from './random-models.ts';
import { enumerate, randomProblem } from './random-problems.ts';

/** After changing a solver or a bound, set CASE_FACTOR=100 for a hundred times as many cases. */
export const seeds = (count: number) => range(count * Number(process.env.CASE_FACTOR ?? 1));

export const paperGoals = ['agreement', 'disagreement', 'promotion'];

/** `every-goal.test.ts` takes all that are registered. */
export const kindsAndObjectives = modelKinds.flatMap((kind) =>
  paperGoals.map((objective) => [kind, objective] as const),
);

/**
 * Small problems with every allowed set, best first. They have 1 to 5 segments; half have ties,
 * duplicates, null utilities or ±500, and two in three have constraints.
 */
export function* randomCases(kind: ModelKind, objective: string, count: number) {
  for (const seed of seeds(count)) {
    const random = seededRandom(seed, 100 + modelKinds.indexOf(kind));
    const model = randomModel(kind, random, {
      items: 3 + randomIndex(random, kind === 'eba' ? 5 : 7),
      segments: 1 + (seed % 5),
      awkward: seed % 2 === 1,
      pullSize: 1,
    });
    const problem = randomProblem(random, model, objective, seed % 3 > 0);
    const allowed = enumerate(model, problem);
    const losses = new Map(allowed.map(({ added, loss }) => [added.join(), loss]));
    yield {
      seed,
      random,
      model,
      problem,
      allowed,
      sign: goalOf(problem).sign,
      bestLoss: allowed.at(0)?.loss ?? Infinity,
      /** Infinity for a set that is not allowed. */
      lossOf: (added: readonly string[] | null) => (added && losses.get(added.join())) ?? Infinity,
      where: `seed ${seed}`,
    };
  }
}

export type RandomCase = ReturnType<ReturnType<typeof randomCases>['next']>['value'] & object;
