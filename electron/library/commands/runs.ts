import type { Insights } from '#shared/advice/insights.ts';
import type { Run } from '#shared/api/records.ts';
import type { Result } from '#shared/optimization/result.ts';
import { withWorkspace } from '../inputs/workspace.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { path } from '../settings/kinds.ts';
import { required, type OptionsOf } from '../settings/setting.ts';

const settings = { workspace: required(path('the workspace')) };
export type RunsOptions = OptionsOf<typeof settings> & Controls;

export type RecordedRun = Omit<Run, 'result' | 'insights'> & Result & Insights;

/**
 * Lists a workspace's runs, oldest first.
 *
 * @param options - `workspace` is its path.
 * @example
 * for (const { id, added } of await runs({ workspace: 'study.choicewright' })) console.log(id, added);
 */
export function runs(options: RunsOptions): Promise<RecordedRun[]> {
  return call(runsCommand, undefined, options);
}

/** @internal */
export const runsCommand = command('runs', settings, async (_: undefined, { workspace }) => {
  const stored = await withWorkspace(workspace, { create: false }, ({ runs }) => runs.all());
  const result = stored.map(({ result, insights, ...run }): RecordedRun => ({
    ...run,
    ...result,
    ...insights,
  }));
  return { result };
});
