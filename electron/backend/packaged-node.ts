// SQLite may crash the machine's own Node, so the `node` package installs a new enough one beside us.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const NODE_NEEDED = 24;

export function isNodeTooOld(): boolean {
  return Number.parseInt(process.versions.node) < NODE_NEEDED;
}

export function packagedNode(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const path = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

export function needsNewerNode(subject: string, reason: string): string {
  return (
    `${subject} needs Node ${NODE_NEEDED} and this is Node ${process.versions.node}. ` +
    `Choicewright installs a copy of its own, but ${reason}. ` +
    `Install Node ${NODE_NEEDED}, or run \`npm rebuild node\` with install scripts allowed.`
  );
}
