// An easy case if one applies; else Greedy's set, then branch and bound with a tabu search beside it.
// The two take turns by counts of work, never by the clock, so a finished search is repeatable.
import { TIMED_OUT, type Outcome, type Search, type Solver } from '../../search.ts';
import { answerEasyCase } from '../easy-cases/index.ts';
import { exact } from '../exact/index.ts';
import { exhaustive } from '../exhaustive.ts';
import { descend } from '../greedy.ts';
import { patienceFor } from '../local/index.ts';
import { TabuSearch } from '../local/tabu.ts';
import { keepTrimmed } from '../local/trim.ts';
import { Walk } from '../local/walk.ts';

/** Branch and bound has its first turns to itself. They are short, and most proofs need no more. */
const TURNS_ALONE = 16;
/** About what branch and bound does in a full turn. */
const WORK_PER_TURN = 200_000;

export const auto: Solver = {
  async run(search): Promise<Outcome> {
    keepTrimmed(search);
    if (search.instance.listedSets) return exhaustive.run(search);
    return answerEasyCase(search) ?? (await searchAndProve(search));
  },
};

async function searchAndProve(search: Search): Promise<Outcome> {
  const walk = new Walk(search);
  descend(walk);
  if (walk.outOfTime) return TIMED_OUT;
  search.meanwhile = tabuTurns(walk);
  const outcome = await exact.run(search);
  if (outcome.proof !== 'complete') walk.offerRecord();
  // A proof can still complete after a turn was cut short, but perhaps for another of equal sets.
  return walk.outOfTime ? { ...outcome, stopReason: 'time-limit' } : outcome;
}

/** The longer tabu search goes without a gain, the more of the work it leaves to the proof. */
function tabuTurns(walk: Walk): () => void {
  const tabu = new TabuSearch(walk);
  const patience = patienceFor(walk.search.instance);
  let turns = 0;
  let allowance = walk.work;
  return () => {
    if (++turns <= TURNS_ALONE) return;
    const staleness = (walk.looks - walk.looksAtRecord) / patience;
    allowance += WORK_PER_TURN / (1 + staleness) ** 2;
    while (walk.work < allowance && !walk.outOfTime) tabu.step();
  };
}
