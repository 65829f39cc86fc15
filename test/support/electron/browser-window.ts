// A window with no pixels: it fetches its page, and runs its preload as a sandboxed renderer would.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import type * as Electron from 'electron';

/** What a window needs from the rest of the stand-in. */
export interface Surroundings {
  created(window: StandInWindow): void;
  fetch(url: string): Promise<Response>;
  invoke(channel: string, event: object, ...args: unknown[]): Promise<unknown>;
}

const filePaths = new WeakMap<File, string>();

/** A File as a drop or a file input gives it. */
export function pickedFile(path: string) {
  const file = new File([], path);
  filePaths.set(file, path);
  return file;
}

export function eventThatCanBePrevented() {
  const event = {
    defaultPrevented: false,
    preventDefault: () => void (event.defaultPrevented = true),
  };
  return event satisfies Electron.Event;
}

type Used = Pick<
  Electron.BrowserWindow,
  'loadURL' | 'close' | 'destroy' | 'isDestroyed' | 'focus' | 'isMinimized' | 'restore'
>;

export class StandInWindow extends EventEmitter implements Used {
  readonly options: Electron.BrowserWindowConstructorOptions;
  /** What the preload has exposed to the page. */
  globals: Record<string, unknown> = {};
  page = { url: '', status: 0, headers: new Headers(), html: '' };
  openHandler?: Parameters<Electron.WebContents['setWindowOpenHandler']>[0];
  focused = false;
  hadUserGesture = false;
  /** The page cancels `beforeunload`. */
  hasUnsavedEdits = false;
  private destroyed = false;
  private renderer = new EventEmitter();
  private readonly surroundings: Surroundings;

  readonly contents = Object.assign(new EventEmitter(), {
    isDestroyed: (): boolean => this.destroyed,
    reload: (): void => void this.loadURL(this.page.url),
    setWindowOpenHandler: (handler): void => void (this.openHandler = handler),
    send: (channel, ...args): void => {
      if (this.destroyed) throw new TypeError('Object has been destroyed');
      const copy = structuredClone(args);
      queueMicrotask(() => this.renderer.emit(channel, {}, ...copy));
    },
    executeJavaScript: async (script, gesture): Promise<unknown> => {
      this.hadUserGesture ||= !!gesture;
      const run = new Function(...Object.keys(this.globals), `return ${script}`);
      return structuredClone(await run(...Object.values(this.globals)));
    },
    printToPDF: async (options): Promise<Buffer> => {
      if (!options) throw new TypeError('printToPDF needs its options');
      return Buffer.from(`%PDF ${this.page.html}`);
    },
  } satisfies Partial<Electron.WebContents>);

  constructor(surroundings: Surroundings, options: Electron.BrowserWindowConstructorOptions) {
    super();
    this.surroundings = surroundings;
    this.options = options;
    surroundings.created(this);
  }

  get webContents() {
    if (this.destroyed) throw new TypeError('Object has been destroyed');
    return this.contents;
  }

  async loadURL(url: string) {
    const response = await this.surroundings.fetch(url);
    const { status, headers } = response;
    this.page = { url, status, headers, html: await response.text() };
    this.renderer = new EventEmitter();
    const preload = this.options.webPreferences?.preload;
    if (preload) this.runPreload(preload);
    this.emit('loaded');
  }

  isDestroyed = () => this.destroyed;
  isMinimized = () => false;
  restore() {}
  focus = () => void (this.focused = true);

  close() {
    const event = eventThatCanBePrevented();
    if (this.hasUnsavedEdits) this.contents.emit('will-prevent-unload', event);
    if (!this.hasUnsavedEdits || event.defaultPrevented) this.destroy();
  }

  destroy() {
    if (this.destroyed) return;
    this.destroyed = true;
    this.emit('closed');
  }

  /** In the sandbox a preload is a plain script that can require nothing but part of Electron. */
  private runPreload(path: string) {
    const event = { sender: this.contents, senderFrame: { url: this.page.url, parent: null } };
    const electron = {
      ipcRenderer: Object.assign(this.renderer, {
        invoke: (channel, ...args) => this.surroundings.invoke(channel, event, ...args),
      } satisfies Partial<Electron.IpcRenderer>),
      contextBridge: {
        exposeInMainWorld: (name, api) => void (this.globals[name] = acrossBridge(api)),
      } satisfies Partial<Electron.ContextBridge>,
      webUtils: {
        getPathForFile: (file) => filePaths.get(file) ?? '',
      } satisfies Partial<Electron.WebUtils>,
    };
    new Function('require', readFileSync(path, 'utf8'))((name: string) => {
      if (name !== 'electron') throw new Error(`module not found: ${name}`);
      return electron;
    });
  }
}

/** Functions and files cross as they are, other values as copies, and an error as its message. */
function acrossBridge(api: Record<string, (...args: unknown[]) => unknown>) {
  const cross = (value: unknown) =>
    typeof value === 'function' || value instanceof File ? value : structuredClone(value);
  const entries = Object.entries(api).map(([name, method]) => [
    name,
    (...args: unknown[]) => {
      const result = method(...args.map(cross));
      if (!(result instanceof Promise)) return cross(result);
      return result.then(cross, ({ message }) => Promise.reject(new Error(message)));
    },
  ]);
  return Object.fromEntries(entries);
}
