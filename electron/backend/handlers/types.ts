import type { MethodName, OutputOf, PartialOf, ValidInputOf } from '#shared/api/methods.ts';
import type { WorkspaceInfo } from '#shared/api/records.ts';
import type { Context } from '../context.ts';
import type { Host } from '../host.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface GrantedFile {
  path: string;
  name: string;
}

/** What a handler may ask of the backend that called it. */
export interface Session {
  readonly host: Host;
  cancel(taskId: string): void;
  grantedFile(fileId: string): GrantedFile;
  takeLeaveToReplace(path: string): boolean;
  describeWorkspace(): WorkspaceInfo;
  switchTo(workspace: Workspace): Promise<WorkspaceInfo>;
}

/** A handler for each method whose name starts with `Group`. */
export type Handlers<Group extends string = string> = {
  [Name in Extract<MethodName, `${Group}.${string}`>]: (
    input: ValidInputOf<Name>,
    context: Context<PartialOf<Name>> & { backend: Session },
  ) => OutputOf<Name> | Promise<OutputOf<Name>>;
};
