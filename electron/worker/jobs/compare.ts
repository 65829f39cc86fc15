import type { DataOptions } from '#shared/data/options.ts';
import type { Warning } from '#shared/support/errors.ts';
import type { ComparisonSettings } from '#shared/evidence/comparison/comparison.ts';
import { fitCandidates, type Fit, type Plan } from '#shared/evidence/comparison/fits.ts';
import type { WorkShare } from '#shared/support/work-shares.ts';
import type { Report } from '../report.ts';
import type { Source } from '#electron/files/sources.ts';
import { loadChoices } from '../source.ts';

interface Input {
  source: Source;
  options: DataOptions;
  settings: ComparisonSettings;
  workShare: WorkShare;
}

/** One share of a comparison. It reports each fit with the number of fits in all shares. */
export async function run(
  { source, options, settings, workShare }: Input,
  report: Report<number>,
): Promise<{ plan: Plan; fits: Fit[][]; dataWarnings: Warning[] }> {
  const { data, profile } = await loadChoices(source, options, settings, report);
  const done = await fitCandidates(data, settings, workShare, (steps) =>
    report({ stage: 'Cross-validating', fraction: null, partial: steps }),
  );
  return { ...done, dataWarnings: profile.warnings };
}
