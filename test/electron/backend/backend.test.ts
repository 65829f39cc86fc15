import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Problem } from '#shared/optimization/problem.ts';
import { startBackend } from '#test/support/backend.ts';
import { townCsv, townLogLikelihood, townModel } from '#test/support/examples.ts';

const problem: Pick<Problem, 'base' | 'objective'> = {
  base: ['Car', 'Bus'],
  objective: 'agreement',
};

async function withTownModel() {
  const started = startBackend();
  const revision = await started.call('models.add', { name: 'Town', model: townModel });
  const pick = (...added: string[]) =>
    started.call('runs.pick', { revisionId: revision.revisionId, problem, added });
  return { ...started, ...revision, pick };
}

describe('datasets', () => {
  test('can be split anew and fitted after a restart, without their file', async () => {
    const first = startBackend();
    const path = first.folder.write('town.csv', townCsv());
    const { id, options, segmentCount } = await first.importFile(path);
    expect(segmentCount).toBe(1);
    await first.close();
    rmSync(path);

    const { call } = startBackend(first.folder);
    const segments = [{ column: 'home' }];
    await call('datasets.reinterpret', { id, options: { ...options, segments } });
    const fitted = await call('models.fit', { datasetId: id, settings: { kind: 'mnl', ridge: 0 } });
    expect(fitted).toMatchObject({ name: 'town, MNL', segmentCount: 2 });
    expect(fitted.history).toMatchObject([{ note: 'MNL, ridge 0, fitted to town' }]);
    expect(fitted.logLikelihood).toBeCloseTo(townLogLikelihood, 6);
  });

  test('stay as they were when a new reading fails', async () => {
    const { call, folder, importFile } = startBackend();
    const dataset = await importFile(folder.write('town.csv', townCsv()));
    const options = { ...dataset.options, segments: [{ column: 'region' }] };
    await expect(call('datasets.reinterpret', { id: dataset.id, options })).rejects.toThrow(
      '"region"',
    );
    expect(await call('datasets.get', { id: dataset.id })).toEqual(dataset);
  });
});

describe('runs', () => {
  test('keep their revision when the model is edited', async () => {
    const { call, revisionId } = await withTownModel();
    const run = await call('runs.solve', { revisionId, problem });
    const model = { ...townModel, segments: townModel.segments.slice(0, 1) };
    expect(await call('models.revise', { revisionId, model })).toMatchObject({ revision: 2 });
    expect(await call('runs.get', { id: run.id })).toEqual(run);
    expect((await call('models.get', { revisionId })).model).toEqual(townModel);
  });

  test('gain a frontier later without losing their result', async () => {
    const { call, revisionId } = await withTownModel();
    const { id, result } = await call('runs.solve', { revisionId, problem });
    const explored = await call('runs.explore', { id, wanted: ['frontier'] });
    expect(explored.result).toEqual(result);
    expect(explored.insights?.frontier?.map(({ size }) => size)).toEqual([0, 1, 2]);
  });

  test('are found by any words, which stay text', async () => {
    const { call, pick } = await withTownModel();
    const [bike, tram] = [await pick('Bike'), await pick('Tram, fast')];
    await call('runs.annotate', { id: bike.id, notes: "Ärger'; DROP TABLE runs; -- 100%" });
    const found = async (search: string) =>
      (await call('runs.list', { search })).runs.map(({ id }) => id);
    expect(await found('town')).toEqual([tram.id, bike.id]);
    expect(await found('TRAM agreement')).toEqual([tram.id]);
    expect(await found("ärger'; drop")).toEqual([bike.id]);
    expect(await found('%')).toEqual([bike.id]);
  });

  test('of a sweep are listed under it alone', async () => {
    const { call, revisionId } = await withTownModel();
    const plan = { objective: 'agreement', bases: 'pairs' } as const;
    const sweep = await call('sweeps.start', { revisionId, plan });
    expect(sweep).toMatchObject({ planned: 6, answered: 6, running: false });
    const { runId, value } = sweep.cells[0];
    expect((await call('runs.get', { id: runId })).result.value).toBe(value);
    expect((await call('runs.list', {})).total).toBe(0);
  });
});

describe('deleting', () => {
  test('a model names its runs, takes them along and can be undone', async () => {
    const { call, id, pick } = await withTownModel();
    await pick('Bike');
    const entry = { kind: 'model', id } as const;
    expect(await call('entries.dependents', entry)).toEqual({ models: [], runs: 1, sweeps: 0 });
    await call('entries.delete', entry);
    expect((await call('runs.list', {})).total).toBe(0);
    await call('entries.restore', entry);
    expect((await call('runs.list', {})).total).toBe(1);
  });

  test("a sweep's run does not make the sweep look unfinished", async () => {
    const { call, close, folder, revisionId } = await withTownModel();
    const plan = { objective: 'agreement', bases: 'pairs' } as const;
    const { id, cells } = await call('sweeps.start', { revisionId, plan });
    const [deleted, restored] = cells.map(({ runId }) => ({ kind: 'run', id: runId }) as const);
    await call('entries.delete', deleted);
    await call('entries.delete', restored);
    await call('entries.restore', restored);
    await close();
    const sweep = await startBackend(folder).call('sweeps.get', { id });
    expect(sweep).toMatchObject({ planned: 5, answered: 5 });
  });

  test('leaves no trace in the file once it is closed', async () => {
    const { call, close, id } = await withTownModel();
    const { path } = await call('workspace.describe', {});
    expect(readFileSync(path).includes('suburb')).toBe(true);
    await call('entries.delete', { kind: 'model', id });
    await close();
    expect(readFileSync(path).includes('suburb')).toBe(false);
  });
});

describe('workspaces', () => {
  test('can be copied, created and reopened, and never overwrite a file', async () => {
    const { call } = await withTownModel();
    const original = await call('workspace.describe', {});
    await call('workspace.saveCopy', { path: 'Copy' });
    await expect(call('workspace.create', { path: 'Copy' })).rejects.toThrow('exists already');

    const fresh = await call('workspace.create', { path: 'Fresh' });
    expect(fresh).toMatchObject({ name: 'Fresh', recent: [original.path] });
    expect(await call('models.list', {})).toEqual([]);
    await call('workspace.open', { path: 'Copy' });
    expect(await call('models.list', {})).toMatchObject([{ name: 'Town' }]);
  });
});

test.each([
  [null, /The request/],
  [{ taskId: '1', method: 'constructor', input: {} }, /no method called "constructor"/],
  [{ taskId: '1', method: 'runs.get', input: { id: '1' } }, /runs\.get, at id/],
  [{ taskId: '1', method: 'runs.get', input: { id: 7 } }, /no run 7/],
  [{ taskId: '1', method: 'datasets.import', input: { fileId: 'town.csv' } }, /no longer at hand/],
])('refuses the request %j', async (request, message) => {
  expect(await startBackend().backend.handle(request, () => {})).toMatchObject({
    failure: { kind: 'input', code: expect.any(String), message: expect.stringMatching(message) },
  });
});
