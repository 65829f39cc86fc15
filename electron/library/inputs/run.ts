// A recorded run is named by the number that the analyst sees, or by its stored id.
import { runNameWithId } from '#shared/presentation/run-names.ts';
import { InputError } from '#shared/support/errors.ts';
import type { Runs } from '#electron/backend/workspace/runs.ts';
import type { Work } from '../running/command.ts';
import { number } from '../settings/kinds.ts';
import type { OptionsOf } from '../settings/setting.ts';

export const runSettings = {
  runNumber: number('number', 'a recorded run, by the number that it shows', 'positiveCount', {
    conflicts: ['run'],
  }),
  run: number('id', "a recorded run, by its id: a sweep's results have no number", 'positiveCount'),
};

/** Undefined where no run was named. Warns of an id that is also another run's number. */
export function namedRunId(
  runs: Runs,
  { run, runNumber }: OptionsOf<typeof runSettings>,
  { warn, spell }: Pick<Work, 'warn' | 'spell'>,
): number | undefined {
  const given = runNumber ?? run;
  if (given === undefined) return undefined;
  const numbered = runs.idOfNumber(given);
  if (run === undefined) {
    if (numbered !== undefined) return numbered;
    throw new InputError('not-found', `The workspace has no run with the number ${given}.`);
  }
  if (numbered !== undefined && numbered !== run) {
    const message = `${spell('run')} takes an id, so this is ${runNameWithId(runs.get(run))}. For the run that shows as ${run}, give ${spell('runNumber')}.`;
    warn({ code: 'id-is-not-number', message });
  }
  return run;
}
