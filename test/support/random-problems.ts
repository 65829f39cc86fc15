import type { ChoiceModel } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { goalOf } from '#shared/goals/index.ts';
import { nameChanges } from '#shared/optimization/changes.ts';
import { evaluate } from '#shared/optimization/instance.ts';
import { problemSchema, solverSettingsSchema, type Problem } from '#shared/optimization/problem.ts';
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
  objective: string,
  constrained = false,
) {
  const base = model.items.slice(0, 1 + randomIndex(random, 3));
  const others = model.items.slice(base.length);
  const { takes } = goalOf({ objective });
  const sometimes = (fields: object) => (constrained && random() < 0.4 ? fields : {});
  return problemOf({
    base,
    objective,
    ...(takes.includes('target') && { target: base[randomIndex(random, base.length)] }),
    ...(takes.includes('weighted') && { weighted: random() < 0.3 }),
    ...(takes.includes('targets') && {
      targets: model.items.filter((_, item) => item === model.items.length - 1 || random() < 0.35),
    }),
    ...(takes.includes('prices') && { prices: randomPrices(random, model.items) }),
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

/** Some are negative, and some options have none. Whole prices make ties. */
function randomPrices(random: Random, items: readonly string[]) {
  const draw = random() < 0.4 ? () => randomIndex(random, 5) - 1 : () => 12 * random() - 2;
  return items
    .filter((_, item) => item === items.length - 1 || random() < (item === 0 ? 0.2 : 0.85))
    .map((item) => ({ item, price: draw() }));
}

/** The problem, at times with a menu to change, groups, no base, or only the stayers counted. */
export function widened(random: Random, model: ChoiceModel, problem: Problem) {
  const { takes, needs } = goalOf(problem);
  const base = needs.base === 0 && random() < 0.15 ? [] : problem.base;
  const some = (items: string[], chance: number) => items.filter(() => random() < chance);
  const sometimes = (fields: object, chance = 0.4) => (random() < chance ? fields : {});
  const others = model.items.filter((item) => !base.includes(item));
  const wider = problemOf({
    ...problem,
    base,
    ...sometimes({ current: some(others, 0.45) }, 0.55),
    ...(takes.includes('among') && sometimes({ among: 'stayers' })),
    constraints: {
      ...problem.constraints,
      ...sometimes({ maxRemove: randomIndex(random, 3) }),
      ...sometimes({ maxChange: randomIndex(random, 5) }, 0.3),
      ...sometimes(
        {
          oneOf: [some(others, 0.4), some(model.items.slice(base.length && base.length - 1), 0.3)],
        },
        0.35,
      ),
    },
  });
  try {
    createInstance(model, wider);
    return wider;
  } catch {
    // Today's menu can leave a segment with no stayers.
    return problem;
  }
}

export const subsetsOf = <Item>(items: readonly Item[]) =>
  range(2 ** items.length).map((bits) => items.filter((_, place) => (bits >> place) & 1));

/** Every allowed set, best first, found by counting through all subsets. */
export function enumerate(model: ChoiceModel, problem: Problem) {
  const instance = createInstance(model, problem);
  const others = range(model.items.length).filter((item) => !instance.base.includes(item));
  return subsetsOf(others)
    .map((set) => ({ set, ...evaluate(instance, set) }))
    .filter(({ allowed }) => allowed)
    .map(({ set, ...evaluation }) => {
      const { added, removed } = nameChanges(model.items, instance, set);
      const extras = set.map((item) => model.items[item]);
      return { extras, added, removed, changes: added.length + removed.length, ...evaluation };
    })
    .sort((a, b) => a.loss - b.loss);
}

/** Has a proof go on in parts from its first dive, all on this core. */
export const crewOfOne = { soloWork: 1, start: (parts) => (searchHere) => parts.map(searchHere) };
