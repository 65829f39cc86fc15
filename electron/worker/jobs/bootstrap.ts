import type { DataOptions } from '#shared/data/options.ts';
import { drawReplicates, type BootstrapRequest } from '#shared/estimation/bootstrap/replicates.ts';
import type { Lane } from '#shared/lanes.ts';
import type { Report } from '../messages.ts';
import { loadChoices, type Source } from '../source.ts';

interface Input extends BootstrapRequest {
  source: Source;
  options: DataOptions;
  lane: Lane;
}

/** One lane of a bootstrap. It reports each refit with the number of refits in all lanes. */
export async function run(
  { source, options, lane, ...request }: Input,
  report: Report<number>,
): ReturnType<typeof drawReplicates> {
  const { data } = await loadChoices(source, options, request.fit.attributes, report);
  return drawReplicates(data, request, lane, (steps) =>
    report({ stage: 'Refitting to resampled data', fraction: null, partial: steps }),
  );
}
