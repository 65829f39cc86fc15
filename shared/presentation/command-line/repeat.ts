// The command that repeats a run, quoted for a POSIX shell.
import type { RunSummary } from '#shared/api/records.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import { flagName, flagText } from './flags.ts';
import { solverSettingsSchema, type Constraints } from '#shared/optimization/problem.ts';

type Value = string | number | string[] | undefined | null;

export function repeatCommand(
  { problem, settings, result }: Pick<RunSummary, 'problem' | 'settings' | 'result'>,
  modelFile: string,
): string {
  const { base, current, objective, target, targets, weighted, constraints } = problem;
  const { prices, pricesFrom, among } = problem;
  const priceList = prices?.map(({ item, price }) => `${item}=${price}`);
  const { robust, ...rest } = settings;
  const defaults: Record<string, unknown> = solverSettingsSchema.parse({});
  const changed = Object.entries(rest).filter(([name, value]) => value !== defaults[name]);
  const search =
    result.solver === 'manual'
      ? { pick: extrasAfter(problem, result) }
      : Object.fromEntries(changed);
  return [
    flagText('choicewright optimize', modelFile),
    ...flagsOf({ base: unlessEmpty(base), current: unlessEmpty(current), objective }),
    ...flagsOf({ target: targets ?? target, priceList: unlessEmpty(priceList), pricesFrom, among }),
    ...(weighted ? ['--weighted'] : []),
    ...limitFlags(constraints),
    ...flagsOf(search),
    ...(robust ? ['--robust'] : []),
  ].join(' ');
}

export function limitFlags({
  costs,
  require,
  exclude,
  oneOf = [],
  ...rest
}: Constraints): string[] {
  const groups = oneOf.flatMap((group) => flagsOf({ oneOf: group }));
  return flagsOf({
    ...rest,
    require: unlessEmpty(require),
    exclude: unlessEmpty(exclude),
    cost: rest.budget === undefined ? null : costs?.map(({ item, cost }) => `${item}=${cost}`),
  }).concat(groups);
}

function unlessEmpty(list: string[] | undefined): Value {
  return list?.length ? list : null;
}

function flagsOf(values: Record<string, Value>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined || value === null) return [];
    return flagText(flagName(name), Array.isArray(value) ? value : String(value));
  });
}
