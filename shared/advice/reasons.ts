// Why a set is not allowed, or why none is, in sentences.
import { listItems } from '../models/items.ts';
import { countOf, formatNumber, formatPercent, listNames, quote } from '../support/text.ts';
import type { Instance } from '../optimization/instance.ts';
import { baseShareOf, costOf, countChanges, findClash, isListed } from '../optimization/limits.ts';
import type { LogProbabilities } from '../optimization/measure.ts';

export function brokenLimits(
  instance: Instance,
  extras: readonly number[],
  logProbabilities: LogProbabilities,
): string[] {
  const {
    model,
    problem,
    required,
    excluded,
    maxAdd,
    maxRemove,
    maxChange,
    budget,
    minBaseShare,
    conflict,
  } = instance;
  if (conflict !== null) return [conflict];
  const names = (set: number[]): string => listItems(model.items, set);
  const missing = required.filter((item) => !extras.includes(item));
  const barred = excluded.filter((item) => extras.includes(item));
  const cost = costOf(instance, extras);
  const drained = model.segments
    .filter((_, segment) => baseShareOf(instance, logProbabilities[segment]) < minBaseShare)
    .map(({ name }) => quote(name));
  const { added, removed, changes } = countChanges(instance, extras);
  const clash = findClash(instance, extras);
  const sizeLimit =
    maxAdd < instance.maxSize || maxAdd === problem.constraints.maxAdd
      ? 'the limit is'
      : 'the sizes seen in the data allow';
  return [
    missing.length > 0 && `The set must include ${names(missing)}.`,
    barred.length > 0 && `The set must not include ${names(barred)}.`,
    added > maxAdd && `The set adds ${countOf(added, 'option')}, and ${sizeLimit} ${maxAdd}.`,
    removed > maxRemove &&
      `The set removes ${countOf(removed, 'option')}, and the limit is ${maxRemove}.`,
    added <= maxAdd &&
      changes > maxChange &&
      `The set makes ${countOf(changes, 'change')}, and the limit is ${maxChange}.`,
    added <= maxAdd &&
      extras.length > instance.maxSize &&
      'The set is larger than any that some segment faced in the data.',
    clash !== null && `${names(clash)} are in one group, of which only one may be offered.`,
    Number.isNaN(instance.measure.value(logProbabilities)) &&
      'With this set the goal has no value: some segment never chooses a base option.',
    cost > budget &&
      `The set costs ${formatNumber(cost, 10)}, which is over the budget of ${formatNumber(budget, 10)}.`,
    !isListed(instance, extras) && 'The set is not one that every segment faced in the data.',
    drained.length > 0 &&
      `The base options keep less than ${formatPercent(minBaseShare)} of the choices of ${listNames(drained)}.`,
  ].filter((reason) => reason !== false);
}

/** For a problem proved to allow no set. */
export function whyInfeasible(instance: Instance): string {
  const { conflict, listedSets, required, current, minBaseShare } = instance;
  if (conflict !== null) return conflict;
  if (listedSets) return 'None of the sets that every segment faced meets the other limits.';
  if (minBaseShare === 0) {
    return current.length > 0
      ? "Today's menu breaks the limits, and the changes that are allowed cannot mend that."
      : 'With the required options, some segment never chooses a base option.';
  }
  const sets = required.length > 0 ? 'set with the required options' : 'set';
  return `No allowed ${sets} leaves the base options ${formatPercent(minBaseShare)} of every segment's choices.`;
}
