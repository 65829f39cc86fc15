// Runs the main process and the preload, as built, against the stand-in.
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { createClient } from '#shared/api/client.ts';
import type { Platform } from '#shared/api/platform.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { createStandIn } from './stand-in.ts';

interface LaunchOptions {
  userData: string;
  hasLock?: boolean;
  args?: string[];
  /** The folder that holds `out`. */
  root?: string;
}

/** Loads the main module, which then waits for `becomeReady`. */
export async function loadMain({ args = [], root = projectPath(), ...options }: LaunchOptions) {
  const standIn = createStandIn({ ...options, args });
  vi.resetModules();
  vi.doMock('electron', () => standIn.electron);
  // Were the real module reached after all, this keeps it from starting a download.
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', options.userData);
  vi.stubEnv('CHOICEWRIGHT_DATA', undefined);
  const { argv } = process;
  process.argv = ['choicewright', ...args];
  await import(join(root, 'out/electron/main/index.js')).finally(() => (process.argv = argv));

  const quit = () => (standIn.electron.app.quit(), standIn.exited);
  onTestFinished(async () => void (await quit()));

  /** The newest window, once its page has loaded. */
  async function page() {
    const bridge = () => standIn.state.windows.at(-1)?.globals.choicewright;
    await expect.poll(bridge, { timeout: 60_000, interval: 5 }).toBeDefined();
    const platform = bridge() as Required<Platform<File>>;
    const window = standIn.state.windows[standIn.state.windows.length - 1];
    return { window, platform, call: createClient(platform.transport) };
  }
  return { ...standIn, quit, page };
}

export async function launchApp(options: LaunchOptions) {
  const main = await loadMain(options);
  main.becomeReady();
  return { ...main, ...(await main.page()) };
}
