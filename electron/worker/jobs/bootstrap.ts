import type { DataOptions } from '#shared/data/options.ts';
import { drawReplicates, type BootstrapRequest } from '#shared/evidence/bootstrap/replicates.ts';
import type { WorkShare } from '#shared/support/work-shares.ts';
import type { Report } from '../report.ts';
import type { Source } from '#electron/files/sources.ts';
import { loadChoices } from '../source.ts';

interface Input extends BootstrapRequest {
  source: Source;
  options: DataOptions;
  workShare: WorkShare;
}

/** One share of a bootstrap. It reports each refit with the number of refits in all shares. */
export async function run(
  { source, options, workShare, ...request }: Input,
  report: Report<number>,
): ReturnType<typeof drawReplicates> {
  const { data } = await loadChoices(source, options, request.fit, report);
  return drawReplicates(data, request, workShare, (steps) =>
    report({ stage: 'Refitting to resampled data', fraction: null, partial: steps }),
  );
}
