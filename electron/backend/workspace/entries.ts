// Renaming and deleting, for every kind of entry. A deletion is a mark, so that it can be undone,
// until the workspace is closed. Then the rows are erased and their bytes overwritten.
import { entryKinds, type Dependents, type EntryKind } from '#shared/api/records.ts';
import { missing, now } from './columns.ts';
import type { Database, Values } from './database.ts';
import { visible } from './work.ts';

/** Marks older than this were left by a program that did not get to close the workspace. */
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

const tableOf = (kind: EntryKind): string => `${kind}s`;

export class Entries {
  private readonly database: Database;
  private readonly deletedHere: { kind: EntryKind; id: number }[] = [];

  constructor(database: Database) {
    this.database = database;
  }

  rename(kind: EntryKind, id: number, name: string): void {
    this.change(kind, id, { name });
  }

  delete(kind: EntryKind, id: number): void {
    this.change(kind, id, { deleted_at: now() });
    this.deletedHere.push({ kind, id });
  }

  restore(kind: EntryKind, id: number): void {
    this.change(kind, id, { deleted_at: null });
  }

  dependents(kind: EntryKind, id: number): Dependents {
    const count = (from: string): number =>
      this.database.get<{ count: number }>(`SELECT count(*) AS count FROM ${from}`, { id })
        ?.count ?? 0;
    const byKind: Record<EntryKind, () => Partial<Dependents>> = {
      dataset: () => ({ models: this.modelsFittedTo(id) }),
      model: () => ({
        runs: count(`${visible('runs')} WHERE models.id = @id AND sweep_id IS NULL`),
        sweeps: count(`${visible('sweeps')} WHERE models.id = @id`),
      }),
      sweep: () => ({ runs: count(`${visible('runs')} WHERE sweep_id = @id`) }),
      run: () => ({}),
    };
    return { models: [], runs: 0, sweeps: 0, ...byKind[kind]() };
  }

  /** Writes nothing unless there is something to erase. */
  eraseDeleted(): void {
    const before = new Date(Date.now() - ABANDONED_MILLISECONDS).toISOString();
    const abandoned = entryKinds.flatMap((kind) =>
      this.database
        .all<{ id: number }>(`SELECT id FROM ${tableOf(kind)} WHERE deleted_at < @before`, {
          before,
        })
        .map(({ id }) => ({ kind, id })),
    );
    const doomed = [...this.deletedHere, ...abandoned];
    if (doomed.length === 0) return;
    this.database.transaction(() => {
      for (const { kind, id } of doomed) {
        if (kind === 'run') this.unplan(id);
        const sql = `DELETE FROM ${tableOf(kind)} WHERE id = @id AND deleted_at IS NOT NULL`;
        this.database.run(sql, { id });
      }
    });
  }

  /** A sweep that has fewer runs than it planned would pass for one that was stopped. */
  private unplan(runId: number): void {
    this.database.run(
      `UPDATE sweeps SET planned = planned - 1
       WHERE id = (SELECT sweep_id FROM runs WHERE id = @runId AND deleted_at IS NOT NULL)`,
      { runId },
    );
  }

  private modelsFittedTo(id: number): string[] {
    const rows = this.database.all<{ name: string }>(
      `SELECT name FROM models WHERE deleted_at IS NULL
       AND id IN (SELECT model_id FROM revisions WHERE dataset_id = @id) ORDER BY id`,
      { id },
    );
    return rows.map(({ name }) => name);
  }

  private change(kind: EntryKind, id: number, values: Values): void {
    if (!this.database.update(tableOf(kind), id, values)) throw missing(kind, id);
  }
}
