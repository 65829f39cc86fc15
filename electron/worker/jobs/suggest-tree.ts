import type { DataOptions } from '#shared/data/options.ts';
import { runTreeSearches, type Path, type SearchPlan } from '#shared/evidence/trees/searches.ts';
import type { TreeSearchSettings } from '#shared/evidence/trees/suggestion.ts';
import type { Warning } from '#shared/support/errors.ts';
import type { WorkShare } from '#shared/support/work-shares.ts';
import type { Report } from '../report.ts';
import type { Source } from '#electron/files/sources.ts';
import { loadChoices } from '../source.ts';

interface Input {
  source: Source;
  options: DataOptions;
  settings: TreeSearchSettings;
  workShare: WorkShare;
}

/** One share of the searches. It reports each step with the number of steps in all shares. */
export async function run(
  { source, options, settings, workShare }: Input,
  report: Report<number>,
): Promise<{ plan: SearchPlan; paths: Path[]; dataWarnings: Warning[] }> {
  const { data, profile } = await loadChoices(source, options, settings, report);
  const done = await runTreeSearches(data, settings, workShare, (steps) =>
    report({ stage: 'Trying trees', fraction: null, partial: steps }),
  );
  return { ...done, dataWarnings: profile.warnings };
}
