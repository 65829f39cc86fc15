// A workspace of version 1 that is opened, and so migrated, again and again.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { projectPath } from '#electron/backend/paths.ts';
import { migrations } from '#electron/backend/workspace/migrations.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { onDatabase, requireIntegrity } from './integrity.ts';

const TABLES = ['datasets', 'dataset_chunks', 'models', 'revisions', 'sweeps', 'runs'];
/** The fixture's runs are doubled so often, to make the migration last long enough to be hit. */
const DOUBLINGS = 6;

export function startMigrations(folder) {
  const [original, path] = ['original', 'old.choicewright'].map(folder.path);
  const backup = `${path}.version-1.backup`;
  copyFileSync(projectPath('test/fixtures/workspaces/version-1.choicewright'), original);
  const columns = onDatabase(original, (database) => {
    const names = (table) => database.pragma(`table_info(${table})`).map(({ name }) => name);
    const copied = names('runs').slice(1).join();
    database.exec(`INSERT INTO runs (${copied}) SELECT ${copied} FROM runs;`.repeat(DOUBLINGS));
    return Object.fromEntries(TABLES.map((table) => [table, names(table).join()]));
  });

  const stateOf = (file) => {
    requireIntegrity(file);
    return onDatabase(file, (database) => {
      const rows = (sql) => JSON.stringify(database.prepare(sql).raw().all());
      const hash = createHash('sha1');
      for (const table of TABLES) hash.update(rows(`SELECT ${columns[table]} FROM ${table}`));
      return {
        version: database.pragma('user_version', { simple: true }),
        schema: rows('SELECT name, sql FROM sqlite_schema ORDER BY name'),
        rows: hash.digest('hex'),
      };
    });
  };
  const reset = () => {
    rmSync(backup, { force: true });
    copyFileSync(original, path);
  };
  reset();
  new Workspace(path).close();
  const [before, after] = [original, path].map(stateOf);
  assert.deepEqual([after.version, after.rows], [migrations.length, before.rows]);

  /** The file is the old or the new one, whole, and the next opening finishes the job. */
  function check() {
    const found = stateOf(path);
    assert.deepEqual(found, found.version === 1 ? before : after);
    if (found.version > 1 || existsSync(backup)) assert.deepEqual(stateOf(backup), before);
    if (found.version === 1) {
      new Workspace(path).close();
      assert.deepEqual(stateOf(path), after);
    }
    const beside = readdirSync(folder.root).filter((name) => name.startsWith('old.'));
    assert.deepEqual(beside, ['old.choicewright', 'old.choicewright.version-1.backup']);
  }
  const migrate = ({ ask }) => ask('open', { dataFolder: folder.root, workspace: { path } });
  return { path, reset, migrate, check };
}
