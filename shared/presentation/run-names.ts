// An analyst knows a run by its number. Its stored id is for scripts, and for the runs of sweeps.
import type { RunSummary } from '../api/records.ts';

type Numbered = Pick<RunSummary, 'id' | 'number'>;

/** "run 3". */
export function runName({ id, number }: Numbered): string {
  return number === null ? `sweep result ${id}` : `run ${number}`;
}

/** For the command line, whose `--run` takes the id. */
export function runNameWithId(run: Numbered): string {
  const isApart = run.number !== null && run.number !== run.id;
  return `${runName(run)}${isApart ? ` (id ${run.id})` : ''}`;
}
