// Where a job finds its table.
import type { FileOptions } from '#shared/data/options.ts';
import type { TableSummary } from '#shared/data/table.ts';

export interface FileSource {
  path: string;
  name: string;
  fileOptions: FileOptions;
}
/** A packed table that a script holds. */
export interface MemorySource {
  name: string;
  chunks: Uint8Array[];
}
export type Source = FileSource | MemorySource | { workspacePath: string; datasetId: number };

/** A table as a workspace keeps it. */
export interface PackedTable {
  chunks: Uint8Array[];
  fileOptions: FileOptions;
  summary: TableSummary;
}
