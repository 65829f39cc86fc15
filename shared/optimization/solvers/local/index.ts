// Greedy's set, then tabu search for as long as it keeps finding better ones.
import { countSubsets } from '../../../support/numbers.ts';
import { fewestChanges } from '../../changes.ts';
import { neighboursOf } from '../../evaluators/neighbours.ts';
import type { Instance } from '../../instance.ts';
import { TIMED_OUT, UNPROVED, type Outcome } from '../../search.ts';
import { exhaustive } from '../exhaustive.ts';
import { stepDown } from '../greedy.ts';
import type { Solver } from '../solver.ts';
import { TabuSearch } from './tabu.ts';
import { keepTrimmed } from './trim.ts';
import { Walk } from './walk.ts';

const LOOKS_PER_SET = 8;
const MOST_FRUITLESS_LOOKS = 5_000_000;

export const local: Solver = {
  run(search, expertise): Outcome {
    keepTrimmed(search, expertise);
    // Listed sets are few, and need not be within a move of each other.
    if (search.instance.listedSets) return exhaustive.run(search);
    return searchLocally(new Walk(search, neighboursOf(search.instance, expertise)));
  },
};

export function searchLocally(walk: Walk): Outcome {
  while (stepDown(walk));
  const tabu = new TabuSearch(walk);
  const patience = patienceFor(walk.search.instance);
  while (!walk.outOfTime && walk.looks - walk.looksAtRecord < patience) tabu.step();
  walk.offerRecord();
  return walk.outOfTime ? TIMED_OUT : UNPROVED;
}

/** How many sets to look at after the last gain: a few times all there are, where they are few. */
export function patienceFor(instance: Instance): number {
  const { candidates, current, maxAdd, maxRemove, maxChange } = instance;
  const mostChanges = Math.min(maxChange, maxAdd + Math.min(maxRemove, current.length));
  const sets = countSubsets(candidates.length, mostChanges - fewestChanges(instance));
  return Math.min(LOOKS_PER_SET * sets, MOST_FRUITLESS_LOOKS);
}
