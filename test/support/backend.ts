import { basename } from 'node:path';
import { onTestFinished } from 'vitest';
import { createClient } from '#shared/api/client.ts';
import { errorOf } from '#shared/api/failure.ts';
import type { DataOptions } from '#shared/data/options.ts';
import { Backend } from '#electron/backend/backend.ts';
import type { JobProcess } from '#electron/backend/host.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { tempFolder } from './folders.ts';

/** A backend with real job processes, for the current test. */
export function startBackend(folder = tempFolder(), workspacePath?: string) {
  const processes: JobProcess[] = [];
  const killed = new Set<JobProcess>();
  const host = nodeHost();
  const startJobProcess = () => {
    const job = host.startJobProcess();
    processes.push(job);
    return {
      ...job,
      // A quick job may have answered by the time that the kill reaches it.
      onMessage: (listener) => job.onMessage((message) => killed.has(job) || listener(message)),
    };
  };
  const backend = new Backend({ dataFolder: folder.root, startJobProcess }, workspacePath);
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= backend.close());
  onTestFinished(close);

  const call = createClient((request, onUpdate) => backend.handle(request, onUpdate));
  const importFile = async (path: string, options: DataOptions = {}) => {
    const fileId = backend.grantFile(path, basename(path));
    const imported = await call('datasets.import', { fileId, options });
    if ('failure' in imported) throw errorOf(imported.failure);
    return imported.dataset;
  };
  const killJobs = () => {
    for (const job of processes) {
      killed.add(job);
      job.kill();
    }
  };
  return { backend, call, close, folder, importFile, killJobs };
}
