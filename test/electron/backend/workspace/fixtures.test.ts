// Users have files like these. If a test here fails, change the reader and never the fixture.
// Their choices are simulated, in the exact odds Car 1 : Bus 3 : Bike 4 in the city, and 3 : 1 : 4
// in the suburb.
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseModelFile } from '#shared/models/model-file.ts';
import { range } from '#shared/support/numbers.ts';
import { formatReport } from '#shared/presentation/report/report.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { migrations } from '#electron/backend/workspace/migrations.ts';
import { startBackend } from '#test/support/backend.ts';
import { tempFolder } from '#test/support/folders.ts';

const entropy = (...shares: number[]) => shares.reduce((sum, p) => sum - p * Math.log(p), 0);
const logLikelihood = expect.closeTo(
  -80 * (entropy(1 / 4, 3 / 4) + entropy(1 / 8, 3 / 8, 4 / 8)),
  6,
);
const versions = range(migrations.length).map((index) => index + 1);

test.each(versions)(
  'a workspace of version %i opens whole, and can be worked on',
  async (version) => {
    const folder = tempFolder();
    const path = folder.path('old.choicewright');
    copyFileSync(projectPath(`test/fixtures/workspaces/version-${version}.choicewright`), path);
    const { call } = startBackend(folder, path);

    const dataset = await call('datasets.get', { id: 1 });
    expect(dataset).toMatchObject({ observations: 160, segmentCount: 2 });
    expect(dataset.comparison?.candidates.map(({ label }) => label)).toEqual(['MNL', 'Rank-1 CDM']);
    expect(await call('models.list', {})).toMatchObject([
      { name: 'Town', revision: 2, kind: 'cdm' },
    ]);
    expect((await call('runs.list', {})).runs).toMatchObject([
      { result: { solver: 'manual' } },
      { name: 'Bikes' },
    ]);
    expect((await call('sweeps.get', { id: 1 })).cells).toHaveLength(3);

    const run = await call('runs.get', { id: 1 });
    const revision = await call('models.get', { revisionId: run.revisionId });
    const report = formatReport(run, revision, dataset);
    for (const part of [
      'Adding Bike lowers disagreement from 1 to 0.5.',
      '40 refits',
      'Runners-up',
      run.notes,
    ]) {
      expect(report).toContain(part);
    }

    const { revisionId, problem, settings } = run;
    const rerun = await call('runs.solve', { revisionId, problem, settings });
    expect(rerun.result).toMatchObject({ added: ['Bike'], value: run.result.value });
    const refit = await call('models.fit', { datasetId: 1, settings: revision.recipe?.settings });
    expect([revision.logLikelihood, refit.logLikelihood]).toEqual([logLikelihood, logLikelihood]);
  },
);

test('a fitted model file of version 1 keeps its summary', () => {
  const text = readFileSync(projectPath('test/fixtures/models/version-1-fitted.json'), 'utf8');
  const model = parseModelFile(text, 'the fixture');
  expect(model).toMatchObject(JSON.parse(text));
  expect(model.fit?.logLikelihood).toEqual(logLikelihood);
});
