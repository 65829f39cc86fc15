// An easy case if one applies; else branch and bound, with Greedy and then tabu search beside it.
// They take turns by counts of work, never by the clock, so a finished search is repeatable.
import type { Expertise } from '../../expertise.ts';
import { TIMED_OUT, type Outcome, type Search } from '../../search.ts';
import { answerEasyCase } from '../easy-cases/index.ts';
import { exact } from '../exact/index.ts';
import { exhaustive } from '../exhaustive.ts';
import { searchLocally } from '../local/index.ts';
import { keepTrimmed } from '../local/trim.ts';
import { LocalTurns } from './local-turns.ts';

const LEFT_OUT = 'Those that are not needed here are left out.';

export const auto = {
  run(search: Search, expertise: Expertise): Outcome {
    const trimmer = keepTrimmed(search, expertise);
    if (search.instance.listedSets) return exhaustive.run(search);
    const easy = answerEasyCase(search, expertise);
    if (!easy) return searchAndProve(search, expertise);
    if (!trimmer.hasDropped) return easy;
    return { ...easy, explanation: `${easy.explanation ?? ''} ${LEFT_OUT}` };
  },
};

function searchAndProve(search: Search, expertise: Expertise): Outcome {
  const turns = new LocalTurns(search, expertise);
  turns.takeTurn(0);
  if (turns.walk?.outOfTime) return TIMED_OUT;
  search.giveTurn = (work) => {
    turns.takeTurn(work);
  };
  const outcome = exact.run(search, expertise);
  const { walk } = turns;
  if (!walk) return outcome;
  // A proof can come upon a set that is too large for the model to evaluate. Smaller ones still answer.
  if (outcome.proof === 'none' && outcome.stopReason === 'finished')
    return { ...outcome, ...searchLocally(walk) };
  if (outcome.proof !== 'complete') walk.offerRecord();
  // A proof can still complete after a turn was cut short, but perhaps for another of equal sets.
  return walk.outOfTime ? { ...outcome, stopReason: 'time-limit' } : outcome;
}
