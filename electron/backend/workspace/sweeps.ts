// A sweep's results are runs that point to it.
import type { Sweep, SweepCell, SweepSummary } from '#shared/api/records.ts';
import type { ProblemAndSettings, SolverSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import { restsOnUnidentified } from '#shared/models/identified.ts';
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

  summary(id: number): SweepSummary {
    const [summary] = this.select('WHERE work.id = @id', { id });
    if (!summary) throw missing('sweep', id);
    return summary;
  }

  get(id: number): Sweep {
    return { ...this.summary(id), cells: this.cells(id) };
  }

  /** In the order in which they were stored, from after the run `after`. A limit of -1 is none. */
  cells(id: number, after = 0, limit = -1): SweepCell[] {
    const rows = this.database.all<{ id: number; result: string }>(
      `SELECT id, result FROM runs WHERE sweep_id = @id AND id > @after AND deleted_at IS NULL
       ORDER BY id LIMIT @limit`,
      { id, after, limit },
    );
    return rows.map(cellOf);
  }

  /** Every stored answer, with those whose deletion can still be undone. */
  answers(id: number): (ProblemAndSettings & { result: Result })[] {
    return this.database
      .all<{
        answer: string;
      }>(
        `SELECT json_object('problem', json(problem), 'settings', json(settings), 'result', json(result)) AS answer
         FROM runs WHERE sweep_id = @id`,
        { id },
      )
      .map(({ answer }) => JSON.parse(answer) as ProblemAndSettings & { result: Result });
  }

  add({ name, revisionId, plan, settings, planned }: NewSweep): number {
    const work = newWork(revisionId, settings);
    return this.database.insert('sweeps', { ...work, name, plan: json(plan), planned });
  }

  setClaim(id: number, claim: string | null): void {
    this.database.update('sweeps', id, { claim });
  }

  setPlanned(id: number, planned: number): void {
    this.database.update('sweeps', id, { planned });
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

function cellOf({ id, result: text }: { id: number; result: string }): SweepCell {
  const result = JSON.parse(text) as Result;
  const { base, target, solver, added, removed, value, baseline, status, seconds } = result;
  const cell = {
    runId: id,
    base,
    target,
    solver,
    added,
    removed,
    value,
    baseline,
    status,
    seconds,
  };
  return restsOnUnidentified(result) ? { ...cell, isUnidentified: true } : cell;
}
