import assert from 'node:assert/strict';
import Sqlite from 'better-sqlite3';

export function onDatabase(path, work) {
  const database = new Sqlite(path, { fileMustExist: true });
  try {
    return work(database);
  } finally {
    database.close();
  }
}

export function requireIntegrity(path) {
  onDatabase(path, (database) => {
    assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
    assert.deepEqual(database.pragma('foreign_key_check'), []);
  });
}
