// A model's scenarios are saved together, and hold for all of its revisions.
import type { ScenarioSet } from '#shared/simulator/schema.ts';
import { json, missing } from './columns.ts';
import type { Database } from './database.ts';

export class Scenarios {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  get(modelId: number): ScenarioSet {
    const row = this.database.get<{ scenarios: string | null }>(
      'SELECT scenarios FROM models WHERE id = @modelId AND deleted_at IS NULL',
      { modelId },
    );
    if (!row) throw missing('model', modelId);
    return row.scenarios
      ? (JSON.parse(row.scenarios) as ScenarioSet)
      : { scenarios: [], reference: 0 };
  }

  save(modelId: number, set: ScenarioSet): void {
    if (!this.database.update('models', modelId, { scenarios: json(set) }))
      throw missing('model', modelId);
  }
}
