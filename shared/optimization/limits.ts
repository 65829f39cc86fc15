// The limits of a problem, as indexes and plain numbers, and whether a set keeps to them.
import { logSumExp, sum } from '../support/numbers.ts';
import type { LogProbabilities } from './measure.ts';

export interface Limits {
  /** Always offered. */
  base: number[];
  /** On offer today, beside the base. Ascending. */
  current: number[];
  /** By item. */
  isCurrent: Uint8Array;
  /** Part of every allowed set. */
  required: number[];
  /** The items left to decide: not in the base, required or excluded. Ascending. */
  candidates: number[];
  excluded: number[];
  // Each is Infinity when there is no limit. Required and excluded items count.
  /** Extras that are not current. It is at most `maxChange` and `maxSize`. */
  maxAdd: number;
  maxRemove: number;
  maxChange: number;
  /** Extras of both kinds. */
  maxSize: number;
  /** By item, the cost of adding it. A current item has none. */
  costs: Float64Array;
  /** Infinity when there is no limit. Includes the slack for rounding. */
  budget: number;
  /** 0 when there is no floor. Includes the slack for rounding. */
  minBaseShare: number;
  /** At most one item of each is offered. They may overlap, and hold base items. */
  groups: number[][];
  /** By item, the others that share a group with it. */
  rivals: number[][];
  /** When not null, the only sets of extras that are allowed. Each is ascending. */
  listedSets: number[][] | null;
}

/** A special method lists those that it honours, and is passed over while any other is in force. */
const isInForce = {
  required: ({ required }: Limits) => required.length > 0,
  excluded: ({ excluded }: Limits) => excluded.length > 0,
  size: ({ maxAdd }: Limits) => maxAdd < Infinity,
  budget: ({ budget }: Limits) => budget < Infinity,
  floor: ({ minBaseShare }: Limits) => minBaseShare > 0,
  listed: ({ listedSets }: Limits) => listedSets !== null,
  current: ({ current }: Limits) => current.length > 0,
  groups: ({ groups }: Limits) => groups.length > 0,
};
export type LimitName = keyof typeof isInForce;
const limitNames = Object.keys(isInForce) as LimitName[];

/** What the families' own bounds honour. A new limit joins only once all of them hold under it. */
export const BRANCH_LIMITS: readonly LimitName[] = [
  'required',
  'excluded',
  'size',
  'budget',
  'floor',
  'current',
  'groups',
];

export const limitLabels: Record<LimitName, string> = {
  required: 'required options',
  excluded: 'excluded options',
  size: 'a limit on how many are added',
  budget: 'a budget',
  floor: 'a minimum base share',
  listed: 'keeping to the sets seen in the data',
  current: "removals from today's menu",
  groups: 'groups of which one is offered',
};

export function limitsBeyond(limits: Limits, honoured: readonly LimitName[]): LimitName[] {
  return limitNames.filter((name) => !honoured.includes(name) && isInForce[name](limits));
}

export function costOf({ costs }: Pick<Limits, 'costs'>, extras: readonly number[]): number {
  return sum(extras.map((item) => costs[item]));
}

export function countChanges(
  { current, isCurrent }: Limits,
  extras: readonly number[],
): { added: number; removed: number; changes: number } {
  let kept = 0;
  for (const item of extras) kept += isCurrent[item];
  const [added, removed] = [extras.length - kept, current.length - kept];
  return { added, removed, changes: added + removed };
}

export function countsFit(limits: Limits, added: number, removed: number): boolean {
  return (
    added <= limits.maxAdd &&
    removed <= limits.maxRemove &&
    added + removed <= limits.maxChange &&
    limits.current.length + added - removed <= limits.maxSize
  );
}

/** Two offered items that share a group, if there are any. */
export function findClash(
  { base, groups, rivals }: Limits,
  extras: readonly number[],
): [number, number] | null {
  if (groups.length === 0) return null;
  const offered = new Set([...base, ...extras]);
  for (const item of offered)
    for (const rival of rivals[item]) if (offered.has(rival)) return [item, rival];
  return null;
}

/** The limits that can be checked by counting. */
export function fitsCounts(limits: Limits, extras: readonly number[]): boolean {
  const { added, removed } = countChanges(limits, extras);
  return (
    countsFit(limits, added, removed) &&
    costOf(limits, extras) <= limits.budget &&
    findClash(limits, extras) === null
  );
}

/** The share of the base, which comes first among the watched items. */
export function baseShareOf(
  { base }: Pick<Limits, 'base'>,
  logProbabilities: Float64Array,
): number {
  return Math.exp(logSumExp(logProbabilities.slice(0, base.length)));
}

export function isListed({ listedSets }: Limits, extras: readonly number[]): boolean {
  const isOffered = (item: number): boolean => extras.includes(item);
  return listedSets?.some((set) => set.length === extras.length && set.every(isOffered)) ?? true;
}

export function withinLimits(
  limits: Limits,
  extras: readonly number[],
  logProbabilities: LogProbabilities,
): boolean {
  const isOffered = (item: number): boolean => extras.includes(item);
  return (
    fitsCounts(limits, extras) &&
    limits.required.every(isOffered) &&
    !limits.excluded.some(isOffered) &&
    isListed(limits, extras) &&
    (limits.minBaseShare === 0 ||
      logProbabilities.every((segment) => baseShareOf(limits, segment) >= limits.minBaseShare))
  );
}
