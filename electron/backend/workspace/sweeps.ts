// A sweep's results are runs that point to it.
import type { Sweep, SweepCell, SweepSummary } from '#shared/api/records.ts';
import type { SolverSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import { json, missing } from './columns.ts';
import type { Database, Values } from './database.ts';
import { newWork, parsedWork, visible, workColumns, type WorkRow } from './work.ts';

interface NewSweep {
  name: string;
  revisionId: number;
  plan: SweepPlan;
  settings: SolverSettings;
  planned: number;
}

export class Sweeps {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  list(): SweepSummary[] {
    return this.select('ORDER BY work.id DESC');
  }

  get(id: number): Sweep {
    const [summary] = this.select('WHERE work.id = @id', { id });
    if (!summary) throw missing('sweep', id);
    const rows = this.database.all<{ id: number; result: string }>(
      'SELECT id, result FROM runs WHERE sweep_id = @id AND deleted_at IS NULL ORDER BY id',
      { id },
    );
    return { ...summary, cells: rows.map(cellOf) };
  }

  add({ name, revisionId, plan, settings, planned }: NewSweep): number {
    const work = newWork(revisionId, settings);
    return this.database.insert('sweeps', { ...work, name, plan: json(plan), planned });
  }

  setClaim(id: number, claim: string | null): void {
    this.database.update('sweeps', id, { claim });
  }

  private select(rest: string, values?: Values): SweepSummary[] {
    const rows = this.database.all<WorkRow<SweepSummary, 'settings' | 'plan'>>(
      `SELECT ${workColumns}, plan, planned,
              (SELECT count(*) FROM runs WHERE sweep_id = work.id) AS answered
       FROM ${visible('sweeps')} ${rest}`,
      values,
    );
    return rows.map((row) => parsedWork(row, ['settings', 'plan']));
  }
}

function cellOf({ id, result }: { id: number; result: string }): SweepCell {
  const { base, target, solver, added, removed, value, baseline, status, seconds } = JSON.parse(
    result,
  ) as Result;
  return { runId: id, base, target, solver, added, removed, value, baseline, status, seconds };
}
