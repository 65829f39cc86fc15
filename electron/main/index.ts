// The main process: starts the backend and its window, and closes them in order.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { app, dialog, session } from 'electron';
import { messageOf } from '#shared/support/errors.ts';
import { VERSION, projectPath } from '../backend/paths.ts';
import { WORKSPACE_EXTENSION } from '../backend/workspace/names.ts';
import { AppBackend } from './app-backend.ts';
import { askForAnotherWorkspace } from './dialogs.ts';
import { runDoctor } from './doctor.ts';
import { answerWindow } from './ipc.ts';
import { setMenu } from './menu.ts';
import { registerScheme, serveScheme } from './scheme.ts';
import { confineApp, confineSession, isSandboxed } from './security.ts';
import { AppWindow } from './window.ts';

const window = new AppWindow();
let started = false;
/** The workspace that the app was asked to open before it had started. */
let wanted = workspaceAmong(process.argv, process.cwd());

if (process.env.CHOICEWRIGHT_DATA) app.setPath('userData', resolve(process.env.CHOICEWRIGHT_DATA));

if (process.argv.includes('--doctor')) runDoctor();
// A second instance's own `argv` is passed on, since Chromium reorders the one that it reports.
else if (app.requestSingleInstanceLock({ path: wanted ?? null })) launch();
else app.quit();

function launch(): void {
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
}

function start(): void {
  confineSession(session.defaultSession);
  serveScheme();
  // Linux has no bundle to read these from.
  app.setAboutPanelOptions({
    applicationName: 'Choicewright',
    applicationVersion: VERSION,
    copyright: 'The Choicewright authors. MIT licence.',
    iconPath: projectPath('resources/icons/icon.png'),
  });

  const workspace = wanted === undefined ? undefined : { path: wanted, replace: false };
  const opening = { dataFolder: app.getPath('userData'), sandboxed: isSandboxed(), workspace };
  const backend = new AppBackend(opening, async (reason) => {
    const another = await askForAnotherWorkspace(reason);
    if (!another) app.quit();
    return another;
  });
  const showMenu = (recent: string[]): void =>
    setMenu(recent, (command) => window.command(command));
  // If this fails, the menu keeps the list that it has.
  const refreshMenu = (): Promise<void> => backend.recentWorkspaces().then(showMenu, () => {});
  showMenu([]);
  void refreshMenu();
  answerWindow(window, backend.ask, refreshMenu);
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backend.close().finally(() => app.exit());
  });
  started = true;
  window.show();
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
