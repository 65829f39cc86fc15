// SQLite is loaded only by a command that was given a workspace.
import { existsSync } from 'node:fs';
import { checkWritable } from '#electron/backend/files.ts';
import type { Workspace } from '#electron/backend/workspace/workspace.ts';

/** With `create`, the work is taken to write. */
export async function withWorkspace<Value>(
  path: string,
  { create }: { create: boolean },
  work: (workspace: Workspace) => Value | Promise<Value>,
): Promise<Value> {
  const { Workspace } = await import('#electron/backend/workspace/workspace.ts');
  if (create) checkWritable(path);
  const workspace = create ? new Workspace(path) : Workspace.existing(path);
  try {
    return await work(workspace);
  } finally {
    workspace.close();
  }
}

/** Refuses a workspace that will not take the work, before the work is done. Creates nothing. */
export async function checkWorkspace(path: string): Promise<void> {
  checkWritable(path);
  if (existsSync(path)) await withWorkspace(path, { create: false }, () => {});
}
