import { InputError } from '../support/errors.ts';
import type { DataOptions, FileOptions } from './options.ts';
import { settingsOf } from './settings.ts';

/** A doubt that the file's contents cannot settle. */
export interface Question {
  text: string;
  /** The settings that settle it, as a remedy names them. */
  settings: string[];
  /** May be empty, where there is nothing to suggest. */
  choices: Answer[];
}

export interface Answer {
  label: string;
  /** To lay over the file options so far. The file must then be read again. */
  file?: FileOptions;
  /** To lay over the data options so far. */
  data?: DataOptions;
}

export class QuestionError extends InputError {
  override readonly name: string = 'QuestionError';
  readonly question: Question;

  constructor(question: Question) {
    const answers = question.choices.map(({ label, file, data }) => ({
      label,
      settings: settingsOf({ ...file, ...data }),
    }));
    super('ambiguous-file', question.text, {
      values: { answers },
      remedies: question.settings.map((setting) => ({ setting })),
    });
    this.question = question;
  }
}
