// Limits that no set can meet, found without a search and put in a sentence.
import { listItems } from '../models/items.ts';
import { countOf, formatNumber } from '../support/text.ts';
import { leastChanged } from './changes.ts';
import { costOf, countChanges, findClash, type Limits } from './limits.ts';

export function findConflict(items: readonly string[], limits: Limits): string | null {
  const names = (set: readonly number[]): string => listItems(items, set);
  const { base, required, excluded, maxAdd, maxRemove, maxChange, maxSize, budget } = limits;
  const both = required.filter((item) => excluded.includes(item));
  if (both.length > 0) return `${names(both)} cannot be both required and excluded.`;
  if (maxSize < 0) return 'The base set is already larger than any set that some segment faced.';
  const { added, removed, changes } = countChanges(limits, leastChanged(limits));
  if (added > maxAdd)
    return `${countOf(added, 'option is', 'options are')} required, but at most ${maxAdd} may be added.`;
  if (removed > maxRemove)
    return `${countOf(removed, 'option')} on today's menu must go, but at most ${maxRemove} may be removed.`;
  if (changes > maxChange)
    return `The required and excluded options make ${countOf(changes, 'change')}, but the limit is ${maxChange}.`;
  if (required.length > maxSize)
    return 'With the required options, the set is larger than any that some segment faced.';
  const clash = findClash(limits, required);
  if (clash) return `${names(clash)} must both be offered, but only one of their group may be.`;
  const cost = costOf(limits, required);
  if (cost > budget)
    return `The required options cost ${formatNumber(cost, 10)}, which is over the budget of ${formatNumber(budget, 10)}.`;
  if (base.length === 0 && limits.minBaseShare > 0)
    return 'There are no base options to keep a share of the choices.';
  if (limits.listedSets?.length === 0)
    return 'No set that every segment faced holds all of the base options.';
  return null;
}
