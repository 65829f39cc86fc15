import { poseSweep } from '#shared/advice/sweep.ts';
import { solveAsSweep } from '../sweeping.ts';
import { throttledProgress } from '../throttled.ts';
import type { Handlers } from './types.ts';

export const sweepHandlers: Handlers<'sweeps'> = {
  'sweeps.list': (_, { workspace }) => workspace.sweeps.list(),
  'sweeps.get': ({ id }, { workspace }) => workspace.sweeps.get(id),

  async 'sweeps.start'({ revisionId, plan, settings }, { workspace, jobs, task }) {
    const revision = workspace.models.get(revisionId);
    const { posed } = poseSweep(revision.model, plan, settings);
    // The window needs the progress alone, and no more of it than it can draw.
    const progress = { signal: task.signal, onUpdate: throttledProgress(task.onUpdate) };
    const context = { workspace, jobs, task: progress };
    const id = await solveAsSweep(revision, { plan, settings, posed }, context);
    return workspace.sweeps.get(id);
  },
};
