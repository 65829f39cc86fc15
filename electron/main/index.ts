// The main process: starts the backend and its window, and closes them in order.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, dialog, session } from 'electron';
import { messageOf } from '#shared/support/errors.ts';
import { Backend } from '../backend/backend.ts';
import type { Host } from '../backend/host.ts';
import { recentWorkspaces } from '../backend/workspace/recent.ts';
import { WORKSPACE_EXTENSION } from '../backend/workspace/workspace.ts';
import { askForAnotherWorkspace } from './dialogs.ts';
import { answerWindow } from './ipc.ts';
import { setMenu } from './menu.ts';
import { registerScheme, serveScheme } from './scheme.ts';
import { confineApp, confineSession } from './security.ts';
import { startUtilityProcess } from './utility-process.ts';
import { AppWindow } from './window.ts';

const window = new AppWindow();
let started = false;
/** The workspace that the app was asked to open before it had started. */
let wanted = workspaceAmong(process.argv, process.cwd());

if (process.env.CHOICEWRIGHT_DATA) app.setPath('userData', resolve(process.env.CHOICEWRIGHT_DATA));

// A second instance's own `argv` is passed on, since Chromium reorders the one that it reports.
if (app.requestSingleInstanceLock({ path: wanted ?? null })) {
  confineApp();
  registerScheme();
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringUp(path);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    bringUp((data as { path: string | null } | null)?.path ?? undefined);
  });
  app.on('activate', () => bringUp());
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  // Awaited at the top of an ES module, this would never resolve.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Choicewright could not start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}

async function start(): Promise<void> {
  confineSession(session.defaultSession);
  serveScheme();
  const host = { startJobProcess: startUtilityProcess, dataFolder: app.getPath('userData') };
  const backend = await openBackend(host, wanted ?? recentWorkspaces(host.dataFolder).at(0));
  if (!backend) return app.quit();

  const refreshMenu = (): void =>
    setMenu(backend.describeWorkspace().recent, (command) => window.command(command));
  refreshMenu();
  answerWindow(window, backend, refreshMenu);
  app.once('will-quit', (event) => {
    // Unfinished work is stored and the job processes end before the app does.
    event.preventDefault();
    void backend.close().finally(() => app.exit());
  });
  started = true;
  window.show();
}

/** A workspace that does not open must not lock the user out. Null if they would rather quit. */
async function openBackend(host: Host, path: string | undefined): Promise<Backend | null> {
  try {
    return new Backend(host, path);
  } catch (error) {
    const another = await askForAnotherWorkspace(messageOf(error));
    return another ? openBackend(host, another) : null;
  }
}

function bringUp(path?: string): void {
  if (!started) wanted = path ?? wanted;
  else if (path) window.command({ name: 'switch-workspace', path });
  else window.show();
}

function workspaceAmong(words: string[], folder: string): string | undefined {
  return words
    .filter((word) => word.toLowerCase().endsWith(WORKSPACE_EXTENSION))
    .map((word) => resolve(folder, word))
    .find((path) => existsSync(path));
}
