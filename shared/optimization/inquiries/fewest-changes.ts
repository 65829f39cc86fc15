// Of equally good sets, the advice is one with the fewest changes. Undoing changes one at a time
// cannot find that one item does the work of two, so this searches again under a tighter limit.
import { countSubsets } from '../../support/numbers.ts';
import { fewestChanges } from '../changes.ts';
import type { Expertise } from '../expertise.ts';
import { withMostChanges, type Instance } from '../instance.ts';
import { Search } from '../search.ts';
import { exact } from '../solvers/exact/index.ts';

/** Losses this close, for their scale, are the same loss rounded. */
const SAME = 1e-13;
/** A continuous value seldom ties, so past this many sets a second search is not worth its time. */
const MOST_SETS = 2 ** 16;
/** The allowance is of work, not of time, so that the answer is repeatable. */
const CLOCK_READINGS = 300;

/** For a search whose best set is proved. It stays as good. */
export function preferFewestChanges(search: Search, expertise: Expertise): void {
  const { instance, settings } = search;
  const worstLoss = search.bestLoss + SAME * (instance.measure.scale ?? 1);
  let readings = 0;
  while (search.best && search.bestChanges > fewestChanges(instance)) {
    const fewer = withMostChanges(instance, search.bestChanges - 1);
    if (!isWorthSearching(fewer)) return;
    let isFound = false;
    const now = (): number => (isFound || search.pastTimeLimit() ? Infinity : 1000 * readings++);
    const timeLimit = CLOCK_READINGS - readings;
    const tie = new Search(fewer, { ...settings, tolerance: 0, timeLimit }, { now });
    if (!(tie.seconds() < timeLimit)) return;
    tie.bestLoss = worstLoss;
    tie.onChange = () => (isFound = tie.best !== null);
    exact.run(tie, expertise);
    if (!tie.best) return;
    search.replaceBest(tie.best, tie.bestLoss);
  }
}

function isWorthSearching({ measure, candidates, maxChange }: Instance): boolean {
  return (
    measure.lenientCount !== undefined || countSubsets(candidates.length, maxChange) <= MOST_SETS
  );
}
