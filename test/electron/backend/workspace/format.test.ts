import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Database } from '#electron/backend/workspace/database.ts';
import { migrate } from '#electron/backend/workspace/format.ts';
import { migrations } from '#electron/backend/workspace/migrations.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';

const revision = { model: townModel, note: '' };

function workspaceWithModel() {
  const path = tempFolder().path('work.choicewright');
  const workspace = new Workspace(path);
  workspace.models.add('Town', revision);
  workspace.close();
  return path;
}

function onDatabase<Value>(path: string, work: (database: Database) => Value) {
  const database = new Database(path);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

function expectRefusedUntouched(path: string, act: () => unknown, message: RegExp) {
  const state = () => [readFileSync(path).toString('hex'), readdirSync(dirname(path))];
  const before = state();
  expect(act).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
  expect(state()).toEqual(before);
}

describe('a file is refused and left untouched', () => {
  const overwrite = (path: string, change: (bytes: Buffer) => Buffer) =>
    writeFileSync(path, change(readFileSync(path)));
  const faults: [string, (path: string) => unknown, RegExp][] = [
    ['text', (path) => writeFileSync(path, 'a,b\n1,2\n'), /not a Choicewright workspace/],
    [
      "another program's database",
      (path) => onDatabase(path, (database) => database.pragma('application_id = 7')),
      /not a Choicewright workspace/,
    ],
    [
      'from a newer version',
      (path) => onDatabase(path, (database) => database.pragma('user_version = 99')),
      /format version 99.*Update Choicewright/,
    ],
    ['cut short', (path) => overwrite(path, (bytes) => bytes.subarray(0, 10_000)), /damaged/],
    ['scribbled on', (path) => overwrite(path, (bytes) => bytes.fill(7, 16_384)), /damaged/],
  ];
  test.each(faults)('if it is %s', (_, spoil, message) => {
    const path = workspaceWithModel();
    spoil(path);
    expectRefusedUntouched(path, () => new Workspace(path), message);
  });
});

test('a read-only workspace can be read, and refuses a write', () => {
  const path = workspaceWithModel();
  chmodSync(path, 0o444);
  const workspace = new Workspace(path);
  expect(workspace.models.list()).toMatchObject([{ name: 'Town' }]);
  expectRefusedUntouched(path, () => workspace.models.add('More', revision), /read-only/);
  workspace.close();
});

describe('a migration', () => {
  const addColumn = 'ALTER TABLE models ADD COLUMN colour TEXT';
  const stateOf = (path: string) =>
    onDatabase(path, (database) => ({
      version: database.pragma('user_version'),
      model: database.get('SELECT * FROM models'),
    }));

  test('backs the file up first', () => {
    const path = workspaceWithModel();
    const before = stateOf(path);
    onDatabase(path, (database) => migrate(database, [...migrations, addColumn]));
    expect(stateOf(`${path}.version-${migrations.length}.backup`)).toEqual(before);
    expect(stateOf(path)).toMatchObject({
      version: migrations.length + 1,
      model: { name: 'Town', colour: null },
    });
  });

  test.skipIf(process.platform === 'win32')(
    'keeps the backup private, and clears the draft that a kill left',
    () => {
      const path = workspaceWithModel();
      const backup = `${path}.version-${migrations.length}.backup`;
      chmodSync(path, 0o600);
      writeFileSync(`${backup}.part`, 'half a copy');
      onDatabase(path, (database) => migrate(database, [...migrations, addColumn]));
      expect(statSync(backup).mode & 0o777).toBe(0o600);
      expect(readdirSync(dirname(path))).toHaveLength(2);
    },
  );

  test('can rebuild a table that others point to, but not leave them pointing at nothing', () => {
    const path = workspaceWithModel();
    const rebuild = (rows: string) => [
      ...migrations,
      `CREATE TABLE rebuilt (id INTEGER PRIMARY KEY); INSERT INTO rebuilt ${rows};
       DROP TABLE models; ALTER TABLE rebuilt RENAME TO models`,
    ];
    onDatabase(path, (database) => {
      expect(() => migrate(database, rebuild('VALUES (99)'))).toThrow('would have broken');
      migrate(database, rebuild('SELECT id FROM models'));
      expect(database.all('SELECT model_id FROM revisions')).toEqual([{ model_id: 1 }]);
    });
  });

  test('that fails half way changes nothing', () => {
    const path = workspaceWithModel();
    const before = stateOf(path);
    const failing = [...migrations, addColumn, 'DROP TABLE nothing_of_the_kind'];
    expect(() => onDatabase(path, (database) => migrate(database, failing))).toThrow('no such');
    expect(stateOf(path)).toEqual(before);
  });
});

test("writes are flushed past the drive's cache, which macOS does only when asked", () => {
  expect(onDatabase(workspaceWithModel(), (database) => database.pragma('fullfsync'))).toBe(1);
});
