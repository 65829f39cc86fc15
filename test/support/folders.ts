import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder that lasts for the current test. */
export function tempFolder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'choicewright-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  const path = (name: string) => join(root, name);
  const write = (name: string, contents: string | Uint8Array) => {
    writeFileSync(path(name), contents);
    return path(name);
  };
  return { root, path, write };
}
