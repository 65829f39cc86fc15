import type { ChoiceModel } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { createInstance, evaluate } from '#shared/optimization/instance.ts';
import {
  problemSchema,
  solverSettingsSchema,
  type ObjectiveName,
  type Problem,
} from '#shared/optimization/problem.ts';
import { randomIndex, type Random } from '#shared/support/random.ts';

export const problemOf = (fields: object) => problemSchema.parse(fields);

/** The time limit is out of reach unless a test sets one, together with a ticking clock. */
export const settingsOf = (fields: object = {}) =>
  solverSettingsSchema.parse({ timeLimit: 1e6, ...fields });

/** A clock that gains a millisecond each time it is read. */
export function tickingClock() {
  let ticks = 0;
  return () => ticks++;
}

export function randomProblem(
  random: Random,
  model: ChoiceModel,
  objective: ObjectiveName,
  constrained = false,
) {
  const base = model.items.slice(0, 1 + randomIndex(random, 3));
  const others = model.items.slice(base.length);
  const sometimes = (fields: object) => (constrained && random() < 0.4 ? fields : {});
  return problemOf({
    base,
    objective,
    ...(objective === 'promotion' && {
      target: base[randomIndex(random, base.length)],
      weighted: random() < 0.3,
    }),
    constraints: {
      ...sometimes({ maxAdd: randomIndex(random, 5) }),
      ...sometimes({ require: others.filter(() => random() < 0.12) }),
      ...sometimes({ exclude: others.filter(() => random() < 0.12) }),
      ...sometimes({
        costs: others.map((item) => ({ item, cost: randomIndex(random, 5) })),
        budget: randomIndex(random, 10),
      }),
      ...sometimes({ minBaseShare: 0.6 * random() }),
    },
  });
}

/** Every allowed set, best first, found by counting through all subsets. */
export function enumerate(model: ChoiceModel, problem: Problem) {
  const instance = createInstance(model, problem);
  const others = range(model.items.length).filter((item) => !instance.base.includes(item));
  return range(2 ** others.length)
    .map((bits) => others.filter((_, place) => (bits >> place) & 1))
    .map((added) => ({
      added: added.map((item) => model.items[item]),
      ...evaluate(instance, added),
    }))
    .filter(({ allowed }) => allowed)
    .sort((a, b) => a.loss - b.loss);
}
