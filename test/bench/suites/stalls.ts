// The longest that Electron's main thread stands still while the workspace is busy. The built main
// process runs against the stand-in. The baseline is the same backend on the main thread itself.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { registerHooks } from 'node:module';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createClient } from '#shared/api/client.ts';
import { Backend } from '#electron/backend/backend.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { Database } from '#electron/backend/workspace/database.ts';
import { pickedFile } from '#test/support/electron/browser-window.ts';
import { createStandIn } from '#test/support/electron/stand-in.ts';
import { townModel } from '#test/support/examples.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { inOwnProcess, printTable } from '../measure.ts';

const LOCK_SECONDS = 2;
const MEGABYTES = 200;
const ROWS = 1_000_000;

async function inTheApp(userData: string) {
  const { electron, state, becomeReady, exited } = createStandIn({ userData });
  Object.assign(globalThis, { electron });
  const source = `export const { ${Object.keys(electron).join()} } = globalThis.electron;`;
  registerHooks({
    resolve: (name, context, next) =>
      name === 'electron'
        ? { url: `data:text/javascript,${source}`, shortCircuit: true }
        : next(name, context),
  });
  await import(pathToFileURL(projectPath('out/electron/main/index.js')).href);
  becomeReady();
  while (!state.windows.at(0)?.globals.choicewright) await setTimeout(5);
  const platform = state.windows[0].globals.choicewright;
  return {
    call: createClient(platform.transport),
    grant: (path: string) => platform.acceptFile(pickedFile(path)),
    close: () => (electron.app.quit(), exited),
  };
}

function onThisThread(dataFolder: string) {
  const backend = new Backend({ ...nodeHost(), dataFolder });
  return {
    call: createClient((request, onUpdate) => backend.handle(request, onUpdate)),
    grant: (path: string) => backend.grantFile(path, 'rows.csv'),
    close: () => backend.close(),
  };
}

async function longestStall(work: () => Promise<unknown>) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  // A stall is seen only between two ticks.
  await setTimeout(20);
  await work();
  await setTimeout(20);
  delays.disable();
  return Math.round(delays.max / 1e6);
}

/** Prices that never repeat keep the stored rows from shrinking to nothing. */
function manyRows() {
  const lines = ['trip,mode,chosen,price,minutes'];
  for (let row = 0; row < ROWS; row++) {
    const [trip, mode] = [Math.floor(row / 4), row % 4];
    const [price, minutes] = [Math.sin(row), Math.cos(row)].map((wave) =>
      (50 + 40 * wave).toFixed(5),
    );
    lines.push(
      `${trip},${townModel.items[mode][0] + mode},${Number(trip % 4 === mode)},${price},${minutes}`,
    );
  }
  return lines.join('\n');
}

export async function stalls(isApp: boolean, file: string) {
  const folder = scratchFolder();
  const { call, grant, close } = isApp ? await inTheApp(folder.root) : onThisThread(folder.root);
  const { path } = await call('workspace.describe', {});

  const storing = await longestStall(async () => {
    const imported = await call('datasets.import', { fileId: await grant(file) });
    if ('failure' in imported) throw new Error(imported.failure.message);
  });

  const hold = `const database = require('better-sqlite3')(process.argv[1]).exec('BEGIN EXCLUSIVE');
    console.log('locked'); setTimeout(() => database.close(), ${1000 * LOCK_SECONDS});`;
  await once(spawn(process.execPath, ['-e', hold, path], { cwd: projectPath() }).stdout, 'data');
  const locked = await longestStall(() => call('models.add', { name: 'Town', model: townModel }));

  const database = new Database(path);
  database.run(`WITH RECURSIVE places(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM places LIMIT ${MEGABYTES})
    INSERT INTO dataset_chunks SELECT 1, -n, randomblob(1000000) FROM places`);
  database.close();
  const copying = await longestStall(() => call('workspace.saveCopy', { path: 'Copy' }));
  await close();
  folder.remove();
  return [locked, copying, storing];
}

export function run() {
  const folder = scratchFolder();
  const file = folder.write('rows.csv', manyRows());
  const [app, baseline] = [true, false].map((isApp) =>
    inOwnProcess<number[]>(import.meta.url, 'stalls', isApp, file),
  );
  folder.remove();
  printTable(
    "The longest stall of Electron's main thread",
    [
      `another program holds the lock for ${LOCK_SECONDS} s`,
      `a ${MEGABYTES} MB workspace is copied`,
      'a million rows are stored',
    ].map((work, row) => ({
      while: work,
      ms: app[row],
      'ms, with SQLite on that thread': baseline[row],
      target: '100 ms',
    })),
  );
}
