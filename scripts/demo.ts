// The main job on a simulated sample, with no window: import, fit, then find the best set.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient } from '#shared/api/client.ts';
import { assess } from '#shared/advice/assessment.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import { samples } from '#shared/api/samples.ts';
import { Backend } from '#electron/backend/backend.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { formatAnswer } from '#electron/cli/output/answer.ts';
import { print } from '#electron/cli/output/print.ts';

const [sample] = samples.filter(({ id }) => id === 'cafe');
const dataFolder = mkdtempSync(join(tmpdir(), 'choicewright-demo-'));
const backend = new Backend({ ...nodeHost(), dataFolder });
const call = createClient((request, onUpdate) => backend.handle(request, onUpdate));

try {
  print(sample.story, `${sample.question}\n`);
  const { model: revision, problem } = await call('samples.open', { sampleId: sample.id });
  const { model, revisionId } = revision;
  const run = await call('runs.solve', { revisionId, problem, wanted: ['frontier'] });
  const extras = extrasAfter(problem, run.result);
  print(formatAnswer(run, extras && assess(model, problem, extras), { ...run, model }));
} finally {
  await backend.close();
  rmSync(dataFolder, { recursive: true });
}
