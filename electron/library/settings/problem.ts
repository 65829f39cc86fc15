// The goal, the limits and the search: for optimize, sweep and bootstrap. A setting with the name of
// a field of the core's problem, constraints or solver settings becomes it.
import {
  amountKinds,
  asCosts,
  asPrices,
  parseAmounts,
  parseCosts,
  type AmountKind,
  type Amounts,
  type Costs,
  type Prices,
} from '#shared/advice/item-files.ts';
import { goalNames, goalOf } from '#shared/goals/index.ts';
import {
  constraintsSchema,
  goalSettingsSchema,
  problemSchema,
  type GoalSettings,
  solverNames,
  solverSettingsSchema,
  type Problem,
  type SolverSettings,
} from '#shared/optimization/problem.ts';
import { quote } from '#shared/support/text.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { choice, names, nameOrNames, number, pathOr, repeated, text, toggle } from './kinds.ts';
import {
  grouped,
  required,
  SettingError,
  type Given,
  type OptionsOf,
  type Setting,
} from './setting.ts';
import { shown } from './check.ts';
import { parseList, typedNumber, wrongForm } from './text-forms.ts';

const defaults = solverSettingsSchema.parse({});

const withBudget: Setting['needs'] = {
  company: (spell) => `with ${spell('budget')}`,
  isMet: ({ budget }) => budget !== undefined,
};
const withCurrent: Setting['needs'] = {
  company: (spell) => `with ${spell('current')}`,
  isMet: ({ current }) => current !== undefined,
};
const withApprox: Setting['needs'] = {
  company: () => 'with the solver approx',
  isMet: ({ solvers, solver }) => [solvers ?? solver].flat().includes('approx'),
};

export const problemSettings = {
  ...grouped('The goal:', {
    objective: required(choice('name', 'what to aim for', goalNames())),
    target: nameOrNames(
      'options',
      'share: the options that are yours; promotion: the base option to make the favourite',
    ),
    weighted: toggle('promotion: count each segment by its weight'),
    prices: pathOr<Readonly<Record<string, number>> | Prices>(
      'an object of prices by name',
      'revenue: a CSV of option and price, or margin; an option not listed earns 0',
    ),
    priceList: names('option=price,...', 'the same, with no file', { conflicts: ['prices'] }),
    pricesFrom: text('attribute', 'the same, from an attribute; the base earns 0', {
      conflicts: ['prices', 'priceList'],
    }),
    among: choice(
      'whom',
      'agreement, disagreement: stayers are those who choose a base option',
      goalSettingsSchema.shape.among.unwrap().options,
      { shownDefault: 'everyone' },
    ),
    current: names('options', 'on offer today beside the base, and free to be removed'),
  }),
  ...grouped('Limits:', {
    maxAdd: number('number', 'add at most this many, required options included', 'count'),
    maxRemove: number('number', 'remove at most this many', 'count', { needs: withCurrent }),
    maxChange: number('number', 'add and remove at most this many in all', 'count'),
    oneOf: repeated(names('options', 'offer at most one of these')),
    require: names('options', 'always offer these'),
    exclude: names('options', 'never offer these, unless they are in the base'),
    costs: pathOr<Readonly<Record<string, number>> | Costs>(
      'an object of costs by name',
      'a CSV of option and cost; an option not listed costs 0',
      { needs: withBudget },
    ),
    cost: names('option=cost,...', 'the same, with no file', {
      conflicts: ['costs'],
      needs: withBudget,
    }),
    budget: number('number', 'the most that the added options may cost', 'nonNegative'),
    minBaseShare: number('share', 'what the base keeps in every segment', 'share'),
    keepTo: choice(
      'seen',
      'stay within what the segments faced in the data',
      constraintsSchema.shape.keepTo.unwrap().options,
    ),
  }),
  ...grouped('The search:', {
    solver: choice('name', 'the method', solverNames, { shownDefault: defaults.solver }),
    robust: toggle("seek the best mean value over the model's refits"),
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

export const baseSetting = names(
  'options',
  'always on offer; for share and revenue, the competitors and "none", if any',
);

export function solverSettingsOf(given: ProblemOptions): SolverSettings {
  return validate(solverSettingsSchema, given, 'The search');
}

export function problemOf(
  given: ProblemOptions & { base?: readonly string[] },
  items: readonly string[],
): Problem {
  requireBase(given);
  const fields = { ...problemFieldsOf(given, items), base: given.base ?? [] };
  return validate(problemSchema, fields, 'The problem');
}

export function requireBase(given: { objective: string; base?: readonly string[] }): void {
  if (given.base !== undefined || goalOf(given).needs.base === 0) return;
  throw new SettingError(
    (spell) =>
      `${spell('base')} is missing. For ${given.objective}, name the options that are always on offer.`,
    { code: 'missing-setting' },
  );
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
  const prices = pricesOf(given, items);
  return { ...given, ...targetsOf(given, items), prices, constraints: { ...given, costs } };
}

/** A single name may be typed as it is, commas and all, or quoted as it would be in a list. */
function targetsOf(
  given: ProblemOptions,
  items: readonly string[],
): Pick<GoalSettings, 'target' | 'targets'> {
  const { target, objective } = given;
  if (target === undefined) return { target: null };
  const listed =
    typeof target !== 'string'
      ? [...target]
      : items.includes(target)
        ? [target]
        : parseList(target, 'target');
  const { takes } = goalOf(given);
  if (takes.includes('targets')) return { target: null, targets: listed };
  if (listed.length === 1) return { target: listed[0] };
  if (!takes.includes('target') || listed.some((name) => !items.includes(name)))
    return { target: String(target) };
  throw new SettingError(
    (spell) => `For ${objective}, ${spell('target')} takes one option, not ${listed.length}.`,
  );
}

function costsOf({ costs, cost }: ProblemOptions, items: readonly string[]): Costs | undefined {
  if (typeof costs === 'string') return parseCosts(readText(costs), costs, items);
  if (Array.isArray(costs)) return costs;
  if (costs) return asCosts(Object.entries(costs));
  return cost && asCosts(typedAmounts('cost', 'cost', cost));
}

export function pricesOf(
  { prices, priceList }: Pick<ProblemOptions, 'prices' | 'priceList'>,
  items: readonly string[],
): Prices | undefined {
  if (prices === undefined)
    return priceList && asPrices(typedAmounts('price', 'priceList', priceList));
  if (typeof prices === 'string')
    return asPrices(parseAmounts('price', readText(prices), prices, items));
  if (Array.isArray(prices)) return prices;
  const amounts = Object.entries(prices);
  const wrong = amounts.find(([, price]) => !Number.isFinite(price));
  if (!wrong) return asPrices(amounts);
  throw new SettingError(
    (spell) =>
      `In ${spell('prices')}, the price of ${quote(wrong[0])} must be a number, not ${shown(wrong[1])}.`,
  );
}

function typedAmounts(kind: AmountKind, setting: string, entries: readonly string[]): Amounts {
  const { least, takes } = amountKinds[kind];
  return entries.map((entry) => {
    const [, item, typed = ''] = /^(.+)=([^=]+)$/s.exec(entry) ?? [];
    const amount = typedNumber(typed);
    if (Number.isFinite(amount) && amount >= least) return [item, amount];
    throw wrongForm(setting, `OPTION=${kind.toUpperCase()}, where the ${kind} is ${takes}`, entry);
  });
}
