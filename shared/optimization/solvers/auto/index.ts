// An easy case if one applies; else branch and bound, with Greedy and then tabu search beside it.
// They take turns by counts of work, never by the clock, so a finished search is repeatable.
import { InputError } from '../../../errors.ts';
import { TIMED_OUT, type Outcome, type Search, type Solver } from '../../search.ts';
import { answerEasyCase } from '../easy-cases/index.ts';
import { exact } from '../exact/index.ts';
import { exhaustive } from '../exhaustive.ts';
import { searchLocally } from '../local/index.ts';
import { keepTrimmed } from '../local/trim.ts';
import { Scout } from './scout.ts';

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
  let outcome: Outcome;
  try {
    outcome = await exact.run(search);
  } catch (error) {
    // A proof can come upon a set that is too large for EBA to evaluate. Smaller ones still answer.
    if (!(error instanceof InputError)) throw error;
    return { ...searchLocally(walk), explanation: `No proof was possible. ${error.message}` };
  }
  if (outcome.proof !== 'complete') walk.offerRecord();
  // A proof can still complete after a turn was cut short, but perhaps for another of equal sets.
  return walk.outOfTime ? { ...outcome, stopReason: 'time-limit' } : outcome;
}
