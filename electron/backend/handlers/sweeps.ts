import { poseSweep } from '#shared/advice/sweep.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Sweep } from '#shared/api/records.ts';
import { resumeSweep, solveAsSweep } from '../sweeping.ts';
import { throttledProgress } from '../throttled.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Handlers } from './types.ts';

export const sweepHandlers: Handlers<'sweeps'> = {
  'sweeps.list': (_, { workspace }) => workspace.sweeps.list(),
  'sweeps.get': ({ id, withCells }, { workspace }) => sweepOf(workspace, id, withCells),
  'sweeps.cells': ({ id, after, limit }, { workspace }) => workspace.sweeps.cells(id, after, limit),

  async 'sweeps.start'({ revisionId, plan, settings, withCells }, { workspace, jobs, task }) {
    const revision = workspace.models.get(revisionId);
    const { posed } = poseSweep(revision.model, plan, settings);
    const context = { workspace, jobs, task: progressOnly(task) };
    const id = await solveAsSweep(revision, { plan, settings, posed }, context);
    return sweepOf(workspace, id, withCells);
  },

  async 'sweeps.resume'({ id }, { workspace, jobs, task }) {
    const { revisionId, plan, settings } = workspace.sweeps.summary(id);
    const revision = workspace.models.get(revisionId);
    const { posed } = poseSweep(revision.model, plan, settings);
    await resumeSweep(id, { revision, posed }, { workspace, jobs, task: progressOnly(task) });
    return workspace.sweeps.summary(id);
  },
};

function sweepOf({ sweeps }: Workspace, id: number, withCells: boolean): Sweep {
  return withCells ? sweeps.get(id) : { ...sweeps.summary(id), cells: [] };
}

/** The window needs the progress alone, and no more of it than it can draw. */
function progressOnly({ signal, onUpdate }: Task<never>): Task<unknown> {
  return { signal, onUpdate: throttledProgress(onUpdate) };
}
