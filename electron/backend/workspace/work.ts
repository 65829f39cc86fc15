// What runs and sweeps share: each is a question put to one revision of a model.
import type { SolverSettings } from '#shared/optimization/problem.ts';
import { VERSION } from '../paths.ts';
import { claimHolds } from './claims.ts';
import { json, now, parsed, type Row } from './columns.ts';
import type { Values } from './database.ts';

/** For a query that calls its table of runs or sweeps `work`. */
export const workColumns = `work.id, work.name, work.created_at AS createdAt,
  models.id AS modelId, models.name AS modelName, revisions.id AS revisionId,
  revisions.number AS revision, work.claim, work.version, work.settings`;

/** Leaves out what was deleted, by itself or with its model. */
export function visible(table: 'runs' | 'sweeps'): string {
  return `${table} AS work
    JOIN revisions ON revisions.id = work.revision_id AND work.deleted_at IS NULL
    JOIN models ON models.id = revisions.model_id AND models.deleted_at IS NULL`;
}

export function newWork(revisionId: number, settings: SolverSettings): Values {
  return { created_at: now(), revision_id: revisionId, version: VERSION, settings: json(settings) };
}

export type WorkRow<Work, Json extends keyof Work> = Row<Work, Json> & { claim: string | null };

export function parsedWork<Work, Json extends keyof Work>(
  row: WorkRow<Work, Json>,
  columns: readonly Json[],
): Work {
  const { claim, ...work } = parsed<Work, Json>(row, columns) as Work & { claim: string | null };
  return { ...work, running: claimHolds(claim) } as Work;
}
