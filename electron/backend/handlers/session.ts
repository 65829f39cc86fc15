import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { InputError } from '#shared/support/errors.ts';
import { Workspace, WORKSPACE_EXTENSION } from '../workspace/workspace.ts';
import type { Handlers } from './types.ts';

export const sessionHandlers: Handlers<'tasks' | 'workspace'> = {
  'tasks.cancel': ({ taskId }, { backend }) => backend.cancel(taskId),
  'workspace.describe': (_, { backend }) => backend.describeWorkspace(),
  'workspace.open': ({ path }, { backend, workspace }) =>
    backend.switchTo(Workspace.existing(existingPath(path, workspace))),
  'workspace.create': ({ path }, { backend, workspace }) =>
    backend.switchTo(new Workspace(unusedPath(path, workspace))),
  'workspace.saveCopy': ({ path }, { workspace }) =>
    workspace.saveCopy(unusedPath(path, workspace)),
};

/** A typed path may start with ~, and a bare name means the folder of the open workspace. */
function locate(path: string, open: Workspace): string {
  return resolve(dirname(open.path), path.replace(/^~(?=[\\/])/, homedir));
}

function withExtension(path: string): string {
  return path.endsWith(WORKSPACE_EXTENSION) ? path : path + WORKSPACE_EXTENSION;
}

function existingPath(typed: string, open: Workspace): string {
  const path = locate(typed, open);
  return existsSync(path) ? path : withExtension(path);
}

function unusedPath(typed: string, open: Workspace): string {
  const path = withExtension(locate(typed, open));
  if (existsSync(path)) {
    throw new InputError(
      'file-exists',
      `${path} exists already and was left as it was. Pick another name.`,
    );
  }
  return path;
}
