// The system's dialogs, and a user who answers them.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import type * as Electron from 'electron';
import { vi } from 'vitest';

export function createDialogs(downloads: () => string) {
  const user = {
    /** A path, or a name in the folder where the dialog opens. Null backs out. */
    types: null as string | null,
    agreesToReplace: true,
    askedToReplace: [] as string[],
    foldersShown: [] as string[],
  };

  /** Since Electron 43 a dialog that is given no folder opens in Downloads. */
  function pick(folder: string | undefined) {
    const shown = folder && isAbsolute(folder) ? folder : downloads();
    user.foldersShown.push(shown);
    return user.types === null ? null : resolve(shown, user.types);
  }

  const dialog = {
    showOpenDialog: vi.fn(async (...args: unknown[]): Promise<Electron.OpenDialogReturnValue> => {
      const path = pick((args.at(-1) as Electron.OpenDialogOptions).defaultPath);
      return { canceled: path === null, filePaths: path === null ? [] : [path] };
    }),
    // As on Linux, it adds no extension, and asks "Replace?" only if it is told to.
    showSaveDialog: vi.fn(async (...args: unknown[]): Promise<Electron.SaveDialogReturnValue> => {
      const { defaultPath, properties } = args.at(-1) as Electron.SaveDialogOptions;
      let path = pick(defaultPath && dirname(defaultPath));
      if (path && existsSync(path) && properties?.includes('showOverwriteConfirmation')) {
        user.askedToReplace.push(path);
        if (!user.agreesToReplace) path = null;
      }
      return { canceled: path === null, filePath: path ?? '' };
    }),
    // For these, a test says how the user answers.
    showMessageBox: vi.fn<Electron.Dialog['showMessageBox']>(),
    showMessageBoxSync: vi.fn<Electron.Dialog['showMessageBoxSync']>(),
    showErrorBox: vi.fn<Electron.Dialog['showErrorBox']>(),
  };
  return { dialog, user };
}
