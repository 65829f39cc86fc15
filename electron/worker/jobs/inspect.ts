import type { ProfiledData } from '#shared/api/records.ts';
import type { DataOptions } from '#shared/data/options.ts';
import type { Report } from '../report.ts';
import type { Source } from '#electron/files/sources.ts';
import { loadChoices } from '../source.ts';

export async function run(
  input: { source: Source; options: DataOptions },
  report: Report,
): Promise<ProfiledData> {
  const { options, profile } = await loadChoices(
    input.source,
    input.options,
    { attributes: [] },
    report,
  );
  return { options, profile };
}
