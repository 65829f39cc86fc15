// The workspaces opened lately. Only a convenience, so a list that cannot be read or saved is no error.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readText, writeFileWhole } from '../files.ts';

const FILE_NAME = 'recent-workspaces.json';
const MOST = 10;

/** Latest first. */
export function recentWorkspaces(dataFolder: string): string[] {
  try {
    const paths = z.array(z.string()).parse(JSON.parse(readText(join(dataFolder, FILE_NAME))));
    return paths.filter((path) => existsSync(path));
  } catch {
    return [];
  }
}

export function rememberWorkspace(dataFolder: string, path: string): void {
  const paths = [...new Set([path, ...recentWorkspaces(dataFolder)])].slice(0, MOST);
  try {
    mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    writeFileWhole(join(dataFolder, FILE_NAME), JSON.stringify(paths));
  } catch {
    // The workspace itself is open, which is what was asked for.
  }
}
