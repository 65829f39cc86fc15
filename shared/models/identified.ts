// Which of a fitted model's numbers its data settles. A model that was typed in has no such doubts.
import type { Estimate, FitSummary } from './fit-summary.ts';

interface Fitted {
  items: string[];
  segments: { seenSets?: number[][] }[];
  fit?: FitSummary;
}

/** Options are given by their places among the model's. */
export interface Identified {
  /** The option against which the pulls of `source` are measured. */
  against(source: number): number;
  /** Whether every set that the segment faced had it. */
  wasAlwaysOffered(item: number): boolean;
  /** Whether the data settles how far offering `source` moves `target` against that option. */
  pull(source: number, target: number): boolean;
  /** Whether it settles how offering `source` changes the odds among these others. */
  effect(source: number, among: readonly number[]): boolean;
}

const ROUNDING = 1e-12;

const known = new WeakMap<Fitted, Identified[]>();

export function isSettled({ status }: Pick<Estimate, 'status'>): boolean {
  return status === 'estimated' || status === 'reference';
}

/** Whether the model was fitted with a pull of each option on each other. */
export function hasFittedPulls({ fit }: Fitted): boolean {
  return fit !== undefined && fit.rank !== null;
}

export const UNIDENTIFIED_SHARE = 'unidentified-share';

/** What stands beside a headline whose figures are not identified. */
export const UNIDENTIFIED = {
  label: 'Not identified',
  text: 'The data does not settle these figures: other fits as good as this one would give others.',
};

/** For an overview of results, which has no room for their warnings. */
export function restsOnUnidentified({ warnings }: { warnings: { code: string }[] }): boolean {
  return warnings.some(({ code }) => code === UNIDENTIFIED_SHARE);
}

export function identifiedIn(model: Fitted, segment: number): Identified {
  const bySegment = known.get(model) ?? [];
  known.set(model, bySegment);
  return (bySegment[segment] ??= identify(model, segment));
}

function identify(model: Fitted, segment: number): Identified {
  const { items, fit } = model;
  const reference = Math.max(0, items.indexOf(fit?.reference ?? ''));
  const against = (source: number): number =>
    source === reference ? Number(source === 0) : reference;
  const own = fit?.segments[segment];
  const wasAlwaysOffered = (item: number): boolean =>
    (own?.shares[item]?.offered ?? 0) > 1 - ROUNDING;
  if (!own) return { against, wasAlwaysOffered, pull: () => true, effect: () => true };

  const open = own.estimates.filter((estimate) => !isSettled(estimate));
  const namesOf = (role: Estimate['role']): Set<string> =>
    new Set(open.filter((estimate) => estimate.role === role).map(({ name }) => name));
  const [openOptions, openPulls] = [namesOf('item'), namesOf('pull')];
  const offered = items.map((_, item) => own.shares[item]?.offered ?? 1);
  const isKnown = items.map((name, item) => offered[item] > 0 && !openOptions.has(name));

  if (!hasFittedPulls(model)) {
    // Nests, aspects and spreads are how one option acts on the others. Any of them may play a part.
    const isFormKnown = open.every(({ role }) => role === 'item' || role === 'attribute');
    const effect = (source: number, among: readonly number[]): boolean =>
      isFormKnown && [source, ...among].every((item) => isKnown[item]);
    return { against, wasAlwaysOffered, pull: () => true, effect };
  }

  const isListed = own.estimates.some(({ role }) => role === 'pull');
  // A low rank carries over to pairs that never met. With a pull of its own, a pair must be seen.
  const { seenSets } = model.segments[segment];
  const varies = !isListed && fit.rank === 'full' && seenSets ? variation(items, seenSets) : null;
  const isShown = (source: number, target: number): boolean =>
    isKnown[target] &&
    (varies?.(source, target) ?? (offered[source] > 0 && !wasAlwaysOffered(source)));
  const pull = (source: number, target: number): boolean => {
    if (target === against(source)) return true;
    if (isListed) return !openPulls.has(`${items[source]} → ${items[target]}`);
    return isShown(source, target) && isShown(source, against(source));
  };
  return {
    against,
    wasAlwaysOffered,
    pull,
    effect: (source, among) => among.every((item) => pull(source, item)),
  };
}

/** Whether `target` was offered both with `source` and without it. */
function variation(
  { length }: readonly string[],
  sets: readonly number[][],
): (source: number, target: number) => boolean {
  const together = new Uint32Array(length * length);
  for (const set of sets) for (const a of set) for (const b of set) together[a * length + b]++;
  return (source, target) => {
    const both = together[source * length + target];
    return both > 0 && both < together[target * length + target];
  };
}
