// Checks an installation by doing the main job on a sample, in a folder of its own.
import { mkdtempSync, rmSync } from 'node:fs';
import { arch, cpus, release, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { Cancelled } from '#shared/api/failure.ts';
import type { Check, InstallationReport } from '#shared/api/installation.ts';
import type { Task } from '#shared/api/protocol.ts';
import { messageOf } from '#shared/support/errors.ts';
import type { JobQueue } from '../jobs/queue.ts';
import { VERSION } from '../paths.ts';
import { backendSetting } from '../run-fit.ts';
import { withoutPaths } from '../without-paths.ts';
import { Trial } from './trial.ts';

export async function checkInstallation(
  jobs: JobQueue,
  { signal, onUpdate }: Task,
  sandboxed: boolean | null = null,
): Promise<InstallationReport> {
  const folder = mkdtempSync(join(tmpdir(), 'choicewright-check-'));
  const trial = new Trial(folder, jobs, { signal });
  const checks: Check[] = [];
  try {
    for (const [name, step] of trial.steps) {
      onUpdate?.({ stage: name, fraction: checks.length / trial.steps.length });
      const found = await step().catch((error: unknown) => ({ failed: messageOf(error) }));
      if (signal?.aborted) throw new Cancelled();
      const [[outcome, detail]] = Object.entries(found) as [Check['outcome'], string][];
      checks.push({ name, outcome, detail: withoutPaths(detail) });
    }
  } finally {
    trial.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  const { node, electron, chrome } = process.versions;
  return {
    ok: checks.every(({ outcome }) => outcome !== 'failed'),
    versions: {
      Choicewright: VERSION,
      ...(electron && { Electron: electron, Chromium: chrome }),
      Node: node,
    },
    system: describeSystem(jobs.cores),
    sandboxed,
    backend: backendSetting(jobs.dataFolder),
    checks,
  };
}

function describeSystem(cores: number): string {
  const processor = cpus().at(0)?.model.trim() ?? 'unknown processor';
  return `${type()} ${release()} on ${arch()}, ${cores} × ${processor}, ${Math.round(totalmem() / 2 ** 30)} GB`;
}
