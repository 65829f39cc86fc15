// A long proof in rounds. Each deals the open branches into a fixed number of parts, which start
// from the same best set and are merged in order. So the number of cores changes only the speed.
import { range, sum } from '../../../support/numbers.ts';
import type { Expertise } from '../../expertise.ts';
import type { Frontier, Part, SearchCrew, SearchedPart } from '../../parts.ts';
import { Search } from '../../search.ts';
import { Branch } from './branch.ts';
import { relaxationOf } from './general-relaxation.ts';
import { cutoffOf } from './relaxation.ts';
import { TreeSearch } from './tree-search.ts';

export const PARTS = 16;
/** A round adds about this much to the work so far. Parts hear of a better set only between rounds. */
const GROWTH = 0.5;
/** For one part: about what the first round gives it, and the most, which is some tens of milliseconds. */
const [FIRST_WORK, MOST_WORK] = [1_500_000, 20_000_000];
/** Each part makes its own relaxation, and does this many times that work. */
const REPAYMENT = 5;

/** Searches alone at first, and then in rounds. False if time ran out. */
export function searchWithCrew(
  search: Search,
  expertise: Expertise,
  crew: SearchCrew,
  tree: TreeSearch,
): boolean {
  const { startingWork = Infinity } = tree.relaxation;
  const leastWork = REPAYMENT * startingWork;
  const soloWork = crew.soloWork * Math.max(1, leastWork / FIRST_WORK);
  return tree.run(soloWork) && searchInRounds(search, expertise, crew, tree, leastWork);
}

function searchInRounds(
  search: Search,
  expertise: Expertise,
  crew: SearchCrew,
  frontier: Frontier,
  leastWork: number,
): boolean {
  const { instance, settings, hooks } = search;
  const secondsLeft = (): number => settings.timeLimit - search.seconds();
  const searchHere = (part: Part): SearchedPart => {
    const own = new Search(instance, { ...settings, timeLimit: secondsLeft() }, hooks);
    own.onChange = search.onChange;
    return searchPart(own, expertise, part);
  };
  let lastRound = 0;
  while (settle(search, frontier)) {
    if (search.pastTimeLimit()) return false;
    const workBefore = search.work + lastRound;
    const mostWork = Math.min((GROWTH * workBefore) / PARTS, Math.max(leastWork, MOST_WORK));
    const open = frontier.open.splice(0);
    const parts = range(Math.min(PARTS, open.length)).map((index) => ({
      open: open.filter((_, rank) => rank % PARTS === index),
      best: search.best,
      workBefore,
      mostWork,
    }));
    const join = crew.start(parts, secondsLeft());
    // Local search takes its turn for the last round while the others begin this one.
    search.outOfTime(lastRound);
    const searched = join(searchHere);
    for (const part of searched) merge(search, frontier, part);
    lastRound = sum(searched.map(({ work }) => work));
    if (searched.some(({ outOfTime }) => outOfTime)) {
      settle(search, frontier);
      return false;
    }
  }
  return true;
}

/** `search` is a new one, with the time that is left. */
export function searchPart(search: Search, expertise: Expertise, part: Part): SearchedPart {
  const { best, workBefore, mostWork } = part;
  if (search.settings.timeLimit <= 0)
    return { open: part.open, discarded: Infinity, best, evaluated: 0, work: 0, outOfTime: true };
  if (best) search.offer(best);
  search.work = workBefore;
  const branch = new Branch(search.instance);
  const relaxation = relaxationOf(search, expertise, branch);
  const tree = new TreeSearch(search, branch, relaxation, [...part.open]);
  const outOfTime = !tree.run(workBefore + mostWork);
  const { open, discarded, refusal } = tree;
  const { evaluated, work } = search;
  return {
    open,
    discarded,
    refusal,
    best: search.best,
    evaluated,
    work: work - workBefore,
    outOfTime,
  };
}

function merge(search: Search, frontier: Frontier, part: SearchedPart): void {
  if (part.best) search.offer(part.best);
  search.evaluated += part.evaluated;
  for (const branch of part.open) frontier.open.push(branch);
  frontier.discarded = Math.min(frontier.discarded, part.discarded);
  frontier.refusal ??= part.refusal;
}

/** Drops the beaten branches, sorts the rest by bound and tells the search. False if none is left. */
function settle(search: Search, frontier: Frontier): boolean {
  const { open } = frontier;
  open.sort((a, b) => Number(a.bound > b.bound) - Number(a.bound < b.bound));
  const beaten = open.findIndex(({ bound }) => bound >= cutoffOf(search));
  if (beaten >= 0) frontier.discarded = Math.min(frontier.discarded, open.splice(beaten)[0].bound);
  search.raiseBound(Math.min(open.at(0)?.bound ?? Infinity, frontier.discarded, search.bestLoss));
  return open.length > 0;
}
