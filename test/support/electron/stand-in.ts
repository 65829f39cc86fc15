// A stand-in for the `electron` module of the main process. Each part satisfies Electron's own
// type, and refuses what Electron refuses, such as a call on the wrong side of 'ready'.
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import type * as Electron from 'electron';
import { vi } from 'vitest';
import { eventThatCanBePrevented, StandInWindow, type Surroundings } from './browser-window.ts';
import { createDialogs } from './dialogs.ts';
import { StandInProcess } from './utility-process.ts';

export function createStandIn({ userData = '', hasLock = true, args = [] as string[] }) {
  const ready = Promise.withResolvers<undefined>();
  const exited = Promise.withResolvers<number>();
  let isReady = false;
  let quitting = false;
  const need = (readiness: boolean, name: string) => {
    if (isReady !== readiness)
      throw new Error(`${name} only ${readiness ? 'after' : 'before'} ready`);
  };

  const state = {
    windows: [] as StandInWindow[],
    processes: [] as StandInProcess[],
    get jobs() {
      return this.processes.filter(({ serviceName }) => serviceName === 'Choicewright job');
    },
    /** As on Linux, where About shows only what it was given. */
    about: {} as Electron.AboutPanelOptionsOptions,
    switches: new Map<string, string | undefined>(),
    schemes: [] as Electron.CustomScheme[],
    menu: [] as Electron.MenuItemConstructorOptions[],
    lockData: undefined as unknown,
  };
  const protocols = new Map<string, (request: Request) => Response | Promise<Response>>();
  const handlers = new Map<string, Parameters<Electron.IpcMain['handle']>[1]>();

  const app = Object.assign(new EventEmitter(), {
    commandLine: {
      appendSwitch(name, value) {
        need(false, 'appendSwitch');
        state.switches.set(name, value);
      },
      hasSwitch: (name) => state.switches.has(name) || args.includes(`--${name}`),
    } satisfies Partial<Electron.CommandLine>,
    ...({
      isPackaged: true,
      whenReady: () => ready.promise,
      getPath: (name) => (name === 'userData' ? userData : join(userData, name)),
      setAboutPanelOptions: (options) => void (state.about = options),
      setPath: (_, path) => void (userData = path),
      getLocaleCountryCode: () => 'GB',
      requestSingleInstanceLock: (data) => ((state.lockData = data), hasLock),
      exit: (code = 0) => exited.resolve(code),
      quit,
    } satisfies Partial<Electron.App>),
  });

  function quit() {
    if (quitting) return;
    quitting = true;
    for (const window of state.windows) window.close();
    quitting = state.windows.every((window) => window.isDestroyed());
    if (!quitting) return;
    const event = eventThatCanBePrevented();
    app.emit('will-quit', event);
    quitting = !event.defaultPrevented;
    if (quitting) exited.resolve(0);
  }

  const surroundings: Surroundings = {
    created(window) {
      need(true, 'BrowserWindow');
      state.windows.push(window);
      app.emit('web-contents-created', {}, window.contents);
      window.on('closed', () => {
        const none = state.windows.every((other) => other.isDestroyed());
        if (none && !quitting) queueMicrotask(() => app.emit('window-all-closed'));
      });
    },
    async fetch(url) {
      const handler = protocols.get(new URL(url).protocol.slice(0, -1));
      if (!handler) throw new Error('ERR_UNKNOWN_URL_SCHEME');
      return handler(new Request(url));
    },
    async invoke(channel, event, ...args) {
      const copy = structuredClone(args);
      try {
        const handler = handlers.get(channel);
        if (!handler) throw new Error(`No handler registered for '${channel}'`);
        return structuredClone(await handler(event as Electron.IpcMainInvokeEvent, ...copy));
      } catch (error) {
        return Promise.reject(new Error(`Error invoking remote method '${channel}': ${error}`));
      }
    },
  };

  const defaultSession = {
    webRequest: { onBeforeRequest: vi.fn<Electron.WebRequest['onBeforeRequest']>() },
    setPermissionRequestHandler: vi.fn<Electron.Session['setPermissionRequestHandler']>(),
    setPermissionCheckHandler: vi.fn<Electron.Session['setPermissionCheckHandler']>(),
    setSpellCheckerEnabled: vi.fn<Electron.Session['setSpellCheckerEnabled']>(),
    setSpellCheckerLanguages: vi.fn<Electron.Session['setSpellCheckerLanguages']>(),
  };

  const { dialog, user } = createDialogs(() => app.getPath('downloads'));
  const electron = {
    app,
    BrowserWindow: class extends StandInWindow {
      constructor(options: Electron.BrowserWindowConstructorOptions) {
        super(surroundings, options);
      }
    },
    dialog,
    ipcMain: {
      handle(channel, handler) {
        if (handlers.has(channel)) throw new Error(`A second handler for '${channel}'`);
        handlers.set(channel, handler);
      },
    } satisfies Partial<Electron.IpcMain>,
    Menu: {
      buildFromTemplate: (template) => template as unknown as Electron.Menu,
      setApplicationMenu: (menu) => void (state.menu = menu as unknown as typeof state.menu),
    } satisfies Partial<typeof Electron.Menu>,
    nativeTheme: { shouldUseDarkColors: false } satisfies Partial<Electron.NativeTheme>,
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        need(false, 'registerSchemesAsPrivileged');
        state.schemes = schemes;
      },
      handle(scheme, handler) {
        need(true, 'protocol.handle');
        protocols.set(scheme, handler);
      },
    } satisfies Partial<Electron.Protocol>,
    session: {
      get defaultSession() {
        need(true, 'defaultSession');
        return defaultSession;
      },
    },
    utilityProcess: {
      fork(...args: Parameters<typeof Electron.utilityProcess.fork>) {
        need(true, 'utilityProcess.fork');
        const child = new StandInProcess(...args);
        state.processes.push(child);
        return child;
      },
    },
  };

  /** Electron becomes ready only once the main module has finished loading. */
  function becomeReady() {
    isReady = true;
    ready.resolve(undefined);
  }
  const { fetch, invoke } = surroundings;
  return { electron, state, user, fetch, invoke, becomeReady, exited: exited.promise };
}
