// Where a job's data comes from. Jobs fetch it themselves, so that rows never pass through the backend.
import type { DataOptions } from '#shared/data/options.ts';
import { interpret, type Interpretation } from '#shared/data/interpret.ts';
import { summariseTable, type Table } from '#shared/data/table.ts';
import { columnsOf, type Specification } from '#shared/specification/specification.ts';
import type { ReportProgress } from '#shared/support/progress.ts';
import { packTable, unpackTable } from '../files/packed-table.ts';
import { readTable } from '../files/read-table.ts';
import type { PackedTable, Source } from '../files/sources.ts';

export async function loadTable(source: Source, onProgress?: ReportProgress): Promise<Table> {
  if ('chunks' in source) return unpackTable(source.chunks);
  if ('datasetId' in source) {
    const { readStoredChunks } = await import('#electron/backend/workspace/datasets.ts');
    return unpackTable(readStoredChunks(source.workspacePath, source.datasetId));
  }
  return readTable(source.path, source.fileOptions, { name: source.name, onProgress });
}

export async function loadChoices(
  source: Source,
  options: DataOptions,
  specification: Specification,
  onProgress?: ReportProgress,
): Promise<Interpretation & { table: Table }> {
  const table = await loadTable(source, onProgress);
  const { categorical, constants } = specification;
  const wanted = { attributes: columnsOf(specification), categorical, constants };
  return { table, ...interpret(table, options, { ...wanted, onProgress }) };
}

export function pack(table: Table): PackedTable {
  return {
    chunks: packTable(table),
    fileOptions: table.source.options,
    summary: summariseTable(table),
  };
}
