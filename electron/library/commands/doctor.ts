import type { InstallationReport } from '#shared/api/installation.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';

/**
 * Checks this installation: imports, fits, solves, stores and exports a sample in a temporary folder.
 *
 * @returns A report that holds none of your data or paths. `ok` is false if a check failed.
 * @example
 * const { ok, checks } = await doctor();
 * if (!ok) console.table(checks);
 */
export function doctor(options: Controls = {}): Promise<InstallationReport> {
  return call(doctorCommand, undefined, options);
}

export const doctorCommand = {
  ...command('doctor', {}, async (_: undefined, _given, { jobs, task }) => {
    const { checkInstallation } = await import('#electron/backend/doctor/index.ts');
    return { result: await checkInstallation(jobs, task) };
  }),
  hasOwnWorkspace: true,
};
