// A command's first job process starts before the command line itself has loaded, so that the two
// load side by side.
import type { JobProcess } from '#electron/backend/host.ts';
import { startNodeProcess } from '#electron/backend/node-host.ts';
import { jobProcessEntry } from '#electron/backend/paths.ts';
import type { JobName } from '#electron/worker/messages.ts';

const firstJobs = new Map<string, JobName>([
  ['inspect', 'inspect'],
  ['fit', 'fit'],
  ['compare', 'compare'],
  ['bootstrap', 'fit'],
  ['optimize', 'solve'],
]);

let early: JobProcess | undefined;

export function startEarly([command, ...rest]: string[]): void {
  const job = firstJobs.get(command);
  if (!job || rest.length === 0 || rest.includes('--help')) return;
  early = startNodeProcess(jobProcessEntry(), [job]);
  early.onExit(() => (early = undefined));
}

/** Whoever takes it must end it. */
export function takeEarlyProcess(): JobProcess | undefined {
  const taken = early;
  early = undefined;
  return taken;
}
