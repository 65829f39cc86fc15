// `npm start`, in a project where Electron, its installer and `serve` are mocks.
import { cpSync, mkdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { startProgram } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';

function start({ installer = '', electron = '', display = ':mock' }) {
  const folder = tempFolder();
  for (const name of ['node_modules/electron', 'out/electron/cli']) {
    mkdirSync(folder.path(name), { recursive: true });
  }
  cpSync(projectPath('scripts/start.ts'), folder.path('scripts/start.ts'));
  folder.write('package.json', '{ "type": "module", "main": "app.js" }');
  folder.write('app.js', electron);
  folder.write('node_modules/electron/install.js', installer);
  folder.write('node_modules/electron/index.js', 'module.exports = process.execPath;');
  folder.write('out/electron/cli/launcher.js', `console.log(process.argv.slice(2).join(' '));`);
  vi.stubEnv('DISPLAY', display);
  vi.stubEnv('WAYLAND_DISPLAY', undefined);
  vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  return startProgram(process.execPath, [folder.path('scripts/start.ts'), '--port', '8000']);
}

/** The note that a slow download adds depends on the machine's speed. */
const linesOf = (stderr) => stderr.split('\n').filter((line) => /^(?!Downloading)./.test(line));

test('opens the app in Electron', async () => {
  const electron = `console.log('window', process.env.ELECTRON_RUN_AS_NODE);`;
  const { code, stdout, stderr } = await start({ electron }).ended;
  expect([code, stdout, linesOf(stderr)]).toEqual([0, 'window undefined\n', []]);
});

test.each([
  ['could not be downloaded', { installer: `throw new Error('fetch failed');` }],
  ['did not start', { electron: 'process.exit(1);' }],
  ...(process.platform === 'linux' ? [['there is no display', { display: '' }]] : []),
])('says in one line that it serves the app instead: %s', async (reason, mocks) => {
  const { stdout, stderr } = await start(mocks).ended;
  expect(linesOf(stderr)).toEqual([expect.stringContaining(reason)]);
  expect(stdout).toBe('serve --port 8000\n');
});

test('stopping it stops Electron, and serves nothing', async () => {
  const electron = `console.log('window'); setTimeout(() => console.log('orphan'), 60_000);`;
  const { child, output, ended } = start({ electron });
  await expect.poll(() => output.stdout, { timeout: 60_000 }).toBe('window\n');
  child.kill();
  expect((await ended).stdout).toBe('window\n');
});
