import type { Task } from '#shared/api/protocol.ts';
import type { JobQueue } from './jobs/queue.ts';
import type { Workspace } from './workspace/workspace.ts';

/** What a piece of stored work needs, from the window or from the command line. */
export interface Context<Partial = never> {
  workspace: Workspace;
  jobs: JobQueue;
  task: Task<Partial>;
}
