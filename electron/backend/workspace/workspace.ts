// One SQLite file of datasets, models and runs.
import { existsSync } from 'node:fs';
import { InputError } from '#shared/support/errors.ts';
import { Database } from './database.ts';
import { Datasets } from './datasets.ts';
import { Entries } from './entries.ts';
import { isWorkspaceOrEmpty, migrate, replaceDatabase } from './format.ts';
import { migrations } from './migrations.ts';
import { Models } from './models.ts';
import { Runs } from './runs.ts';
import { Scenarios } from './scenarios.ts';
import { Sweeps } from './sweeps.ts';

export class Workspace {
  readonly path: string;
  readonly datasets: Datasets;
  readonly models: Models;
  readonly runs: Runs;
  readonly scenarios: Scenarios;
  readonly sweeps: Sweeps;
  readonly entries: Entries;
  private readonly database: Database;

  /** Opens a workspace that must be there already. */
  static existing(path: string): Workspace {
    if (!existsSync(path)) throw new InputError('not-found', `There is no workspace at ${path}.`);
    return new Workspace(path);
  }

  /** Opens a workspace, and creates it if there is no such file. */
  constructor(path: string) {
    if (!isWorkspaceOrEmpty(path)) {
      throw new InputError(
        'bad-workspace',
        `${path} is not a Choicewright workspace. It was left as it was.`,
      );
    }
    const database = new Database(path);
    try {
      migrate(database, migrations);
      database.pragma('foreign_keys = ON');
      database.pragma('secure_delete = ON');
    } catch (error) {
      database.close();
      throw error;
    }
    this.database = database;
    this.path = database.path;
    this.datasets = new Datasets(database);
    this.models = new Models(database);
    this.runs = new Runs(database);
    this.scenarios = new Scenarios(database);
    this.sweeps = new Sweeps(database);
    this.entries = new Entries(database);
  }

  transaction<Value>(work: () => Value): Value {
    return this.database.transaction(work);
  }

  sqliteVersion(): string | undefined {
    return this.database.get<{ version: string }>('SELECT sqlite_version() AS version')?.version;
  }

  saveCopy(path: string): void {
    replaceDatabase(path, this.database);
  }

  close(): void {
    try {
      this.entries.eraseDeleted();
    } catch (error) {
      // A file that cannot be written now keeps its marks, for a later close to act on.
      if (!(error instanceof InputError)) throw error;
    } finally {
      this.database.close();
    }
  }
}
