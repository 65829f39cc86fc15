// A model is a name and a line of revisions. A revision never changes, so neither does a run on it.
import { createHash } from 'node:crypto';
import type { FitRecipe, ModelRevision, ModelSummary } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { unusedName } from '#shared/support/text.ts';
import { isRecord } from '#shared/support/validation.ts';
import { json, missing, now, parsed, type Row } from './columns.ts';
import type { Database } from './database.ts';

const summaryColumns = `models.id, models.name, revisions.created_at AS createdAt,
  revisions.id AS revisionId, number AS revision, kind, datasets.id AS datasetId,
  revisions.item_count AS itemCount, revisions.segment_count AS segmentCount,
  log_likelihood AS logLikelihood`;
const visibleRevisions = `revisions
  JOIN models ON models.id = model_id AND models.deleted_at IS NULL
  LEFT JOIN datasets ON datasets.id = dataset_id AND datasets.deleted_at IS NULL`;

export interface NewRevision {
  model: ChoiceModel;
  note: string;
  datasetId?: number | null;
  recipe?: FitRecipe | null;
}

export class Models {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  list(): ModelSummary[] {
    return this.database.all(
      `SELECT ${summaryColumns} FROM ${visibleRevisions}
       WHERE revisions.id IN (SELECT max(id) FROM revisions GROUP BY model_id)
       ORDER BY models.id DESC`,
    );
  }

  get(revisionId: number): ModelRevision {
    type Stored = Omit<ModelRevision, 'history'>;
    const row = this.database.get<Row<Stored, 'model' | 'recipe'>>(
      `SELECT ${summaryColumns}, model, recipe FROM ${visibleRevisions}
       WHERE revisions.id = @revisionId`,
      { revisionId },
    );
    if (!row) throw missing('model revision', revisionId);
    const history = this.database.all<ModelRevision['history'][number]>(
      `SELECT id AS revisionId, number AS revision, created_at AS createdAt, note
       FROM revisions WHERE model_id = @id ORDER BY number DESC`,
      { id: row.id },
    );
    return { ...parsed<Stored, 'model' | 'recipe'>(row, ['model', 'recipe']), history };
  }

  /** Adds a number to a name that is taken. */
  add(wantedName: string, revision: NewRevision): ModelRevision {
    return this.database.transaction(() => {
      const taken = new Set(this.list().map(({ name }) => name));
      const name = unusedName(wantedName, (other) => taken.has(other));
      return this.revise(this.database.insert('models', { name, created_at: now() }), revision);
    });
  }

  revise(id: number, { model, note, datasetId, recipe }: NewRevision): ModelRevision {
    return this.database.transaction(() => {
      const latest = this.list().find((summary) => summary.id === id);
      const exists = this.database.get(
        'SELECT 1 FROM models WHERE id = @id AND deleted_at IS NULL',
        { id },
      );
      if (!exists) throw missing('model', id);
      const revisionId = this.database.insert('revisions', {
        model_id: id,
        number: (latest?.revision ?? 0) + 1,
        created_at: now(),
        note,
        dataset_id: datasetId ?? null,
        kind: model.kind,
        item_count: model.items.length,
        segment_count: model.segments.length,
        log_likelihood: model.fit?.logLikelihood ?? null,
        digest: digestOf(model),
        recipe: json(recipe ?? null),
        model: json(model),
      });
      return this.get(revisionId);
    });
  }

  /** The revision that holds this very model, so that a file used many times is stored once. */
  findOrAdd(name: string, model: ChoiceModel): ModelRevision {
    return this.database.transaction(() => {
      const found = this.database.get<{ id: number }>(
        `SELECT revisions.id FROM ${visibleRevisions} WHERE digest = @digest
         ORDER BY revisions.id DESC`,
        { digest: digestOf(model) },
      );
      return found ? this.get(found.id) : this.add(name, { model, note: 'Imported' });
    });
  }
}

/** The same for a model however its keys are ordered. */
function digestOf(model: ChoiceModel): string {
  const sorted = (_: string, value: unknown): unknown =>
    isRecord(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return createHash('sha256').update(JSON.stringify(model, sorted)).digest('hex');
}
