// Errors as data: a thrown error keeps only its message when it crosses a process boundary.
import { QuestionError, type Question } from '../data/question.ts';
import { InputError, messageOf } from '../support/errors.ts';

export interface Failure {
  /** `input` is the user's to mend, `fault` is ours. */
  kind: 'input' | 'cancelled' | 'fault';
  message: string;
  /** Where a file can be read in more than one way. */
  question?: Question;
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
  if (error instanceof QuestionError) return { kind: 'input', message, question: error.question };
  if (error instanceof InputError) return { kind: 'input', message };
  if (error instanceof Cancelled) return { kind: 'cancelled', message };
  return { kind: 'fault', message, stack: error instanceof Error ? error.stack : undefined };
}

export function errorOf({ kind, message, question, stack }: Failure): Error {
  if (question) return Object.assign(new QuestionError(question), { message });
  if (kind === 'cancelled') return new Cancelled();
  return kind === 'input' ? new InputError(message) : Object.assign(new Error(message), { stack });
}
