// Errors as data: a thrown error keeps only its message when it crosses a process boundary.
import { QuestionError, type Question } from '../data/question.ts';
import { InputError, messageOf } from '../errors.ts';

export interface Failure {
  /** `input` is the user's to mend, `fault` is ours. */
  kind: 'input' | 'cancelled' | 'fault';
  message: string;
  /** Where a file can be read in more than one way. */
  question?: Question;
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
  return { kind: error instanceof Cancelled ? 'cancelled' : 'fault', message };
}

export function errorOf({ kind, message, question }: Failure): Error {
  if (question) return Object.assign(new QuestionError(question), { message });
  if (kind === 'cancelled') return new Cancelled();
  return kind === 'input' ? new InputError(message) : new Error(message);
}
