// A fit's attributes are given no other role. Where one of them is the column of choices, that would
// lead to a question about something else, or to another column's being read as the choice.
import { InputError } from '../../support/errors.ts';
import { quote } from '../../support/text.ts';
import { Columns } from '../columns.ts';
import type { DataOptions } from '../options.ts';
import { QuestionError } from '../question.ts';
import { guessLayout, type Guess } from './guess-layout.ts';
import { suggests, wordsOf } from './hints.ts';

export function choiceAsAttribute(name: string, remedies?: InputError['remedies']): InputError {
  const message = `${quote(name)} holds the choice, so it cannot explain it.`;
  return new InputError('bad-setting', message, { remedies });
}

/** `guessLayout`, which refuses an attribute that the table alone shows to be the choice. */
export function guessBesideAttributes(columns: Columns, given: DataOptions): Guess {
  if (given.chosen !== undefined || columns.attributes.length === 0)
    return guessLayout(columns, given);
  const isCalledChoice = columns.attributes.some(
    (field) => suggests('chosen', field) && wordsOf(field.name).length === 1,
  );
  if (isCalledChoice) refuseChoice(columns, given);
  try {
    return guessLayout(columns, given);
  } catch (error) {
    if (error instanceof QuestionError && !isCalledChoice) refuseChoice(columns, given);
    throw error;
  }
}

function refuseChoice({ table, attributes }: Columns, given: DataOptions): void {
  let chosen: string | undefined;
  try {
    chosen = guessLayout(new Columns(table, given), given).roles.chosen;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const field = attributes.find(({ name }) => name === chosen);
  if (field)
    throw choiceAsAttribute(field.name, [{ setting: 'chosen', when: 'If another column does' }]);
}
