// The same code runs from source, from out/ and from a packaged app, so paths start at package.json.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation has no package.json.');
  return findRoot(dirname(folder));
}

const root = findRoot(import.meta.dirname);

export function projectPath(...parts: string[]): string {
  return join(root, ...parts);
}

export function jobProcessEntry(): string {
  const fromSource = import.meta.filename.endsWith('.ts');
  return projectPath(fromSource ? 'electron/worker/index.ts' : 'out/electron/worker/index.js');
}

export const { version: VERSION } = z
  .object({ version: z.string() })
  .parse(JSON.parse(readFileSync(projectPath('package.json'), 'utf8')));
