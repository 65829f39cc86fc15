// The goal, the limits and the search: for optimize, sweep and bootstrap. A setting with the name of
// a field of the core's problem, constraints or solver settings becomes it.
import { parseCosts, type Costs } from '#shared/advice/item-files.ts';
import { goalNames } from '#shared/goals/index.ts';
import {
  constraintsSchema,
  problemSchema,
  solverNames,
  solverSettingsSchema,
  type Problem,
  type SolverSettings,
} from '#shared/optimization/problem.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { choice, names, number, pathOr, text, toggle } from './kinds.ts';
import {
  grouped,
  required,
  SettingError,
  type Given,
  type OptionsOf,
  type Setting,
} from './setting.ts';
import { parseList, typedNumber, wrongForm } from './text-forms.ts';

const defaults = solverSettingsSchema.parse({});

const withBudget: Setting['needs'] = {
  company: (spell) => `with ${spell('budget')}`,
  isMet: ({ budget }) => budget !== undefined,
};
const withApprox: Setting['needs'] = {
  company: () => 'with the solver approx',
  isMet: ({ solvers, solver }) => [solvers ?? solver].flat().includes('approx'),
};

export const problemSettings = {
  ...grouped('The goal:', {
    objective: required(choice('name', 'what to aim for', goalNames())),
    target: text('item', 'promotion: the base item to make the favourite'),
    weighted: toggle('promotion: count each segment by its weight'),
  }),
  ...grouped('Limits:', {
    maxAdd: number('number', 'add at most this many, required items included', 'count'),
    require: names('items', 'always add these'),
    exclude: names('items', 'never add these'),
    costs: pathOr<Readonly<Record<string, number>> | Costs>(
      'an object of costs by name',
      'a CSV of item and cost; an item not listed costs 0',
      { needs: withBudget },
    ),
    cost: names('item=cost,...', 'the same, with no file', {
      conflicts: ['costs'],
      needs: withBudget,
    }),
    budget: number('number', 'the most that the added items may cost', 'nonNegative'),
    minBaseShare: number('share', 'what the base keeps in every segment', 'share'),
    keepTo: choice(
      'seen',
      'stay within what the segments faced in the data',
      constraintsSchema.shape.keepTo.unwrap().options,
    ),
  }),
  ...grouped('The search:', {
    solver: choice('name', 'the method', solverNames, { shownDefault: defaults.solver }),
    timeLimit: number('seconds', 'for each problem', 'positive', {
      shownDefault: defaults.timeLimit,
    }),
    tolerance: number('number', 'the slack of a proof', 'nonNegative', {
      shownDefault: defaults.tolerance,
    }),
    epsilon: number('number', 'approx: the error allowed', 'positive', {
      shownDefault: defaults.epsilon,
      needs: withApprox,
    }),
    memoryLimit: number('megabytes', 'approx: for its table', 'positive', {
      shownDefault: defaults.memoryLimit,
      needs: withApprox,
    }),
    seed: number('number', 'for the local search', 'integer', { shownDefault: defaults.seed }),
  }),
};
type ProblemOptions = OptionsOf<typeof problemSettings>;

export const baseSetting = required(names('items', 'the items that are always on offer'));

export function solverSettingsOf(given: ProblemOptions): SolverSettings {
  return validate(solverSettingsSchema, given, 'The search');
}

export function problemOf(given: ProblemOptions, items: readonly string[]): Problem {
  return validate(problemSchema, problemFieldsOf(given, items), 'The problem');
}

/** For a schema to pick from: the options, with their files read and the limits in their place. */
export function problemFieldsOf(given: ProblemOptions, items: readonly string[]): Given {
  const costs = costsOf(given, items);
  if (given.budget !== undefined && !costs) {
    throw new SettingError(
      (spell) =>
        `${spell('budget')} needs ${spell('costs', 'FILE')}, to say what each option costs.`,
    );
  }
  const target = given.target === undefined ? null : oneItem(given.target, items);
  return { ...given, target, constraints: { ...given, costs } };
}

/** A single name may be typed as it is, or quoted as it would be in a list. */
function oneItem(typed: string, items: readonly string[]): string {
  if (items.includes(typed)) return typed;
  const listed = parseList(typed, 'target');
  return listed.length === 1 ? listed[0] : typed;
}

function costsOf({ costs, cost }: ProblemOptions, items: readonly string[]): Costs | undefined {
  if (typeof costs === 'string') return parseCosts(readText(costs), costs, items);
  if (Array.isArray(costs)) return costs;
  if (costs) return Object.entries(costs).map(([item, amount]) => ({ item, cost: amount }));
  return cost?.map((entry) => {
    const [, item, typed = ''] = /^(.+)=([^=]+)$/s.exec(entry) ?? [];
    const amount = typedNumber(typed);
    if (amount >= 0) return { item, cost: amount };
    throw wrongForm('cost', 'ITEM=COST with a cost of 0 or more', entry);
  });
}
