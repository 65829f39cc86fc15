// The built `serve` command, through the window's own HTTP platform.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '#shared/api/client.ts';
import { createHttpPlatform } from '#renderer/platform/http.ts';
import { tempFolder } from '#test/support/folders.ts';
import { doMainJob, endlessQuestion, sampleFile, startEndlessRun } from '#test/support/main-job.ts';
import { startServe } from '#test/support/serve.ts';

async function connect(options) {
  const serve = await startServe(options);
  onTestFinished(async () => void (await serve.stop()));
  const platform = createHttpPlatform(serve.url);
  return { serve, platform, call: createClient(platform.transport) };
}

test('imports an upload, fits and optimises, and finds the run after a restart', async () => {
  const workspace = tempFolder().path('Survey.choicewright');
  const first = await connect({ workspace });
  const fileId = await first.platform.acceptFile(
    new File([readFileSync(sampleFile)], 'commuters.csv'),
  );
  const { run } = await doMainJob(first.call, fileId);
  await first.serve.stop();
  expect(await (await connect({ workspace })).call('runs.get', { id: run.id })).toEqual(run);
});

test('many long jobs share one connection, and can all be cancelled', async () => {
  const { call } = await connect();
  const question = await endlessQuestion(call);
  const fetch = vi.spyOn(globalThis, 'fetch');
  onTestFinished(() => fetch.mockRestore());
  const controller = new AbortController();
  const jobs = Array.from({ length: 12 }, () =>
    call('problems.solve', question, { signal: controller.signal }).then(
      ({ result }) => result.stopReason,
      (error) => error.name.toLowerCase(),
    ),
  );
  expect(await call('models.list', {})).toHaveLength(1);
  const answers = await Promise.all(fetch.mock.results.map(({ value }) => value));
  expect(answers.filter(({ status }) => status === 202)).toHaveLength(13);
  controller.abort();
  expect(await Promise.all(jobs)).toEqual(Array(12).fill('cancelled'));
});

test('a stored run goes on when its page is reloaded', async () => {
  const fetch = globalThis.fetch;
  const page = new AbortController();
  const spy = vi.spyOn(globalThis, 'fetch');
  spy.mockImplementation((url, init) => fetch(url, { ...init, signal: page.signal }));
  const { call, serve } = await connect();
  const { run } = await startEndlessRun(call);
  page.abort();
  spy.mockRestore();
  await expect(run).rejects.toThrow();

  const reloaded = createClient(createHttpPlatform(serve.url).transport);
  expect((await reloaded('runs.list', {})).runs).toMatchObject([{ running: true }]);
});

test('says that the server is gone, to work in progress and to later calls', async () => {
  const workspace = tempFolder().path('Survey.choicewright');
  const { call, platform, serve } = await connect({ workspace });
  const { run } = await startEndlessRun(call);
  await Promise.all([expect(run).rejects.toThrow('has stopped'), serve.stop()]);
  await expect(call('runs.list', {})).rejects.toThrow('has stopped');
  await expect(platform.acceptFile(new File(['a'], 'a.csv'))).rejects.toThrow('has stopped');

  const { runs } = await (await connect({ workspace })).call('runs.list', {});
  expect(runs).toMatchObject([{ running: false, result: { status: 'feasible' } }]);
});

test('refuses what IPC could not clone, and an address that is out of date', async () => {
  const { platform, serve } = await connect();
  const request = { taskId: '1', method: 'runs.list', input: new Proxy({}, {}) };
  await expect(platform.transport(request, () => {})).rejects.toThrow('could not be cloned');
  const stale = createClient(createHttpPlatform(new URL('/old/', serve.url).href).transport);
  await expect(stale('runs.list', {})).rejects.toThrow('out of date');
});

test('a port that is in use, or no port, and a file that is no workspace get one message', async () => {
  const port = Number(new URL((await connect()).serve.url).port);
  await expect(startServe({ port })).rejects.toThrow(`error: Port ${port} is in use.`);
  await expect(startServe({ port: 70000 })).rejects.toThrow('from 0 to 65535');
  const workspace = tempFolder().write('notes.txt', 'These are notes, not a database.');
  await expect(startServe({ workspace })).rejects.toThrow(`error: ${workspace}`);
});
