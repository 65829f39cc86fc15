// Where a set is bad advice although the model rates it well, and the limits that would avoid it.
import { listItems } from '../models/items.ts';
import { warnOfOpenShares } from '../models/open-shares.ts';
import type { ChoiceModel } from '../families/index.ts';
import type { Change } from '../goals/goal.ts';
import { goalOf } from '../goals/index.ts';
import type { Warning } from '../support/errors.ts';
import { countOf, formatPercent, listNames, quote } from '../support/text.ts';
import type { Instance } from '../optimization/instance.ts';
import { baseShareOf } from '../optimization/limits.ts';
import type { LogProbabilities } from '../optimization/measure.ts';
import type { Constraints, Problem } from '../optimization/problem.ts';
import type { ResultWarning } from '../optimization/result.ts';
import { baseWarnings, LOW_BASE_SHARE } from './base.ts';
import { pricesVary, withListedPrices } from './prices.ts';
import { caveatsOf } from '../population/caveats.ts';
import { optionsInData } from '../population/formula.ts';

/** While the base set keeps this much in every segment, few enough leave it to go unremarked. */
const AMPLE_BASE_SHARE = 0.9;

export interface Remedy {
  /** The warning that it answers. */
  code: string;
  label: string;
  /** To be merged into the problem's, as `applyRemedy` does. */
  constraints: Constraints;
}

export function warningsFor(change: Change, extras: readonly number[]): ResultWarning[] {
  const { instance } = change;
  const { model, problem, isCurrent } = instance;
  // A product is valued by its attributes: that nobody was offered it goes without saying.
  const inData = optionsInData(model).length;
  const added = extras.filter((item) => !isCurrent[item] && item < inData);
  return [
    ...(goalOf(problem).warnings?.(model, withListedPrices(model as ChoiceModel, problem)) ?? []),
    pricesVary(change, extras),
    ...caveatsOf(model, [...instance.base, ...extras]),
    unseenSet(instance, extras),
    neverOffered(instance, added),
    ...unidentified(instance, extras),
    baseShareDrop(change),
    ...baseWarnings(change),
  ].filter((warning) => warning !== null);
}

export function remediesFor(warnings: readonly ResultWarning[], model: ChoiceModel): Remedy[] {
  const canKeepToSeen = model.segments.every(({ seenSets }) => seenSets);
  return warnings.flatMap(({ code, largerThanSeen, neverOffered, baseShare }) => {
    const remedies: Remedy[] = [];
    const offer = (label: string, constraints: Constraints): void => {
      remedies.push({ code, label, constraints });
    };
    if (code === 'unseen-set' && canKeepToSeen) {
      if (largerThanSeen) offer('Keep to sets no larger than those seen', { keepTo: 'seen-sizes' });
      offer('Keep to the sets that were seen', { keepTo: 'seen-sets' });
    }
    if (neverOffered)
      offer('Leave out options that some segment was never offered', { exclude: neverOffered });
    if (baseShare !== undefined || code === 'base-share-low') {
      // Wins back at least half of what was lost, in steps of 5%.
      const minBaseShare =
        baseShare === undefined ? LOW_BASE_SHARE : Math.ceil(10 * (1 + baseShare)) / 20;
      offer(`Keep at least ${formatPercent(minBaseShare, 0)} of choices in the base options`, {
        minBaseShare,
      });
    }
    return remedies;
  });
}

export function applyRemedy(problem: Problem, { constraints }: Remedy): Problem {
  const merged = { ...problem.constraints, ...constraints };
  const { exclude } = constraints;
  if (exclude) {
    merged.exclude = [...new Set([...(problem.constraints.exclude ?? []), ...exclude])];
    if (merged.require) merged.require = merged.require.filter((item) => !exclude.includes(item));
  }
  return { ...problem, constraints: merged };
}

