// Errors as data: a thrown error keeps only its message when it crosses a process boundary.
import { QuestionError } from '../data/question.ts';
import { InputError, messageOf, type Particulars } from '../support/errors.ts';
import { withFlags, type FlaggedQuestion } from './question-flags.ts';

export interface Failure extends Particulars {
  /** `input` is the user's to mend, `fault` is ours. */
  kind: 'input' | 'cancelled' | 'fault';
  message: string;
  /** Of bad input. */
  code?: string;
  /** Where a file can be read in more than one way. */
  question?: FlaggedQuestion;
  /** Where a fault arose, for a bug report. */
  stack?: string;
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof InputError) {
    const { code, values, remedies } = error;
    const question = error instanceof QuestionError && { question: withFlags(error.question) };
    return { kind: 'input', message, code, values, remedies, ...question };
  }
  if (error instanceof Cancelled) return { kind: 'cancelled', message };
  return { kind: 'fault', message, stack: error instanceof Error ? error.stack : undefined };
}

export function errorOf(failure: Failure): Error {
  const { kind, message, code = 'bad-request', question, stack } = failure;
  if (question) return Object.assign(new QuestionError(question), { message });
  if (kind === 'cancelled') return new Cancelled();
  return kind === 'input'
    ? new InputError(code, message, failure)
    : Object.assign(new Error(message), { stack });
}
