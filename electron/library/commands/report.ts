import { finished, Simulator } from '#shared/simulator/simulator.ts';
import { studyOf } from '#shared/simulator/study.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { namedRunId, runSettings } from '../inputs/run.ts';
import { withWorkspace } from '../inputs/workspace.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { path } from '../settings/kinds.ts';
import { required, SettingError, type OptionsOf } from '../settings/setting.ts';

const settings = {
  workspace: required(path('the workspace')),
  ...runSettings,
  out: required(path('the report')),
};
export type ReportOptions = OptionsOf<typeof settings> & Controls;

/**
 * Writes a recorded run as a self-contained HTML report.
 *
 * @param options - The `workspace`, the `runNumber` or the id `run` (by default the latest), and the file `out`.
 * @example
 * await report({ workspace: 'study.choicewright', out: 'report.html' });
 */
export function report(options: ReportOptions): Promise<{ run: number; out: string }> {
  return call(reportCommand, undefined, options);
}

/** @internal */
export const reportCommand = command('report', settings, async (_: undefined, given, work) => {
  // The charts' library is slow to load, and few scripts need it.
  const { formatReport } = await import('#shared/presentation/report/report.ts');
  const { workspace, out } = given;
  return withWorkspace(workspace, { create: false }, ({ runs, models, datasets, scenarios }) => {
    const id = namedRunId(runs, given, work) ?? runs.page('', 0, 1).runs.at(0)?.id;
    if (id === undefined) {
      throw new SettingError(
        (spell) => `${workspace} has no run outside a sweep. Name one with ${spell('run')}.`,
        { code: 'not-found' },
      );
    }
    const run = runs.get(id);
    const revision = models.get(run.revisionId);
    const dataset = revision.datasetId === null ? null : datasets.get(revision.datasetId);
    const study = finished(studyOf(new Simulator(revision.model), scenarios.get(revision.id)));
    writeFileWhole(out, formatReport(run, revision, dataset, study));
    return { result: { run: id, out }, number: run.number };
  });
});
