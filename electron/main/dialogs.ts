import { extname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { writeFileWhole } from '../backend/files.ts';
import { WORKSPACE_EXTENSION } from '../backend/workspace/workspace.ts';

const workspaceFilters = [
  { name: 'Choicewright workspace', extensions: [WORKSPACE_EXTENSION.slice(1)] },
];

/** False if the user backed out, and then the contents are never made. */
export async function saveAs(
  window: BrowserWindow,
  suggestedName: string,
  makeContents: () => Uint8Array | Promise<Uint8Array>,
): Promise<boolean> {
  // The name comes from the user's data. It may not pick the folder, nor upset Windows.
  const defaultPath = suggestedName.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-');
  const extension = extname(defaultPath).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath,
    filters: extension
      ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }]
      : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (!canceled) writeFileWhole(filePath, await makeContents());
  return !canceled;
}

/** There is no window yet while the app starts. */
export async function pickWorkspacePath(
  purpose: 'open' | 'create',
  window?: BrowserWindow,
): Promise<string | null> {
  if (purpose === 'open') {
    const options = { filters: workspaceFilters };
    const { filePaths } = await (window
      ? dialog.showOpenDialog(window, options)
      : dialog.showOpenDialog(options));
    return filePaths.at(0) ?? null;
  }
  const options = { filters: workspaceFilters, defaultPath: `Untitled${WORKSPACE_EXTENSION}` };
  const { canceled, filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  return canceled ? null : filePath;
}

export async function askForAnotherWorkspace(reason: string): Promise<string | null> {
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
