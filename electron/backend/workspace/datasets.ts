import { parse } from 'node:path';
import type { Dataset, DatasetSummary, ProfiledData } from '#shared/api/records.ts';
import type { DataOptions } from '#shared/data/options.ts';
import type { Comparison } from '#shared/evidence/comparison/comparison.ts';
import type { PackedTable, Source } from '#electron/files/sources.ts';
import { json, missing, now, parsed, type Row } from './columns.ts';
import { Database, type Values } from './database.ts';

const summaryColumns = `id, name, created_at AS createdAt, file_name AS fileName,
  sample_id AS sampleId, observations, item_count AS itemCount, segment_count AS segmentCount`;
const jsonFields = ['fileOptions', 'options', 'table', 'profile', 'comparison'] as const;

interface NewDataset {
  fileName: string;
  packed: PackedTable;
  reading: ProfiledData;
  name?: string;
  sampleId?: string;
}

export class Datasets {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  list(): DatasetSummary[] {
    return this.database.all(
      `SELECT ${summaryColumns} FROM datasets WHERE deleted_at IS NULL ORDER BY id DESC`,
    );
  }

  get(id: number): Dataset {
    const row = this.database.get<Row<Dataset, (typeof jsonFields)[number]>>(
      `SELECT ${summaryColumns}, file_options AS fileOptions, options, table_summary AS "table",
              profile, comparison
       FROM datasets WHERE id = @id AND deleted_at IS NULL`,
      { id },
    );
    if (!row) throw missing('dataset', id);
    return parsed(row, jsonFields);
  }

  add({ fileName, packed, reading, name, sampleId }: NewDataset): Dataset {
    return this.database.transaction(() => {
      const id = this.database.insert('datasets', {
        name: name ?? parse(fileName.replace(/\.gz$/i, '')).name,
        created_at: now(),
        file_name: fileName,
        sample_id: sampleId ?? null,
        file_options: json(packed.fileOptions),
        table_summary: json(packed.summary),
        ...columnsOf(reading),
      });
      packed.chunks.forEach((bytes, position) => {
        this.database.insert('dataset_chunks', { dataset_id: id, position, bytes });
      });
      return this.get(id);
    });
  }

  setReading(id: number, reading: ProfiledData): Dataset {
    this.database.update('datasets', id, { ...columnsOf(reading), comparison: null });
    return this.get(id);
  }

  /** Keeps a comparison, unless the options that it was made under have changed meanwhile. */
  setComparison(id: number, options: DataOptions, comparison: Comparison): void {
    this.database.run(
      'UPDATE datasets SET comparison = @comparison WHERE id = @id AND options = @options',
      { id, options: json(options), comparison: json(comparison) },
    );
  }

  /** What a job needs to read the rows for itself. */
  source(datasetId: number): Source {
    return { workspacePath: this.database.path, datasetId };
  }
}

export function readStoredChunks(workspacePath: string, id: number): Uint8Array[] {
  const database = new Database(workspacePath, { readOnly: true });
  try {
    const rows = database.all<{ bytes: Uint8Array }>(
      'SELECT bytes FROM dataset_chunks WHERE dataset_id = @id ORDER BY position',
      { id },
    );
    if (rows.length === 0) throw missing('dataset', id);
    return rows.map(({ bytes }) => bytes);
  } finally {
    database.close();
  }
}

function columnsOf({ options, profile }: ProfiledData): Values {
  return {
    observations: profile.observations,
    item_count: profile.items.length,
    segment_count: profile.segments.length,
    options: json(options),
    profile: json(profile),
  };
}
