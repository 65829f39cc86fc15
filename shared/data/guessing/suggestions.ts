// A suggestion is tried before it is made, and says what it would give.
import { InputError, type Remedy, type Warning } from '../../support/errors.ts';
import { sum } from '../../support/numbers.ts';
import type { DataOptions } from '../options.ts';
import type { Profile } from '../profile.ts';
import { describeOutcome, QuestionError, type Outcome, type Question } from '../question.ts';
import { withRemedy } from '../settings.ts';

/** Reads the table with these options. */
export type Attempt = (options: DataOptions) => Profile;

/** An answer may lead to another question, whose first answer is then followed. */
const MOST_FURTHER_QUESTIONS = 2;

/** Leaves out the answers that fail, and puts first those that lose the fewest rows. */
export function triedQuestion(question: Question, given: DataOptions, attempt: Attempt): Question {
  const tried = question.choices.flatMap((answer) => {
    const outcome = outcomeOf({ ...given, ...answer.data }, attempt);
    return outcome ? { ...answer, outcome } : [];
  });
  // Where every answer fails, the fault lies elsewhere, and its own message follows the answer.
  if (tried.length === 0) return question;
  const fewest = Math.min(...tried.map(({ outcome }) => outcome.rowsLeftOut));
  const losesMore = ({ outcome }: { outcome: Outcome }): number =>
    Number(outcome.rowsLeftOut > fewest);
  return { ...question, choices: tried.toSorted((a, b) => losesMore(a) - losesMore(b)) };
}

export function triedWarnings(
  warnings: readonly Warning[],
  given: DataOptions,
  attempt: Attempt,
): Warning[] {
  const tried = (remedy: Remedy): { remedy: Remedy; loss: number }[] => {
    const options = withRemedy(given, remedy);
    if (!options) return [{ remedy, loss: 0 }];
    const outcome = outcomeOf(options, attempt);
    if (!outcome) return [];
    const when = `${remedy.when} (${describeOutcome(outcome)})`;
    return [{ remedy: { ...remedy, when }, loss: outcome.rowsLeftOut }];
  };
  return warnings.map((warning) => {
    if (!warning.remedies) return warning;
    const ordered = warning.remedies.flatMap(tried).sort((a, b) => a.loss - b.loss);
    return { ...warning, remedies: ordered.map(({ remedy }) => remedy) };
  });
}

function outcomeOf(
  options: DataOptions,
  attempt: Attempt,
  further = MOST_FURTHER_QUESTIONS,
): Outcome | undefined {
  try {
    const { observations, items, account } = attempt(options);
    const lost = account.filter(({ kind }) => kind !== 'used');
    return { observations, options: items.length, rowsLeftOut: sum(lost.map(({ rows }) => rows)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!(error instanceof QuestionError) || further === 0) return undefined;
    for (const { data } of error.question.choices) {
      const outcome = outcomeOf({ ...options, ...data }, attempt, further - 1);
      if (outcome) return outcome;
    }
    return undefined;
  }
}
