// Users have files like these. If a test here fails, change the reader and never the fixture.
// Their choices are simulated, in the exact odds Car 1 : Bus 3 : Bike 4 in the city, and 3 : 1 : 4
// in the suburb.
import { chmodSync, copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { parseModelFile } from '#shared/models/model-file.ts';
import { range } from '#shared/support/numbers.ts';
import { formatReport } from '#shared/presentation/report/report.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { migrations } from '#electron/backend/workspace/migrations.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { startBackend } from '#test/support/backend.ts';
import { tempFolder } from '#test/support/folders.ts';

const entropy = (...shares: number[]) => shares.reduce((sum, p) => sum - p * Math.log(p), 0);
const logLikelihood = expect.closeTo(
  -80 * (entropy(1 / 4, 3 / 4) + entropy(1 / 8, 3 / 8, 4 / 8)),
  6,
);
const versions = range(migrations.length).map((index) => index + 1);
const fixture = (version: number) =>
  projectPath(`test/fixtures/workspaces/version-${version}.choicewright`);

function copyOfFixture(version: number) {
  const path = tempFolder().path('old.choicewright');
  copyFileSync(fixture(version), path);
  return path;
}

function query(path: string, sql: string) {
  const database = new Sqlite(path, { readonly: true });
  const rows = database.prepare<[], Record<string, unknown>>(sql).all();
  database.close();
  return rows;
}

const schemaOf = (path: string) => query(path, 'SELECT name, sql FROM sqlite_schema ORDER BY name');

test.each(versions)(
  'a workspace of version %i opens whole, and can be worked on',
  async (version) => {
    const { call } = startBackend(tempFolder(), copyOfFixture(version));

    const dataset = await call('datasets.get', { id: 1 });
    expect(dataset).toMatchObject({ observations: 160, segmentCount: 2 });
    expect(dataset.comparison?.candidates.map(({ label }) => label)).toEqual(['MNL', 'Rank-1 CDM']);
    expect((await call('models.list', {})).at(-1)).toMatchObject({
      name: 'Town',
      revision: 2,
      kind: 'cdm',
    });
    expect((await call('runs.list', {})).runs.slice(-2)).toMatchObject([
      { result: { solver: 'manual' } },
      { name: 'Bikes', number: 1 },
    ]);
    expect((await call('sweeps.get', { id: 1 })).cells).toHaveLength(3);
    expect((await call('scenarios.get', { modelId: 1 })).scenarios).toEqual(
      version === 1 ? [] : [{ name: 'No bikes', menu: ['Car', 'Bus'] }],
    );

    const run = await call('runs.get', { id: 1 });
    const revision = await call('models.get', { revisionId: run.revisionId });
    const report = formatReport(run, revision, dataset);
    for (const part of [
      'Adding Bike lowers disagreement from 100 to 50 percentage points.',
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

test('the latest fixture has the schema of a new workspace (if not, `npm run fixture`)', () => {
  const path = tempFolder().path('new.choicewright');
  new Workspace(path).close();
  expect(schemaOf(fixture(migrations.length))).toEqual(schemaOf(path));
});

test('migrating version 1 changes no stored value, and keeps the old file beside it', () => {
  const path = copyOfFixture(1);
  new Workspace(path).close();
  const backup = `${path}.version-1.backup`;
  expect(schemaOf(backup)).toEqual(schemaOf(fixture(1)));
  expect(query(backup, 'PRAGMA user_version')).toEqual([{ user_version: 1 }]);
  for (const table of ['datasets', 'dataset_chunks', 'models', 'revisions', 'sweeps', 'runs']) {
    const rowsOf = (file: string) => query(file, `SELECT * FROM ${table}`);
    expect(rowsOf(path)).toMatchObject(rowsOf(fixture(1)));
    expect(rowsOf(backup)).toEqual(rowsOf(fixture(1)));
  }
});

test('a read-only workspace of version 1 is read and copied, and stays as it is', () => {
  const path = copyOfFixture(1);
  chmodSync(path, 0o444);
  const workspace = new Workspace(path);
  expect(workspace.runs.get(1)).toMatchObject({ name: 'Bikes', number: 1 });
  expect(() => workspace.runs.annotate(1, 'More')).toThrow('read-only');
  const copy = tempFolder().path('copy.choicewright');
  workspace.saveCopy(copy);
  workspace.close();
  expect(schemaOf(copy)).toEqual(schemaOf(fixture(migrations.length)));
  expect(readFileSync(path).equals(readFileSync(fixture(1)))).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(['old.choicewright']);
});

test("an old run keeps its number, and neither a sweep nor an erased run's number is reused", () => {
  const path = copyOfFixture(1);
  let workspace = new Workspace(path);
  const old = workspace.runs.all().filter(({ sweepId }) => sweepId === null);
  expect(old.map(({ number }) => number)).toEqual(old.map(({ id }) => id));
  const [run] = old;
  const add = (sweepId: number | null) =>
    workspace.runs.get(workspace.runs.add(run.revisionId, run, run, { sweepId }));

  const last = Math.max(...old.map(({ id }) => id));
  expect(add(1).number).toBeNull();
  const next = add(null);
  expect(next.number).toBe(last + 1);
  workspace.entries.delete('run', next.id);
  workspace.close();
  workspace = new Workspace(path);
  expect(add(null).number).toBe(last + 2);
  workspace.close();
});

test('a fitted model file of version 1 keeps its summary', () => {
  const text = readFileSync(projectPath('test/fixtures/models/version-1-fitted.json'), 'utf8');
  const model = parseModelFile(text, 'the fixture');
  expect(model).toMatchObject(JSON.parse(text));
  expect(model.fit?.logLikelihood).toEqual(logLikelihood);
});
