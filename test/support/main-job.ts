// The main job, the same through every host.
import { expect } from 'vitest';
import type { Call } from '#shared/api/client.ts';
import { errorOf } from '#shared/api/failure.ts';
import type { SolverName } from '#shared/optimization/problem.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { modelOf } from './random-models.ts';

export const sampleFile = projectPath('resources/samples/commuters.csv');

/** Imports `sampleFile`, fits a CDM and stores a proved run. */
export async function doMainJob(call: Call, fileId: string) {
  const options = { segments: [{ column: 'home' }] };
  const imported = await call('datasets.import', { fileId, options });
  if ('failure' in imported) throw errorOf(imported.failure);
  expect(imported.dataset).toMatchObject({ fileName: 'commuters.csv', segmentCount: 2 });

  const stages = new Set<string>();
  const { revisionId, model } = await call(
    'models.fit',
    { datasetId: imported.dataset.id, settings: { kind: 'cdm', rank: 1 } },
    { onUpdate: ({ stage }) => stages.add(stage) },
  );
  expect(stages.size).toBeGreaterThan(0);

  const problem = { base: ['Car', 'Bus'], objective: 'agreement' as const };
  const solve = (solver: SolverName) =>
    call('runs.solve', { revisionId, problem, settings: { solver, timeLimit: 600 } });
  const run = await solve('exhaustive');
  expect(run.result.status).toBe('optimal');
  expect(run.result.value).toBeLessThan(run.result.baseline);
  return { run, model };
}

/** A search of 2^58 sets, which ends only when it is stopped. */
export async function endlessQuestion(call: Call) {
  const items = Array.from({ length: 60 }, (_, index) => `Item ${index}`);
  const segments = [1, 2].map((wave) => ({
    name: `Segment ${wave}`,
    utilities: items.map((_, index) => Math.sin(wave * index)),
  }));
  const model = modelOf('mnl', { items, segments });
  const { revisionId } = await call('models.add', { name: 'Large', model });
  return {
    revisionId,
    problem: { base: items.slice(0, 2), objective: 'agreement' as const },
    settings: { solver: 'exhaustive' as const, timeLimit: 600 },
  };
}

/** Starts the endless search as a run, and waits for its first answer. */
export async function startEndlessRun(call: Call) {
  const controller = new AbortController();
  const answered = Promise.withResolvers<unknown>();
  const run = call('runs.solve', await endlessQuestion(call), {
    signal: controller.signal,
    onUpdate: ({ partial }) => partial && answered.resolve(partial),
  });
  await Promise.race([answered.promise, run]);
  return { run, cancel: () => controller.abort() };
}
