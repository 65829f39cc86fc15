// Why a set is not allowed, or why none is, in sentences.
import { listItems } from '../models/items.ts';
import { countOf, formatNumber, formatPercent, listNames, quote } from '../support/text.ts';
import type { Instance } from '../optimization/instance.ts';
import { baseShareOf, costOf, isListed } from '../optimization/limits.ts';
import type { BaseLogProbabilities } from '../optimization/objectives.ts';

export function brokenLimits(
  instance: Instance,
  added: readonly number[],
  logProbabilities: BaseLogProbabilities,
): string[] {
  const { model, problem, required, excluded, maxAdd, budget, minBaseShare, conflict } = instance;
  if (conflict !== null) return [conflict];
  const names = (set: number[]): string => listItems(model.items, set);
  const missing = required.filter((item) => !added.includes(item));
  const barred = excluded.filter((item) => added.includes(item));
  const cost = costOf(instance, added);
  const drained = model.segments
    .filter((_, segment) => baseShareOf(logProbabilities[segment]) < minBaseShare)
    .map(({ name }) => quote(name));
  const sizeLimit =
    maxAdd === problem.constraints.maxAdd ? 'the limit is' : 'the sizes seen in the data allow';
  return [
    missing.length > 0 && `The set must include ${names(missing)}.`,
    barred.length > 0 && `The set must not include ${names(barred)}.`,
    added.length > maxAdd &&
      `The set adds ${countOf(added.length, 'option')}, and ${sizeLimit} ${maxAdd}.`,
    cost > budget &&
      `The set costs ${formatNumber(cost, 10)}, which is over the budget of ${formatNumber(budget, 10)}.`,
    !isListed(instance, added) && 'The set is not one that every segment faced in the data.',
    drained.length > 0 &&
      `The base options keep less than ${formatPercent(minBaseShare)} of the choices of ${listNames(drained)}.`,
  ].filter((reason) => reason !== false);
}

/** For a problem proved to allow no set. Without a conflict, only a list or a floor can do that. */
export function whyInfeasible({ conflict, listedSets, required, minBaseShare }: Instance): string {
  if (conflict !== null) return conflict;
  if (listedSets) return 'None of the sets that every segment faced meets the other limits.';
  const sets = required.length > 0 ? 'set with the required options' : 'set';
  return `No allowed ${sets} leaves the base options ${formatPercent(minBaseShare)} of every segment's choices.`;
}
