// The built launcher, told that it is on Node 20, in front of a command line that only reports.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { startProgram } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';

const oldNode = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'20.0.0'})`;

function launch(commandLine, { args = [], withNode = true } = {}) {
  const folder = tempFolder();
  cpSync(projectPath('out/electron'), folder.path('out'), { recursive: true });
  folder.write('package.json', '{ "type": "module" }');
  folder.write('out/cli/index.js', commandLine);
  mkdirSync(folder.path('node_modules'));
  if (withNode) {
    symlinkSync(projectPath('node_modules/node'), folder.path('node_modules/node'), 'junction');
  }
  const launcher = folder.path('out/cli/launcher.js');
  const program = startProgram(process.execPath, ['--import', oldNode, launcher, ...args]);
  const started = expect.poll(() => program.output.stdout, { timeout: 60_000, interval: 10 });
  return { ...program, started: () => started.not.toBe('') };
}

test('hands the arguments to the packaged Node, and gives back its exit code', async () => {
  const report = `console.log(JSON.stringify([parseInt(process.versions.node), ...process.argv.slice(2)]));`;
  const { ended } = launch(`${report} process.exitCode = 2;`, { args: ['a b', '$HOME', ''] });
  expect(await ended).toEqual({ code: 2, stdout: '[24,"a b","$HOME",""]\n', stderr: '' });
});

test('loads nothing and says what to do where the packaged Node is missing', async () => {
  const { code, stdout, stderr } = await launch('console.log(1)', { withNode: false }).ended;
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain('needs Node 24 and this is Node 20.0.0');
});

describe.skipIf(process.platform === 'win32')('signals', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('passes on %s', async (signal) => {
    const { child, started, ended } = launch(
      `process.on('${signal}', () => process.exit(7)); setInterval(() => {}, 1000); console.log(1);`,
    );
    await started();
    child.kill(signal);
    expect((await ended).code).toBe(7);
  });

  test('ends by the signal that ended the command', async () => {
    const { child, ended } = launch(
      `process.kill(process.pid, 'SIGTERM'); setInterval(() => {}, 1000);`,
    );
    await ended;
    expect(child.signalCode).toBe('SIGTERM');
  });

  test('leaves no orphan when it is killed, however busy the command is', async () => {
    const { child, started, ended } = launch(
      `console.log('busy'); for (const end = Date.now() + 60_000; Date.now() < end; ); console.log('orphan');`,
    );
    await started();
    child.kill('SIGKILL');
    // The output closes only once every process that holds it has gone.
    expect((await ended).stdout).toBe('busy\n');
  });
});
