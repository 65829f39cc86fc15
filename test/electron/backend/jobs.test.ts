// Job processes are cancelled, killed and starved of memory.
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cancelled } from '#shared/api/failure.ts';
import type { Update } from '#shared/api/protocol.ts';
import type { Answer } from '#shared/api/records.ts';
import { range } from '#shared/support/numbers.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { startBackend } from '#test/support/backend.ts';
import { endlessModel, townCsv, townModel } from '#test/support/examples.ts';

const problem = problemSchema.parse({ base: ['i0', 'i1', 'i2'], objective: 'agreement' });
const settings = solverSettingsSchema.parse({ timeLimit: 900, tolerance: 0 });

async function withEndlessModel() {
  const started = startBackend();
  const { revisionId } = await started.call('models.add', { name: 'Big', model: endlessModel });
  return { ...started, revisionId };
}

const onceImproved =
  (act: () => unknown) =>
  ({ partial }: Update<Answer>) => {
    if (partial?.result.added?.length) act();
  };

test('a cancelled search is stored with its best set and an honest bound', async () => {
  const { call, revisionId } = await withEndlessModel();
  const controller = new AbortController();
  const task = { signal: controller.signal, onUpdate: onceImproved(() => controller.abort()) };
  const { result, running } = await call('runs.solve', { revisionId, problem, settings }, task);
  expect({ ...result, running }).toMatchObject({
    status: 'feasible',
    stopReason: 'cancelled',
    running: false,
  });
  expect(result.value).toBeLessThan(result.baseline);
  expect(result.bound ?? 0).toBeLessThan(result.value ?? 0);
});

test('a search whose process is killed fails alone, and is stored as interrupted', async () => {
  const { call, revisionId, killJobs } = await withEndlessModel();
  const task = { onUpdate: onceImproved(killJobs) };
  await expect(call('runs.solve', { revisionId, problem, settings }, task)).rejects.toThrow(
    'The job stopped without an answer',
  );
  const { runs } = await call('runs.list', {});
  expect(runs).toMatchObject([{ running: false, result: { stopReason: 'interrupted' } }]);
  expect(runs[0].result.added).not.toEqual([]);

  const small = { ...problem, constraints: { maxAdd: 1 } };
  const { result } = await call('problems.solve', { revisionId, problem: small, settings });
  expect(result.status).toBe('optimal');
});

test('a cancelled sweep keeps what it had answered', async () => {
  const { call, revisionId } = await withEndlessModel();
  const controller = new AbortController();
  const sweep = await call(
    'sweeps.start',
    { revisionId, plan: { objective: 'agreement', bases: 'pairs' }, settings: { timeLimit: 0.2 } },
    { signal: controller.signal, onUpdate: () => controller.abort() },
  );
  expect(sweep.answered).toBeGreaterThan(0);
  expect(sweep.answered).toBeLessThan(sweep.planned);

  const again = new AbortController();
  const resuming = call('sweeps.resume', { id: sweep.id }, { signal: again.signal });
  await expect(call('sweeps.resume', { id: sweep.id })).rejects.toThrow('is still going');
  again.abort();
  expect(await resuming).toMatchObject({ planned: sweep.planned, running: false });
});

test('an import or a fit whose process is killed stores nothing, and harms nothing', async () => {
  const { backend, call, folder, importFile, killJobs } = startBackend();
  const path = folder.write('town.csv', townCsv(20_000));
  const dataset = await importFile(path);
  const killed = { onUpdate: killJobs };

  const fileId = backend.grantFile(path, 'again.csv');
  await expect(call('datasets.import', { fileId }, killed)).rejects.toThrow('The job stopped');
  const fit = { datasetId: dataset.id, settings: { kind: 'cdm' } } as const;
  await expect(call('models.fit', fit, killed)).rejects.toThrow('The job stopped');

  expect(await call('datasets.list', {})).toMatchObject([{ name: 'town' }]);
  expect(await call('models.list', {})).toEqual([]);
});

test('a job that runs out of memory says so, and the next one works', async () => {
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=64');
  const jobs = new JobQueue(nodeHost());
  onTestFinished(() => {
    vi.unstubAllEnvs();
    return jobs.close();
  });
  const ballast = range(200).map(() => Array<number>(100_000).fill(0.5));
  const question = { model: townModel, problem: { ...problem, base: ['Car'] }, settings };
  await expect(jobs.run('solve', { ...question, wanted: [], ballast } as never)).rejects.toThrow(
    'ran out of memory',
  );
  expect((await jobs.run('solve', { ...question, wanted: [] })).result.status).toBe('optimal');
});

test('closing cancels the jobs that run and those that wait', async () => {
  const jobs = new JobQueue(nodeHost(), 1);
  const question = { model: endlessModel, problem, settings, wanted: [] };
  const endings = range(6).map(() => jobs.run('solve', question).catch((error: unknown) => error));
  await jobs.close();
  expect(await Promise.all(endings)).toEqual(Array(6).fill(new Cancelled()));
});
