// A connection to a workspace file, with SQLite's errors put into words.
//
// It keeps SQLite's rollback journal rather than a write-ahead log: the one file then holds all
// finished work at every moment, and can be copied or kept on a network drive.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '#shared/support/errors.ts';
import { codeOf, isReadOnly, onFile } from '../files.ts';

const BUSY_MILLISECONDS = 20_000;

const reasons: Record<string, string> = {
  SQLITE_FULL: 'cannot be saved to: the disk is full',
  SQLITE_READONLY: 'cannot be saved to: it or its folder is read-only',
  SQLITE_IOERR: 'cannot be read or saved to: the disk reported an error, and may be full',
  SQLITE_CANTOPEN: 'cannot be opened: check that its folder exists and that you may write there',
  SQLITE_BUSY: 'is locked by another program',
  SQLITE_CORRUPT: 'is damaged; restore it from a backup',
  SQLITE_NOTADB: 'is not a Choicewright workspace',
  SQLITE_TOOBIG: 'cannot hold something this large',
};

export type Values = Record<string, string | number | Uint8Array | null>;

export class Database {
  readonly path: string;
  private sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(path: string, { readOnly = false } = {}) {
    this.path = resolve(path);
    const existing = onFile(`open ${path}`, () => statSync(path, { throwIfNoEntry: false }));
    if (existing && !existing.isFile()) throw this.refusal('is not a file');
    const readonly = readOnly || (existing !== undefined && isReadOnly(existing.mode));
    this.sqlite = this.guarded(
      () => new Sqlite(this.path, { readonly, timeout: BUSY_MILLISECONDS }),
    );
    // On macOS a plain fsync leaves writes in the drive's cache, where a power cut loses them.
    this.pragma('fullfsync = ON');
  }

  all<Row>(sql: string, values: Values = {}): Row[] {
    return this.guarded(() => this.statement(sql).all(values) as Row[]);
  }

  get<Row>(sql: string, values: Values = {}): Row | undefined {
    return this.guarded(() => this.statement(sql).get(values) as Row | undefined);
  }

  /** Gives the number of rows changed. */
  run(sql: string, values: Values = {}): number {
    return this.guarded(() => this.statement(sql).run(values).changes);
  }

  /** Gives the new row's id. The keys of `values` are the columns. */
  insert(table: string, values: Values): number {
    const columns = Object.keys(values);
    const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (@${columns.join(',@')})`;
    return this.guarded(() => Number(this.statement(sql).run(values).lastInsertRowid));
  }

  /** Gives whether there was such a row. */
  update(table: string, id: number, values: Values): boolean {
    const changes = Object.keys(values).map((column) => `${column} = @${column}`);
    return this.run(`UPDATE ${table} SET ${changes.join()} WHERE id = @id`, { ...values, id }) > 0;
  }

  execute(script: string): void {
    this.guarded(() => this.sqlite.exec(script));
  }

  pragma(source: string): unknown {
    return this.guarded(() => this.sqlite.pragma(source, { simple: true }));
  }

  /** All or nothing. The write lock is taken first, so two programs wait instead of deadlocking. */
  transaction<Value>(work: () => Value): Value {
    return this.guarded(() => this.sqlite.transaction(work).immediate());
  }

  /** Lets go of the file, and goes on with a copy of it in memory. */
  moveIntoMemory({ readOnly }: { readOnly: boolean }): void {
    const bytes = this.guarded(() => this.sqlite.serialize());
    this.close();
    this.statements.clear();
    this.sqlite = new Sqlite(bytes, { readonly: readOnly });
  }

  refusal(problem: string): InputError {
    return new InputError(
      'bad-workspace',
      `The workspace ${this.path} ${problem}. It was left as it was.`,
    );
  }

  close(): void {
    this.sqlite.close();
  }

  private statement(sql: string): Sqlite.Statement {
    const statement = this.statements.get(sql) ?? this.sqlite.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guarded<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      const missingFolder = error instanceof TypeError && /directory/.test(error.message);
      const code = missingFolder ? 'SQLITE_CANTOPEN' : codeOf(error).split('_', 2).join('_');
      const reason: string | undefined = reasons[code];
      throw reason ? this.refusal(reason) : error;
    }
  }
}
