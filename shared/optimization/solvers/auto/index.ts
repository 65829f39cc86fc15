// An easy case if one applies; else branch and bound, with Greedy and then tabu search beside it.
// They take turns by counts of work, never by the clock, so a finished search is repeatable.
import { TIMED_OUT, type Outcome, type Search, type Solver } from '../../search.ts';
import { answerEasyCase } from '../easy-cases/index.ts';
import { exact } from '../exact/index.ts';
import { exhaustive } from '../exhaustive.ts';
import { searchLocally } from '../local/index.ts';
import { keepTrimmed } from '../local/trim.ts';
import { Scout } from './local-turns.ts';

const LEFT_OUT = 'Those that are not needed here are left out.';

export const auto: Solver = {
  async run(search): Promise<Outcome> {
    const trimmer = keepTrimmed(search);
    if (search.instance.listedSets) return exhaustive.run(search);
    const easy = answerEasyCase(search);
    if (!easy) return searchAndProve(search);
    if (!trimmer.hasDropped) return easy;
    return { ...easy, explanation: `${easy.explanation ?? ''} ${LEFT_OUT}` };
  },
};

async function searchAndProve(search: Search): Promise<Outcome> {
  const scout = new Scout(search);
  const { walk } = scout;
  scout.takeTurn(0);
  if (walk.outOfTime) return TIMED_OUT;
  search.meanwhile = (work) => {
    scout.takeTurn(work);
  };
  const outcome = await exact.run(search);
  // A proof can come upon a set that is too large for EBA to evaluate. Smaller ones still answer.
  if (outcome.proof === 'none' && outcome.stopReason === 'finished')
    return { ...outcome, ...searchLocally(walk) };
  if (outcome.proof !== 'complete') walk.offerRecord();
  // A proof can still complete after a turn was cut short, but perhaps for another of equal sets.
  return walk.outOfTime ? { ...outcome, stopReason: 'time-limit' } : outcome;
}
