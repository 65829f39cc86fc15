// The restricted models of Tomlinson and Benson, §4.4 and §4.5, whose best set needs no search.
import { InputError } from '../../../support/errors.ts';
import { makeSpecial, type Expertise } from '../../expertise.ts';
import { PROVED, type Outcome, type Search } from '../../search.ts';

/** Slack this small is the rounding of the objective itself, and passes even a tolerance of 0. */
const ROUNDING = 1e-14;

/** Answers the problem with a proof, or returns null if no easy case applies. */
export function answerEasyCase(search: Search, { easyCases }: Expertise): Outcome | null {
  const { instance, settings } = search;
  if (instance.candidates.length === 0) return null;
  const answer = makeSpecial(easyCases, instance, instance);
  if (!answer) return null;
  const { name, explanation, added, slack = 0 } = answer;
  if (slack > Math.max(settings.tolerance, ROUNDING)) return null;

  try {
    search.offer(added);
  } catch (error) {
    // The rule's set can be too large for the model to evaluate when smaller ones are not.
    if (error instanceof InputError) return null;
    throw error;
  }
  const needless = search.offer([]);
  const bound = search.bestLoss - (slack > ROUNDING ? slack : 0);
  search.raiseBound(Math.min(search.bestLoss, Math.max(instance.measure.leastLoss, bound)));
  return {
    ...PROVED,
    easyCase: name,
    explanation: needless ? `${explanation} Here adding nothing does as well.` : explanation,
  };
}
