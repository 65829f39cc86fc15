// Installs the last commit as a user would: outside the checkout, on the machine's own Node.
import { copyFileSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '#shared/api/client.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { createHttpPlatform } from '#renderer/platform/http.ts';
import { startProgram } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { sampleFile } from '#test/support/main-job.ts';
import { startServe } from '#test/support/serve.ts';

beforeEach(() => {
  const path = process.env.PATH.split(delimiter).filter((part) => !part.includes('node_modules'));
  vi.stubEnv('PATH', path.join(delimiter));
  for (const name of Object.keys(process.env)) {
    if (/^(npm_(?!config_(registry|cache|userconfig)$)|NODE$|NODE_ENV$)/.test(name))
      vi.stubEnv(name, undefined);
  }
  // No download can come of this address, so the optional tfjs-node drops out at once.
  vi.stubEnv('TFJS_NODE_CDN_STORAGE', 'none:/');
  return () => vi.unstubAllEnvs();
});

async function run(cwd, program, ...args) {
  const { code, stdout, stderr } = await startProgram(program, args, { cwd }).ended;
  expect(code, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function cloneInto(folder) {
  await run(folder.root, 'git', 'clone', '--quiet', projectPath(), 'clone');
  return folder.path('clone');
}

async function useLibrary(home) {
  copyFileSync(sampleFile, join(home, 'trips.csv'));
  for (const name of ['user-script.mjs', 'user-types.mts'])
    copyFileSync(projectPath('test/electron/library', name), join(home, name));
  const { advice } = JSON.parse(await run(home, 'node', 'user-script.mjs'));
  expect(advice.status).toBe('optimal');

  const compiler = projectPath('node_modules/typescript/bin/tsc');
  const strictly = '--noEmit --strict --module nodenext --target es2022'.split(' ');
  await run(home, 'node', compiler, ...strictly, 'user-types.mts');
}

async function installAndUse(folder, source) {
  const home = folder.path('my project');
  mkdirSync(home);
  folder.write('my project/package.json', '{ "private": true }');
  await run(home, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);

  await useLibrary(home);

  const command = folder.path('my project/node_modules/.bin/choicewright');
  const workspace = folder.path('Survey.choicewright');
  const jsonOf = async (...args) =>
    JSON.parse(await run(home, command, ...args, '--workspace', workspace, '--json'));
  const fit = (kind) =>
    jsonOf('fit', sampleFile, '--segment-by', 'home', '--model', kind, '--out', `${kind}.json`);
  const optimize = (kind, solver) =>
    jsonOf(
      'optimize',
      `${kind}.json`,
      '--base',
      'Car,Bus',
      '--objective',
      'agreement',
      '--solver',
      solver,
      '--time-limit',
      '600',
    );

  expect(await fit('cdm')).toMatchObject({ converged: true });
  expect(await optimize('cdm', 'exact')).toMatchObject({ status: 'optimal' });
  await fit('mnl');
  const { value } = await optimize('mnl', 'exhaustive');
  expect((await optimize('mnl', 'miblp')).value).toBeCloseTo(value, 4);

  const serve = await startServe({ command: [command], workspace });
  onTestFinished(async () => void (await serve.stop()));
  const script = /src="([^"]+\.js)"/.exec(await (await fetch(serve.url)).text())[1];
  expect((await fetch(new URL(script, serve.url))).status).toBe(200);
  const call = createClient(createHttpPlatform(serve.url).transport);
  expect((await call('runs.list', {})).total).toBe(3);
  expect((await call('samples.open', { sampleId: 'commuters' })).model.segmentCount).toBe(2);
  expect(await serve.stop()).toBe(0);
}

test('the tarball of a fresh clone gives a typed library, and a command that fits, optimises and serves', async () => {
  const folder = tempFolder();
  const packed = await run(await cloneInto(folder), 'npm', 'pack', '--json', '--prefer-offline');
  const [{ filename, files }] = Object.values(JSON.parse(packed));
  const topNames = new Set(files.map(({ path }) => path.split('/')[0]));
  expect(['LICENSE', 'README.md', 'docs', 'out', 'package.json', 'resources']).toEqual(
    expect.arrayContaining([...topNames]),
  );
  await installAndUse(folder, folder.path(`clone/${filename}`));
});

test('a git URL gives a typed library, and a command that fits, optimises and serves', async () => {
  const folder = tempFolder();
  await installAndUse(folder, `git+${pathToFileURL(await cloneInto(folder))}`);
});
