import { poseSweep } from '#shared/optimization/sweep.ts';
import { solveAsSweep } from '../sweeping.ts';
import type { Handlers } from './context.ts';

export const sweepHandlers: Handlers<'sweeps'> = {
  'sweeps.list': (_, { workspace }) => workspace.sweeps.list(),
  'sweeps.get': ({ id }, { workspace }) => workspace.sweeps.get(id),

  async 'sweeps.start'({ revisionId, plan, settings }, { workspace, jobs, task }) {
    const revision = workspace.models.get(revisionId);
    const { posed } = poseSweep(revision.model, plan, settings);
    // The window needs the progress alone, and no more of it than it can draw.
    let shownPercent = -1;
    const id = await solveAsSweep(
      revision,
      { plan, settings, posed },
      {
        workspace,
        jobs,
        task: {
          signal: task.signal,
          onUpdate({ stage, fraction }) {
            const percent = Math.floor(100 * (fraction ?? 0));
            if (percent > shownPercent) task.onUpdate?.({ stage, fraction });
            shownPercent = percent;
          },
        },
      },
    );
    return workspace.sweeps.get(id);
  },
};
