// The same code runs from source, from out/ and from a packaged app, so paths start at package.json.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation has no package.json.');
  return findRoot(dirname(folder));
}

const thisFile = fileURLToPath(import.meta.url);
const root = findRoot(dirname(thisFile));

export function projectPath(...parts: string[]): string {
  return join(root, ...parts);
}

/** A program of the build, by its name in electron.vite.config.ts. */
export function builtEntry(name: string): string {
  return projectPath(thisFile.endsWith('.ts') ? `electron/${name}.ts` : `out/electron/${name}.js`);
}

export function jobProcessEntry(): string {
  return builtEntry('worker/index');
}

/** Compiled code is kept beside the build, and goes with it. Where that is read-only, none is. */
export const COMPILE_CACHE = thisFile.endsWith('.ts')
  ? undefined
  : projectPath('out/electron/cache');

export const { version: VERSION } = JSON.parse(
  readFileSync(projectPath('package.json'), 'utf8'),
) as { version: string };
