import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An empty folder that its maker removes. Inside a test, `tempFolder` does that. */
export function scratchFolder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'choicewright-')));
  const path = (name: string) => join(root, name);
  const write = (name: string, contents: string | Uint8Array) => {
    writeFileSync(path(name), contents);
    return path(name);
  };
  const remove = () => rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  return { root, path, write, remove };
}
