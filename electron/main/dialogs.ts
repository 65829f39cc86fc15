import { access } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type SaveDialogOptions } from 'electron';
import { z } from 'zod';
import type { PickedPath } from '../backend/process/messages.ts';
import { remembered } from '../backend/remembered.ts';
import { withWorkspaceExtension, WORKSPACE_EXTENSION } from '../backend/workspace/names.ts';

const workspaceFilters = [
  { name: 'Choicewright workspace', extensions: [WORKSPACE_EXTENSION.slice(1)] },
];
/** Linux asks before replacing a file only if told to. */
const properties: SaveDialogOptions['properties'] = [
  'createDirectory',
  'showOverwriteConfirmation',
];

const uses = z.enum(['exports', 'workspaces']);
const lastFolders = remembered('dialog-folders.json', z.partialRecord(uses, z.string()), {});

/** Null if the user backed out. */
export function pickExportPath(
  window: BrowserWindow,
  suggestedName: string,
): Promise<string | null> {
  // The name comes from the user's data. It may not pick the folder, nor upset Windows.
  const name = suggestedName.replace(/[\\/:*?"<>|\p{Cc}]|^\.+$/gu, '-');
  const extension = extname(name).slice(1);
  const filters = extension
    ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }]
    : [];
  return fromLastFolder('exports', (folder) =>
    showSaveDialog({ defaultPath: join(folder, name), filters, properties }, window),
  );
}

export async function pickWorkspacePath(
  purpose: 'open' | 'create',
  window?: BrowserWindow,
): Promise<PickedPath | null> {
  const path = await fromLastFolder('workspaces', async (folder) => {
    if (purpose === 'create') {
      const defaultPath = join(folder, withWorkspaceExtension('Untitled'));
      return showSaveDialog({ defaultPath, filters: workspaceFilters, properties }, window);
    }
    const options = { defaultPath: folder, filters: workspaceFilters };
    const { filePaths } = await (window
      ? dialog.showOpenDialog(window, options)
      : dialog.showOpenDialog(options));
    return filePaths.at(0) ?? null;
  });
  if (path === null) return null;
  if (purpose === 'open') return { path, replace: false };
  // The dialog asked about the name as it was typed, which on Linux may lack the extension.
  const named = withWorkspaceExtension(path);
  return { path: named, replace: named === path && (await exists(path)) };
}

/** Null if the user would rather quit. */
export async function askForAnotherWorkspace(reason: string): Promise<PickedPath | null> {
  const { response } = await dialog.showMessageBox({
    type: 'error',
    message: 'The workspace could not be opened.',
    detail: reason,
    buttons: ['Open Another…', 'New Workspace…', 'Quit'],
    cancelId: 2,
  });
  const purpose = (['open', 'create'] as const).at(response);
  return purpose ? pickWorkspacePath(purpose) : null;
}

/** Left to itself, a dialog would open in Downloads every time. */
async function fromLastFolder(
  use: z.infer<typeof uses>,
  pick: (folder: string) => Promise<string | null>,
): Promise<string | null> {
  const dataFolder = app.getPath('userData');
  const folders = lastFolders.read(dataFolder);
  const last = folders[use];
  const path = await pick(last && (await exists(last)) ? last : app.getPath('documents'));
  if (path !== null) lastFolders.write(dataFolder, { ...folders, [use]: dirname(path) });
  return path;
}

async function showSaveDialog(
  options: SaveDialogOptions,
  window?: BrowserWindow,
): Promise<string | null> {
  const { canceled, filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  return canceled ? null : filePath;
}

function exists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    () => false,
  );
}
