// What a command needs to do long work: job processes, a progress bar, and Ctrl+C as a cancel.
import type { StopSignal } from '#shared/api/protocol.ts';
import type { ReportProgress } from '#shared/support/progress.ts';
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { ProgressBar } from './output/progress-bar.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export interface Work {
  jobs: JobQueue;
  task: { signal: StopSignal; onUpdate: ReportProgress };
  bar: ProgressBar;
}

export async function withJobs<Value>(work: (work: Work) => Promise<Value>): Promise<Value> {
  const jobs = new JobQueue(nodeHost());
  const bar = new ProgressBar();
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, cancel);
  try {
    const onUpdate: ReportProgress = (progress) => bar.show(progress);
    return await work({ jobs, bar, task: { signal: controller.signal, onUpdate } });
  } finally {
    bar.clear();
    await jobs.close();
    for (const signal of STOP_SIGNALS) process.off(signal, cancel);
  }
}
