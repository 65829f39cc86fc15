// The most that the open items can gain together, where each has a gain of its own. The counts and
// the groups form a matroid, so taking the best first is exact. A budget is a knapsack beside them.
import type { Limits } from '../../../../optimization/limits.ts';
import type { Branch } from '../../../../optimization/solvers/exact/branch.ts';
import { Knapsack } from '../../../../optimization/solvers/exact/knapsack.ts';

export class Selection {
  // The caller fills these: every item that gains, and each of today's whether it gains or not.
  readonly gains: Float64Array;
  readonly offered: Int32Array;
  // After `choose`: the first `count` are taken, and of the last only `lastPart`.
  readonly chosen: Int32Array;
  count = 0;
  lastPart = 1;
  /** Making room for one more new item loses at least this. */
  threshold = 0;
  private readonly branch: Branch;
  private readonly isCurrent: Uint8Array;
  /** By item, the first of its groups, or −1. Overlaps are left to the search. */
  private readonly groupOf: Int32Array | null;
  private readonly placeOfGroup: Int32Array;
  private readonly knapsack: Knapsack;
  private readonly newItems: Int32Array;
  private readonly leaving: Int32Array;

  constructor({ isCurrent, groups }: Limits, branch: Branch) {
    const byItem = (): Int32Array => new Int32Array(isCurrent.length);
    this.branch = branch;
    this.isCurrent = isCurrent;
    this.gains = new Float64Array(isCurrent.length);
    this.offered = byItem();
    this.chosen = byItem();
    this.newItems = byItem();
    this.leaving = byItem();
    const groupOf = byItem().fill(-1);
    groups.forEach((group, index) => {
      for (const item of group) if (groupOf[item] < 0) groupOf[item] = index;
    });
    this.groupOf = groups.length > 0 ? groupOf : null;
    this.placeOfGroup = new Int32Array(groups.length).fill(-1);
    this.knapsack = new Knapsack(branch);
  }

  choose(offeredCount: number): number {
    const { branch, gains, offered, chosen, newItems, leaving, isCurrent } = this;
    let newCount = 0;
    let leavingCount = 0;
    let total = 0;
    for (let index = 0; index < offeredCount; index++) {
      const item = offered[index];
      if (isCurrent[item] === 0) {
        newItems[newCount++] = item;
      } else {
        total += gains[item];
        // From here on, an item's gain is that of changing it.
        gains[item] = -gains[item];
        if (gains[item] > 0) leaving[leavingCount++] = item;
      }
    }
    this.lastPart = 1;
    this.count = keepLargest(chosen, this.bestOfEachGroup(newCount), branch.roomToAdd, gains);
    let added = 0;
    let least = this.count === branch.roomToAdd ? Infinity : 0;
    for (let index = 0; index < this.count; index++) {
      added += gains[chosen[index]];
      if (gains[chosen[index]] < least) least = gains[chosen[index]];
    }
    this.threshold = this.count > 0 && newCount === offeredCount ? least : 0;
    const isBudgeted = branch.budgetLeft < Infinity && this.fillBudget(newCount, added);
    if (isBudgeted) added = this.knapsack.taken(gains);
    if (newCount === offeredCount) return added;

    leavingCount = keepLargest(leaving, leavingCount, branch.roomToRemove, gains);
    return total + this.joinRemovals(leavingCount, offeredCount, isBudgeted);
  }

  /** Copies the new items to `chosen`, but of a group only its best. */
  private bestOfEachGroup(newCount: number): number {
    const { gains, newItems, chosen, groupOf, placeOfGroup } = this;
    let count = 0;
    for (let index = 0; index < newCount; index++) {
      const item = newItems[index];
      const group = groupOf ? groupOf[item] : -1;
      const place = group < 0 ? -1 : placeOfGroup[group];
      if (place >= 0) {
        if (gains[item] > gains[chosen[place]]) chosen[place] = item;
      } else {
        if (group >= 0) placeOfGroup[group] = count;
        chosen[count++] = item;
      }
    }
    if (groupOf) placeOfGroup.fill(-1);
    return count;
  }

  /** Takes the knapsack's filling in place of the chosen items, if it gains less. */
  private fillBudget(newCount: number, added: number): boolean {
    const { knapsack } = this;
    if (knapsack.fill('budget', this.gains, this.newItems, newCount) >= added) return false;
    this.count = knapsack.whole + Number(knapsack.fraction > 0);
    this.chosen.set(knapsack.items.subarray(0, this.count));
    this.lastPart = knapsack.fraction || 1;
    this.threshold = 0;
    return true;
  }

  /** Returns the gain of all the changes, and puts today's items that stay among the chosen. */
  private joinRemovals(leavingCount: number, offeredCount: number, isBudgeted: boolean): number {
    const { gains, offered, chosen, leaving, isCurrent } = this;
    const last = this.count > 0 ? chosen[this.count - 1] : -1;
    let count = leavingCount;
    for (let index = 0; index < this.count; index++) leaving[count++] = chosen[index];
    if (!isBudgeted) count = keepLargest(leaving, count, this.branch.changesLeft, gains);
    let total = 0;
    for (let index = 0; index < count; index++) {
      const item = leaving[index];
      total += item === last ? this.lastPart * gains[item] : gains[item];
      gains[item] = NaN;
    }
    this.count = 0;
    for (let index = 0; index < offeredCount; index++) {
      const item = offered[index];
      if (isCurrent[item] === 1 && !Number.isNaN(gains[item])) chosen[this.count++] = item;
    }
    for (let index = 0; index < count; index++)
      if (isCurrent[leaving[index]] === 0) chosen[this.count++] = leaving[index];
    return total;
  }
}

/** Moves the `most` items of largest gain to the front, by Hoare's selection, and counts them. */
function keepLargest(items: Int32Array, count: number, most: number, gains: Float64Array): number {
  if (count <= most) return count;
  for (let start = 0, end = count - 1; start < end && most > 0;) {
    const pivot = gains[items[most - 1]];
    let [left, right] = [start, end];
    while (left <= right) {
      while (gains[items[left]] > pivot) left++;
      while (gains[items[right]] < pivot) right--;
      if (left > right) break;
      const item = items[left];
      items[left++] = items[right];
      items[right--] = item;
    }
    if (right < most - 1) start = left;
    if (left > most - 1) end = right;
  }
  return Math.max(0, most);
}
