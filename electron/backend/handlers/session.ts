import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { InputError } from '#shared/support/errors.ts';
import { replaceDatabase } from '../workspace/format.ts';
import { withWorkspaceExtension } from '../workspace/names.ts';
import { Workspace } from '../workspace/workspace.ts';
import type { Handlers, Session } from './types.ts';

export const sessionHandlers: Handlers<'tasks' | 'workspace'> = {
  'tasks.cancel': ({ taskId }, { backend }) => backend.cancel(taskId),
  'workspace.describe': (_, { backend }) => backend.describeWorkspace(),
  'workspace.open': ({ path }, { backend, workspace }) =>
    backend.switchTo(Workspace.existing(existingPath(path, workspace))),
  'workspace.create'(input, { backend, workspace }) {
    const path = destination(input.path, workspace, backend);
    if (existsSync(path)) replaceDatabase(path);
    return backend.switchTo(new Workspace(path));
  },
  'workspace.saveCopy': ({ path }, { backend, workspace }) =>
    workspace.saveCopy(destination(path, workspace, backend)),
};

/** A typed path may start with ~, and a bare name means the folder of the open workspace. */
function locate(path: string, open: Workspace): string {
  return resolve(dirname(open.path), path.replace(/^~(?=[\\/])/, homedir));
}

function existingPath(typed: string, open: Workspace): string {
  const path = locate(typed, open);
  return existsSync(path) ? path : withWorkspaceExtension(path);
}

function destination(typed: string, open: Workspace, backend: Session): string {
  const path = withWorkspaceExtension(locate(typed, open));
  const mayReplace = backend.takeLeaveToReplace(path);
  if (!existsSync(path)) return path;
  if (mayReplace && !isSameFile(path, open.path)) return path;
  const obstacle = mayReplace ? 'is the workspace that is open,' : 'exists already';
  throw new InputError(
    'file-exists',
    `${path} ${obstacle} and was left as it was. Pick another name.`,
  );
}

function isSameFile(path: string, other: string): boolean {
  return existsSync(other) && realpathSync.native(path) === realpathSync.native(other);
}
