import { InputError } from '../support/errors.ts';
import type { DataOptions, FileOptions } from './options.ts';

/** A doubt that the file's contents cannot settle. */
export interface Question {
  text: string;
  /** May be empty, where there is nothing to suggest. */
  choices: Answer[];
  /** The flag that settles it, with a placeholder: "--chosen COL". */
  flag: string;
}

export interface Answer {
  label: string;
  /** To lay over the file options so far. The file must then be read again. */
  file?: FileOptions;
  /** To lay over the data options so far. */
  data?: DataOptions;
  /** The same, as typed on the command line. */
  flags: string;
}

export class QuestionError extends InputError {
  override readonly name: string = 'QuestionError';
  readonly question: Question;

  constructor(question: Question) {
    const choices = question.choices.map(({ label, flags }) => `\n  ${flags}    (${label})`);
    const ending = choices.length > 0 ? `, for example:${choices.join('')}` : '.';
    super('ambiguous-file', `${question.text} Answer with ${question.flag}${ending}`);
    this.question = question;
  }
}
