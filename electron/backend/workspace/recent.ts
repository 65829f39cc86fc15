// The workspaces opened lately.
import { existsSync } from 'node:fs';
import { z } from 'zod';
import { remembered } from '../remembered.ts';

const MOST = 10;
const recent = remembered('recent-workspaces.json', z.array(z.string()), []);

/** Latest first. */
export function recentWorkspaces(dataFolder: string): string[] {
  return recent.read(dataFolder).filter((path) => existsSync(path));
}

export function rememberWorkspace(dataFolder: string, path: string): void {
  recent.write(dataFolder, [...new Set([path, ...recentWorkspaces(dataFolder)])].slice(0, MOST));
}
