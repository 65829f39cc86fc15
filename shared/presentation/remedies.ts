import type { Remedy } from '../support/errors.ts';
import { capitalise } from '../support/text.ts';

/** An error or a warning. */
export interface Remediable {
  message: string;
  remedies?: readonly Remedy[];
}

/** The message, and then a sentence for each remedy. `action` is the host's way to say "set this". */
export function withActions(
  { message, remedies = [] }: Remediable,
  action: (remedy: Remedy) => string,
): string {
  const sentences = remedies.map((remedy) =>
    remedy.when ? `${remedy.when}, ${action(remedy)}.` : `${capitalise(action(remedy))}.`,
  );
  return [message, ...sentences].join(' ');
}
