// Tells a workspace from any other file, and brings an older one up to date.
import {
  closeSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { checkWritable, onFile, replaceWhole } from '../files.ts';
import { Database } from './database.ts';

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
  const found = versionOf(database);
  if (found > migrations.length) {
    throw database.refusal(
      `has format version ${found}, and this Choicewright reads up to version ${migrations.length}. Update Choicewright to open it`,
    );
  }
  requireSound(database);
  if (found === migrations.length) return;
  if (found === 0 || isWritable(database.path)) return upgrade(database, migrations, keepBackup);

  // An archived workspace can still be read, and stays as it is.
  database.moveIntoMemory({ readOnly: false });
  upgrade(database, migrations);
  database.moveIntoMemory({ readOnly: true });
}

/** Puts a copy of `source` at `path`, or without one an empty file, in place of whatever is there. */
export function replaceDatabase(path: string, source?: Database): void {
  replaceWhole(path, (draft) => {
    if (source) source.run('VACUUM INTO @draft', { draft });
    else writeFileSync(draft, '');
    // SQLite would roll the old file's journal back into the new file.
    rmSync(`${path}-journal`, { force: true });
  });
}

function versionOf(database: Database): number {
  return Number(database.pragma('user_version'));
}

function isWritable(path: string): boolean {
  try {
    checkWritable(path);
    return true;
  } catch {
    return false;
  }
}

function upgrade(
  database: Database,
  migrations: readonly string[],
  backUp?: (path: string, version: number) => void,
): void {
  // Were they on, rebuilding a table would delete every row that points to it.
  database.pragma('foreign_keys = OFF');
  database.transaction(() => {
    // Another program may have migrated the file while this one waited for the lock.
    const version = versionOf(database);
    if (version >= migrations.length) return;
    if (version > 0) backUp?.(database.path, version);

    const orphans = (): number => database.all('PRAGMA foreign_key_check').length;
    const orphansBefore = orphans();
    for (const script of migrations.slice(version)) database.execute(script);
    if (orphans() > orphansBefore) throw new Error('The upgrade would have broken the workspace.');
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
  });
}

/**
 * Runs under the write lock, so the copy is exactly what is migrated. The draft has a fixed name,
 * so one that a kill left behind is cleared away by the next attempt.
 */
function keepBackup(path: string, version: number): void {
  const backup = `${path}.version-${version}.backup`;
  const draft = `${backup}.part`;
  const clearDraft = (): void => {
    for (const file of [draft, `${draft}-journal`]) rmSync(file, { force: true });
  };
  // A connection cannot copy from inside its own transaction.
  const reader = new Database(path, { readOnly: true });
  onFile(`keep a copy at ${backup} before upgrading the workspace`, () => {
    try {
      clearDraft();
      // The copy is as private as the workspace.
      writeFileSync(draft, '', { mode: statSync(path).mode });
      reader.run('VACUUM INTO @draft', { draft });
      renameSync(draft, backup);
    } finally {
      reader.close();
      clearDraft();
    }
  });
}
