// scripts/install.js, in a project whose npm is a mock with Windows's habit: it cannot delete a
// program that is running.
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { tempFolder } from '#test/support/folders.ts';

function install({ onProjectsNode = true, version = process.versions.node, platform = 'linux' }) {
  const folder = tempFolder();
  for (const name of ['bin', 'node_modules']) mkdirSync(folder.path(name));
  folder.write(
    'package-lock.json',
    JSON.stringify({ packages: { 'node_modules/node': { version } } }),
  );
  const refusal = onProjectsNode ? '[ "$1" != ci ] || { echo EPERM >&2; exit 1; }' : '';
  chmodSync(folder.write('bin/npm', `#!/bin/sh\necho "$@" >> calls\n${refusal}`), 0o755);
  const execPath = folder.path(onProjectsNode ? 'node_modules/node/bin/node' : 'bin/node');
  const disguise = folder.write(
    'disguise.cjs',
    `process.execPath = ${JSON.stringify(execPath)};
     Object.defineProperty(process, 'platform', { value: '${platform}' });`,
  );
  const env = { PATH: folder.path('bin') + delimiter + process.env.PATH };
  const words = ['--require', disguise, projectPath('scripts/install.js')];
  const run = () => spawnSync(process.execPath, words, { cwd: folder.root, env, encoding: 'utf8' });
  const calls = () =>
    existsSync(folder.path('calls')) ? readFileSync(folder.path('calls'), 'utf8') : '';
  return { ...run(), run, calls };
}

describe.skipIf(process.platform === 'win32')('the install script', () => {
  test("installs from scratch on the machine's Node, and only once", () => {
    const { status, run, calls } = install({ onProjectsNode: false });
    expect([status, run().status]).toEqual([0, 0]);
    expect(calls()).toMatch(/^ci .*\n$/);
  });

  test('does not delete the Node that it runs on', () => {
    const { status, calls } = install({});
    expect([status, calls()]).toEqual([0, expect.stringMatching(/^install --no-save /)]);
  });

  test('on Windows, touches nothing and says what to do if that Node must be replaced', () => {
    const { status, stderr, calls } = install({ version: '99.0.0', platform: 'win32' });
    expect([status, calls()]).toEqual([1, '']);
    expect(stderr).toContain('Run `npm ci` first');
  });
});
