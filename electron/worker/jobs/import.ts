import { failureOf, type Failure } from '#shared/api/failure.ts';
import type { ProfiledData } from '#shared/api/records.ts';
import { interpret } from '#shared/data/interpret.ts';
import type { DataOptions } from '#shared/data/options.ts';
import { summariseTable, type TableSummary } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import type { Report } from '../report.ts';
import type { PackedTable, Source } from '#electron/files/sources.ts';
import { loadTable, pack } from '../source.ts';

type Output =
  | { reading: ProfiledData; packed: PackedTable }
  /** The rows could be read but not understood. */
  | { table: TableSummary; failure: Failure };

export async function run(
  input: { source: Source; options: DataOptions },
  report: Report,
): Promise<Output> {
  const table = await loadTable(input.source, report);
  try {
    const { options, profile } = interpret(table, input.options, { onProgress: report });
    return { reading: { options, profile }, packed: pack(table) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { table: summariseTable(table), failure: failureOf(error) };
  }
}