function unseenSet({ model, base }: Instance, extras: readonly number[]): ResultWarning | null {
  const size = base.length + extras.length;
  const inSet = new Uint8Array(model.items.length);
  for (const item of [...base, ...extras]) inSet[item] = 1;
  const hasProduct = inSet.includes(1, optionsInData(model).length);
  const strangers = model.segments.flatMap(({ name, seenSets = [] }) => {
    let distance = Infinity;
    let largest = 0;
    for (const seen of seenSets) {
      let common = 0;
      for (let place = 0; place < seen.length; place++) common += inSet[seen[place]];
      distance = Math.min(distance, size + seen.length - 2 * common);
      largest = Math.max(largest, seen.length);
    }
    if (hasProduct && size <= largest) return [];
    return distance > 0 && distance < Infinity ? [{ name, distance, largest }] : [];
  });
  if (strangers.length === 0) return null;
  const largest = strangers.map((segment) => segment.largest);
  const distances = strangers.map((segment) => segment.distance);
  return {
    code: 'unseen-set',
    message:
      `${nameSegments(strangers)} never faced this set of ${countOf(size, 'option')}, so the ` +
      `prediction goes beyond the data. The nearest set seen differs by ${spanOf(distances)}, ` +
      `and the largest had ${spanOf(largest)}.`,
    largerThanSeen: size > Math.min(...largest),
  };
}

function neverOffered({ model, base }: Instance, added: readonly number[]): ResultWarning | null {
  const segments = model.segments.flatMap(({ name, seenSets }) => {
    if (!seenSets) return [];
    const offered = new Uint8Array(model.items.length);
    for (const seen of seenSets)
      for (let place = 0; place < seen.length; place++) offered[seen[place]] = 1;
    return [{ name, offered }];
  });
  const isStrange = (item: number): boolean => segments.some(({ offered }) => !offered[item]);
  const strange = added.filter(isStrange);
  if (strange.length === 0) return null;
  const strangers = segments.filter(({ offered }) => strange.some((item) => !offered[item]));
  const names = listItems(model.items, strange);
  const [some, them] = strange.length > 1 ? ['one or more of ', 'them'] : ['', 'it'];
  return {
    code: 'never-offered',
    message:
      `${nameSegments(strangers)} ${strangers.length > 1 ? 'were' : 'was'} never offered ` +
      `${strangers.length > 1 ? some : ''}${names}, so the data cannot say what adding ${them} does.`,
    neverOffered: model.items.filter((_, item) => isStrange(item) && !base.includes(item)),
  };
}

/** A gain needs the shares both after the change and before it. */
function unidentified({ model, base, current }: Instance, extras: readonly number[]): Warning[] {
  const after = warnOfOpenShares(model, [...base, ...extras]);
  if (after.length > 0) return after;
  return warnOfOpenShares(model, [...base, ...current], 'The shares before the change');
}

function baseShareDrop(change: Change): ResultWarning | null {
  const { instance, before, after } = change;
  const { measure, model, problem } = instance;
  const shares = after.map((segment) => baseShareOf(instance, segment));
  const baseShare = Math.min(...shares);
  const withoutLeavers = baseShare < AMPLE_BASE_SHARE && goalOf(problem).withoutLeavers?.(change);
  if (!withoutLeavers) return null;
  const gainAt = (logProbabilities: LogProbabilities): number =>
    measure.sign * (measure.value(before) - measure.value(logProbabilities));
  const gain = gainAt(after);
  if (!(gain > 0) || gainAt(withoutLeavers) >= gain / 2) return null;
  const { name } = model.segments[shares.indexOf(baseShare)];
  return {
    code: 'base-share-drop',
    message:
      'Most of the gain comes from drawing people away from the base options, which keep only ' +
      `${formatPercent(baseShare)} of the choices of the segment ${quote(name)}.`,
    baseShare,
  };
}

function nameSegments(segments: readonly { name: string }[]): string {
  const names = listNames(segments.map(({ name }) => quote(name)));
  return `The ${segments.length > 1 ? 'segments' : 'segment'} ${names}`;
}

/** "3 options" or "2 to 4 options". */
function spanOf(counts: readonly number[]): string {
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return `${least < most ? `${least} to ` : ''}${countOf(most, 'option')}`;
}
