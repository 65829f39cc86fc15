import { InputError } from '../support/errors.ts';
import { countOf } from '../support/text.ts';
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
  /** What it gave when it was tried. */
  outcome?: Outcome;
}

export interface Outcome {
  observations: number;
  options: number;
  rowsLeftOut: number;
}

export function describeOutcome({ observations, options, rowsLeftOut }: Outcome): string {
  const lost = rowsLeftOut === 0 ? 'no rows' : countOf(rowsLeftOut, 'row');
  return `${countOf(Math.round(observations), 'choice')} among ${countOf(options, 'option')}, ${lost} left out`;
}

export function describeAnswer({ label, outcome }: Answer): string {
  return outcome ? `${label}: ${describeOutcome(outcome)}` : label;
}

export class QuestionError extends InputError {
  override readonly name: string = 'QuestionError';
  readonly question: Question;

  constructor(question: Question) {
    const answers = question.choices.map(({ label, file, data, outcome }) => ({
      label,
      outcome,
      settings: settingsOf({ ...file, ...data }),
    }));
    super('ambiguous-file', question.text, {
      values: { answers },
      remedies: question.settings.map((setting) => ({ setting })),
    });
    this.question = question;
  }
}
