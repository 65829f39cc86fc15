import type { Answer, Run, RunSummary } from '#shared/api/records.ts';
import type { BootstrapResult } from '#shared/evidence/bootstrap/bootstrap.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import { json, missing } from './columns.ts';
import type { Database, Values } from './database.ts';
import { newWork, parsedWork, visible, workColumns, type WorkRow } from './work.ts';

const summaryColumns = `${workColumns}, notes, sweep_id AS sweepId, problem, result,
  (SELECT number FROM run_numbers WHERE run_id = work.id) AS number`;
const summaryFields = ['settings', 'problem', 'result'] as const;
const runFields = [...summaryFields, 'insights', 'bootstrap'] as const;
const visibleRuns = `${visible('runs')}
  LEFT JOIN sweeps ON sweeps.id = sweep_id WHERE sweeps.deleted_at IS NULL`;

const searchedText = `concat_ws(' ', work.name, notes, models.name, result ->> 'objective',
  result ->> 'status', result ->> 'solver',
  (SELECT group_concat(value, ' ') FROM json_each(result, '$.base')),
  (SELECT group_concat(value, ' ') FROM json_each(result, '$.added')),
  (SELECT group_concat(value, ' ') FROM json_each(result, '$.removed')),
  (SELECT group_concat(value, ' ') FROM json_each(result, '$.targets')))`;

export class Runs {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first, without the runs of sweeps. Every word of `search` must occur in a run. */
  page(search: string, offset: number, limit: number): { total: number; runs: RunSummary[] } {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const texts = this.database.all<{ id: number; text: string }>(
      `SELECT work.id, ${words.length > 0 ? searchedText : `''`} AS text
       FROM ${visibleRuns} AND sweep_id IS NULL ORDER BY work.id DESC`,
    );
    const found = texts.filter(({ text }) => {
      const folded = text.toLowerCase();
      return words.every((word) => folded.includes(word));
    });
    const rows = this.database.all<WorkRow<RunSummary, (typeof summaryFields)[number]>>(
      `SELECT ${summaryColumns} FROM ${visibleRuns}
       AND work.id IN (SELECT value FROM json_each(@ids)) ORDER BY work.id DESC`,
      { ids: json(found.slice(offset, offset + limit).map(({ id }) => id)) },
    );
    return { total: found.length, runs: rows.map((row) => parsedWork(row, summaryFields)) };
  }

  /** Oldest first, with the runs of sweeps. */
  all(): Run[] {
    return this.select('ORDER BY work.id');
  }

  get(id: number): Run {
    const [run] = this.select('AND work.id = @id', { id });
    if (!run) throw missing('run', id);
    return run;
  }

  /** The id of the run with this number, unless it was deleted. */
  idOfNumber(number: number): number | undefined {
    return this.database.get<{ id: number }>(
      `SELECT work.id FROM ${visibleRuns}
       AND work.id = (SELECT run_id FROM run_numbers WHERE number = @number)`,
      { number },
    )?.id;
  }

  add(
    revisionId: number,
    { problem, settings }: ProblemAndSettings,
    answer: Answer,
    { claim = null, sweepId = null }: { claim?: string | null; sweepId?: number | null } = {},
  ): number {
    return this.database.insert('runs', {
      ...newWork(revisionId, settings),
      sweep_id: sweepId,
      problem: json(problem),
      ...columnsOf(answer, claim),
    });
  }

  setAnswer(id: number, answer: Answer, claim: string | null = null): void {
    this.database.update('runs', id, columnsOf(answer, claim));
  }

  setBootstrap(id: number, bootstrap: BootstrapResult): void {
    this.database.update('runs', id, { bootstrap: json(bootstrap) });
  }

  annotate(id: number, notes: string): void {
    if (!this.database.update('runs', id, { notes })) throw missing('run', id);
  }

  private select(rest: string, values?: Values): Run[] {
    return this.database
      .all<WorkRow<Run, (typeof runFields)[number]>>(
        `SELECT ${summaryColumns}, insights, bootstrap FROM ${visibleRuns} ${rest}`,
        values,
      )
      .map((row) => parsedWork(row, runFields));
  }
}

function columnsOf({ result, insights }: Answer, claim: string | null): Values {
  return { result: json(result), insights: json(insights), claim };
}
