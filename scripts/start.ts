// `npm start`: opens the app in Electron or, where that cannot be, serves it to a browser.
import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const PATIENCE_MILLISECONDS = 3000;
const DOWNLOAD_MILLISECONDS = 5 * 60_000;
/** A failure as early as this is a missing library or a forbidden sandbox, not a crash in use. */
const START_MILLISECONDS = 10_000;

const root = join(import.meta.dirname, '..');
const require = createRequire(import.meta.url);
const words = process.argv.slice(2);

const obstacle = await openInElectron();
if (obstacle) {
  console.error(`Electron ${obstacle}, so Choicewright is served to your browser instead.`);
  process.argv.splice(2, 0, 'serve');
  await import(pathToFileURL(join(root, 'out/electron/cli/launcher.js')).href);
}

/** Says what stood in the way, if anything did. */
async function openInElectron(): Promise<string | null> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) {
    return 'cannot be used here (there is no display)';
  }
  if (!(await download())) return 'could not be downloaded';

  const startedAt = Date.now();
  // An editor's terminal may set ELECTRON_RUN_AS_NODE, and then no window would open.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const code = await run(require('electron') as string, [root, ...words], {
    stdio: 'inherit',
    env,
  });
  if (code !== 0 && Date.now() - startedAt < START_MILLISECONDS) return 'did not start';
  process.exitCode = code;
  return null;
}

/** Electron's installer ends at once if it has nothing to do. */
async function download(): Promise<boolean> {
  const note = setTimeout(() => console.error('Downloading Electron…'), PATIENCE_MILLISECONDS);
  const installer = require.resolve('electron/install.js');
  const options = { stdio: 'ignore', timeout: DOWNLOAD_MILLISECONDS } as const;
  const code = await run(process.execPath, [installer], options);
  clearTimeout(note);
  return code === 0;
}

/** Gives the exit code. If we are told to stop, so is the program, and nothing is tried after it. */
async function run(program: string, args: string[], options: SpawnOptions): Promise<number> {
  const child = spawn(program, args, options);
  const stop = (): void => void child.once('exit', () => process.exit()).kill();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const [code] = (await once(child, 'close').catch(() => [1])) as [number | null];
  process.off('SIGINT', stop).off('SIGTERM', stop);
  return code ?? 1;
}
