import { InputError, type Remedy } from '../../support/errors.ts';
import { listNames } from '../../support/text.ts';
import type { Expertise, Special } from '../expertise.ts';
import type { Instance } from '../instance.ts';
import { limitLabels, limitsBeyond } from '../limits.ts';
import type { Outcome, Search } from '../search.ts';

export interface Solver {
  /** It needs one set of utilities for each segment, so cannot take a mean over cases. */
  needsMeans?: boolean;
  /** Throws an InputError that names what this solver cannot honour. It never ignores a limit. */
  refuse?(instance: Instance, expertise: Expertise): void;
  run(search: Search, expertise: Expertise): Outcome | Promise<Outcome>;
}

export function refusal(solver: string, reason: string, remedies?: Remedy[]): InputError {
  return new InputError('solver-refused', `The ${solver} solver ${reason}. Use the exact solver.`, {
    values: { solver },
    remedies,
  });
}

/** For a solver that has no general method: the model's special one, or a refusal by name. */
export function requireSpecial<Make>(
  solver: string,
  specials: readonly Special<Make>[],
  instance: Instance,
): Make {
  const { name } = instance.measure;
  const special = specials.find(({ measures }) => measures.includes(name));
  if (!special) {
    const covered = listNames(specials.flatMap(({ measures }) => measures));
    throw refusal(solver, `covers only ${covered}, not ${name}`);
  }
  const unmet = limitsBeyond(instance, special.honours).map((limit) => limitLabels[limit]);
  if (unmet.length > 0) throw refusal(solver, `cannot honour ${listNames(unmet)}`);
  return special.make;
}
