// Builds tfjs-node against conda-forge's libtensorflow, for where its own download is out of reach.
// It is kept in the user's cache folder, and built once. Prints the value for CHOICEWRIGHT_TFJS_NODE.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { projectPath } from '#electron/backend/paths.ts';

const LIBRARY_VERSION = '2.15.0';
const NAPI_VERSION = 8;

const lock = JSON.parse(readFileSync(projectPath('package-lock.json'), 'utf8')) as {
  packages: Record<string, { version: string }>;
};
const { version } = lock.packages['node_modules/@tensorflow/tfjs-node'];
const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
const folder = join(cache, 'choicewright', `tfjs-node-${version}-libtensorflow-${LIBRARY_VERSION}`);
const library = join(folder, 'conda');
const tfjsNode = join(folder, 'node_modules/@tensorflow/tfjs-node');
const finished = join(folder, 'finished');

if (process.platform !== 'linux') throw new Error('This script builds for Linux alone.');
if (!existsSync(finished)) build();
// The back end must register itself with the copy of TensorFlow.js that this checkout uses.
link(projectPath('node_modules/@tensorflow/tfjs'), join(tfjsNode, '../tfjs'));
console.log(tfjsNode);

function build(): void {
  console.error(`Building tfjs-node in ${folder}…`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const spec = `libtensorflow=${LIBRARY_VERSION}=cpu*`;
  run(folder, 'micromamba', [
    'create',
    '--quiet',
    '--yes',
    '-p',
    library,
    '-c',
    'conda-forge',
    spec,
  ]);

  writeFileSync(join(folder, 'package.json'), '{}');
  const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
  run(folder, 'npm', [
    'install',
    `@tensorflow/tfjs-node@${version}`,
    '--prefix',
    folder,
    '--ignore-scripts',
    ...quietly,
  ]);
  for (const part of ['lib', 'include']) link(join(library, part), join(tfjsNode, 'deps', part));

  run(tfjsNode, process.execPath, [
    projectPath('node_modules/node-gyp/bin/node-gyp.js'),
    'rebuild',
    '--loglevel=error',
    '--module_name=tfjs_binding',
    `--module_path=${tfjsNode}/lib/napi-v${NAPI_VERSION}`,
    `--napi_build_version=${NAPI_VERSION}`,
    ...localHeaders(),
  ]);
  writeFileSync(finished, '');
}

/** Node-API is the same in every Node, so any local headers spare node-gyp its download. */
function localHeaders(): string[] {
  const prefix = (process.env.PATH ?? '')
    .split(delimiter)
    .map((place) => join(place, 'node'))
    .filter((program) => existsSync(program))
    .map((program) => dirname(dirname(realpathSync(program))))
    .find((place) => existsSync(join(place, 'include/node/common.gypi')));
  return prefix ? [`--nodedir=${prefix}`] : [];
}

function link(target: string, path: string): void {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

function run(cwd: string, program: string, words: string[]): void {
  execFileSync(program, words, { cwd, stdio: ['ignore', process.stderr, process.stderr] });
}
