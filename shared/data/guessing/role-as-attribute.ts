// A fit's attributes are given no other role. Where one of them holds the choice or names the options,
// that would lead to a question about something else, or to another column's being read in its place.
import { InputError, unlessRefused } from '../../support/errors.ts';
import { quote } from '../../support/text.ts';
import { Columns } from '../columns.ts';
import type { Field } from '../field.ts';
import type { DataOptions } from '../options.ts';
import { QuestionError } from '../question.ts';
import { guessLayout, type Guess } from './guess-layout.ts';
import { suggests, wordsOf } from './hints.ts';

export function choiceAsAttribute(name: string, remedies?: InputError['remedies']): InputError {
  const message = `${quote(name)} holds the choice, so it cannot explain it.`;
  return new InputError('bad-setting', message, { remedies });
}

/** `guessLayout`, which refuses an attribute that the table alone shows to have a role. */
export function guessBesideAttributes(columns: Columns, given: DataOptions): Guess {
  if (columns.attributes.length === 0) return guessLayout(columns, given);
  const guess =
    given.chosen === undefined ? guessChoice(columns, given) : guessLayout(columns, given);
  if (given.item === undefined && !columns.isUnlabelled) refuseNames(columns, given, guess);
  return guess;
}

function guessChoice(columns: Columns, given: DataOptions): Guess {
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

function refuseChoice(columns: Columns, given: DataOptions): void {
  const chosen = rolesAlone(columns, given)?.chosen;
  const field = columns.attributes.find(({ name }) => name === chosen);
  if (field)
    throw choiceAsAttribute(field.name, [{ setting: 'chosen', when: 'If another column does' }]);
}

/** Any column of whole numbers that differ within cases can pass for the options' codes. */
function refuseNames(columns: Columns, given: DataOptions, { roles }: Guess): void {
  const isMakeshift = (field: Field): boolean =>
    field.isNumeric && !suggests('item', field) && !suggests('position', field);
  const guessed = roles.item?.flatMap((name) => columns.find(name) ?? []) ?? [];
  const texts = columns.attributes.filter(({ kind }) => kind === 'text');
  if (!guessed.some(isMakeshift) || texts.length === 0) return;
  const item = rolesAlone(columns, given)?.item;
  const field = texts.find(({ name }) => item?.length === 1 && item[0] === name);
  if (!field) return;
  const message = `${quote(field.name)} names the options, which have constants already, so it cannot be an attribute too.`;
  throw new InputError('bad-setting', message, {
    remedies: [{ setting: 'item', when: 'If another column names them' }],
  });
}

/** As they would be guessed with no attributes asked for. */
function rolesAlone({ table }: Columns, given: DataOptions): DataOptions | undefined {
  return unlessRefused(() => guessLayout(new Columns(table, given), given).roles);
}
