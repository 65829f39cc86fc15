import { BrowserWindow, dialog, nativeTheme, type IpcMainInvokeEvent } from 'electron';
import type { Command } from '#shared/api/platform.ts';
import { projectPath } from '../backend/paths.ts';
import { channels } from '../preload/channels.ts';
import { isWindowAddress, WINDOW_ADDRESS } from './scheme.ts';
import { confinedPage } from './security.ts';

/** The app's one window. On macOS it can be closed and opened again while the app runs. */
export class AppWindow {
  private window: BrowserWindow | null = null;
  /** What waits for the page to listen. Null once it does. */
  private waiting: ((window: BrowserWindow) => void)[] | null = [];

  show(): void {
    if (!this.window) return this.create();
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  command(command: Command): void {
    this.whenListening((window) => void deliver(window, command).catch(() => {}));
  }

  /** Runs a script in the page, once the page's own code has started. */
  evaluate(script: string): Promise<unknown> {
    return new Promise((resolve) => {
      this.whenListening(({ webContents }) => resolve(webContents.executeJavaScript(script)));
    });
  }

  pageIsListening(): void {
    const actions = this.waiting ?? [];
    this.waiting = null;
    for (const action of actions) this.whenListening(action);
  }

  /** The window, if a message came from our own page in its top frame. */
  senderOf({ sender, senderFrame }: IpcMainInvokeEvent): BrowserWindow | null {
    const ours = sender === this.window?.webContents && senderFrame?.parent === null;
    return ours && isWindowAddress(senderFrame.url) ? this.window : null;
  }

  private whenListening(action: (window: BrowserWindow) => void): void {
    this.show();
    if (this.waiting) this.waiting.push(action);
    else if (this.window) action(this.window);
  }

  private create(): void {
    const window = new BrowserWindow({
      name: 'main',
      windowStatePersistence: true,
      title: 'Choicewright',
      icon: projectPath('resources/icons/icon.png'),
      width: 1360,
      height: 860,
      minWidth: 960,
      minHeight: 600,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#13161c' : '#f4f5f8',
      webPreferences: { ...confinedPage, preload: projectPath('out/preload/index.cjs') },
    });
    this.window = window;
    window.on('closed', () => {
      this.window = null;
      this.waiting = [];
    });
    window.webContents.on('render-process-gone', (_, { reason }) => {
      if (reason === 'clean-exit') return;
      this.waiting = [];
      void offerReload(window, reason);
    });
    // Left unanswered, a page with unsaved edits would keep its window open without a word.
    window.webContents.on('will-prevent-unload', (event) => {
      if (mayDiscardEdits(window)) event.preventDefault();
    });
    // Loading fails only if the window is closed first or its page crashes, and both are handled.
    window.loadURL(WINDOW_ADDRESS).catch(() => {});
  }
}

/** Fails only if the window closes meanwhile. */
async function deliver({ webContents }: BrowserWindow, command: Command): Promise<void> {
  // A page may open a file picker only after a gesture, and a click in a menu is none to Chromium.
  const asUserGesture = true;
  await webContents.executeJavaScript('undefined', asUserGesture);
  webContents.send(channels.command, command);
}

function mayDiscardEdits(window: BrowserWindow): boolean {
  const response = dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'Discard your unsaved edits?',
    buttons: ['Keep Editing', 'Discard'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

async function offerReload(window: BrowserWindow, reason: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window stopped working (${reason}).`,
    detail: 'Finished work is saved, and work in progress goes on.',
    buttons: ['Reload', 'Close'],
    cancelId: 1,
  });
  if (window.isDestroyed()) return;
  if (response === 0) window.webContents.reload();
  else window.close();
}
