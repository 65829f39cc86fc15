// Tells a workspace from any other file, and brings an older one up to date.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { onFile, replaceWhole } from '../files.ts';
import type { Database } from './database.ts';

/** "Chwr", in the place that SQLite keeps for telling applications' files apart. */
const APPLICATION_ID = 0x43687772;
const APPLICATION_ID_OFFSET = 68;

/** Reads the header alone: SQLite would leave its own files beside another program's database. */
export function isWorkspaceOrEmpty(path: string): boolean {
  return onFile(`open ${path}`, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing || (existing.isFile() && existing.size === 0)) return true;
    const file = openSync(path, 'r');
    try {
      const id = Buffer.alloc(4);
      readSync(file, id, 0, id.length, APPLICATION_ID_OFFSET);
      return id.readUInt32BE() === APPLICATION_ID;
    } finally {
      closeSync(file);
    }
  });
}

/** Checks every table's pages but the rows' blobs, which would make opening as slow as reading them. */
function requireSound(database: Database): void {
  const tables = database.all<{ name: string }>(
    `SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'dataset_chunks'`,
  );
  const isSound = ({ name }: { name: string }): boolean =>
    database.get<{ verdict: string }>(
      'SELECT quick_check AS verdict FROM pragma_quick_check(@name)',
      { name },
    )?.verdict === 'ok';
  if (!tables.every(isSound)) throw database.refusal('is damaged; restore it from a backup');
}

/** All or nothing, and after a backup. A new file is version 0. */
export function migrate(database: Database, migrations: readonly string[]): void {
  const versionOf = (): number => Number(database.pragma('user_version'));
  const found = versionOf();
  if (found > migrations.length) {
    throw database.refusal(
      `has format version ${found}, and this Choicewright reads up to version ${migrations.length}. Update Choicewright to open it`,
    );
  }
  requireSound(database);
  if (found === migrations.length) return;
  if (found > 0) copyDatabase(database, `${database.path}.version-${found}.backup`);

  database.transaction(() => {
    // Another program may have migrated the file while this one waited for the lock.
    for (const script of migrations.slice(versionOf())) database.execute(script);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${Math.max(versionOf(), migrations.length)}`);
  });
}

export function copyDatabase(database: Database, path: string): void {
  replaceWhole(path, (draft) => database.run('VACUUM INTO @draft', { draft }));
}
