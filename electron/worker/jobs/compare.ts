import type { DataOptions } from '#shared/data/options.ts';
import type { Warning } from '#shared/errors.ts';
import type { ComparisonSettings } from '#shared/estimation/comparison/comparison.ts';
import { fitCandidates, type Fit, type Plan } from '#shared/estimation/comparison/fits.ts';
import type { Lane } from '#shared/lanes.ts';
import type { Report } from '../messages.ts';
import { loadChoices, type Source } from '../source.ts';

interface Input {
  source: Source;
  options: DataOptions;
  settings: ComparisonSettings;
  lane: Lane;
}

/** One lane of a comparison. It reports each fit with the number of fits in all lanes. */
export async function run(
  { source, options, settings, lane }: Input,
  report: Report<number>,
): Promise<{ plan: Plan; fits: Fit[]; dataWarnings: Warning[] }> {
  const { data, profile } = await loadChoices(source, options, settings.attributes, report);
  const done = fitCandidates(data, settings, lane, (steps) =>
    report({ stage: 'Cross-validating', fraction: null, partial: steps }),
  );
  return { ...done, dataWarnings: profile.warnings };
}
