import type { MethodName, OutputOf, PartialOf, ValidInputOf } from '#shared/api/methods.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Backend } from '../backend.ts';
import type { JobQueue } from '../jobs/queue.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** What a piece of stored work needs, from the window or from the command line. */
export interface Context<Partial = never> {
  workspace: Workspace;
  jobs: JobQueue;
  task: Task<Partial>;
}

/** A handler for each method whose name starts with `Group`. */
export type Handlers<Group extends string = string> = {
  [Name in Extract<MethodName, `${Group}.${string}`>]: (
    input: ValidInputOf<Name>,
    context: Context<PartialOf<Name>> & { backend: Backend },
  ) => OutputOf<Name> | Promise<OutputOf<Name>>;
};
