// A browser cannot tell where a file is, so it sends a copy. The copies are private data: they
// stay in the user's own folder, and only while an import may still need them.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, fileError } from '#electron/backend/files.ts';

/** An import is tried again on the same copy when the user picks another sheet or encoding. */
const COPIES_KEPT = 8;

export class Uploads {
  private readonly folder: string;
  private readonly paths: string[] = [];

  constructor(dataFolder: string) {
    const parent = join(dataFolder, 'uploads');
    removeLeftovers(parent);
    this.folder = join(parent, `${process.pid}-${randomUUID()}`);
  }

  /** Gives the path of the copy. */
  async store(name: string, body: AsyncIterable<Uint8Array>): Promise<string> {
    const path = join(this.folder, randomUUID());
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      await writeFile(path, body, { mode: 0o600 });
    } catch (error) {
      remove(path);
      throw fileError(`keep a copy of ${name} in ${this.folder}`, error);
    }
    this.paths.push(path);
    this.paths.splice(0, this.paths.length - COPIES_KEPT).forEach(remove);
    return path;
  }

  close(): void {
    remove(this.folder);
  }
}

/** A server that was killed could not clean up after itself. */
function removeLeftovers(parent: string): void {
  for (const name of existsSync(parent) ? readdirSync(parent) : []) {
    try {
      process.kill(Number.parseInt(name), 0);
    } catch (error) {
      if (codeOf(error) === 'ESRCH') remove(join(parent, name));
    }
  }
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // Windows keeps a file that a job is reading. The next start removes it.
  }
}
