// Runs jobs in job processes, which are kept warm between jobs so that a small one answers at once.
import { availableParallelism } from 'node:os';
import { Cancelled } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import { range } from '#shared/support/numbers.ts';
import type { JobInput, JobName, JobOutput, JobPartial } from '#electron/worker/messages.ts';
import type { Host } from '../host.ts';
import { Runner } from './runner.ts';

/** Beyond one a core, so that a quick question need not wait for a sweep. */
const SPARE_PROCESSES = 3;
const IDLE_MILLISECONDS = 120_000;

export class JobQueue {
  readonly cores: number;
  readonly dataFolder: string;
  private readonly host: Host;
  private readonly runners = new Set<Runner>();
  private readonly idle = new Map<Runner, NodeJS.Timeout>();
  private readonly waiting = new Set<() => void>();
  private busy = 0;
  private closed = false;

  constructor(host: Host, cores = availableParallelism()) {
    this.host = host;
    this.cores = cores;
    this.dataFolder = host.dataFolder;
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    task: Task<JobPartial<Name>> = {},
  ): Promise<JobOutput<Name>> {
    const stopped = (): boolean => this.closed || task.signal?.aborted === true;
    while (this.busy >= this.cores + SPARE_PROCESSES && !stopped()) await this.change(task);
    if (stopped()) throw new Cancelled();

    const runner = this.take();
    this.busy++;
    try {
      return (await runner.run({ name, input }, task as Task<unknown>)) as JobOutput<Name>;
    } finally {
      this.busy--;
      this.rest(runner);
      for (const wake of this.waiting) wake();
    }
  }

  /** Runs one job for each input, on every core. The first failure stops the rest. */
  async map<Name extends JobName>(
    name: Name,
    inputs: readonly JobInput<Name>[],
    { signal, onUpdate }: Task<JobPartial<Name>> = {},
  ): Promise<JobOutput<Name>[]> {
    const siblings = new AbortController();
    const cancel = (): void => siblings.abort();
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);

    const outputs: JobOutput<Name>[] = [];
    const remaining = inputs.entries();
    const takeInputs = async (): Promise<void> => {
      for (const [index, input] of remaining) {
        outputs[index] = await this.run(name, input, { signal: siblings.signal, onUpdate });
      }
    };
    try {
      await Promise.all(range(this.cores).map(takeInputs));
      return outputs;
    } finally {
      cancel();
      signal?.removeEventListener('abort', cancel);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const runner of this.runners) runner.stop();
    await Promise.all([...this.runners].map(({ exited }) => exited));
  }

  private take(): Runner {
    const warm = [...this.idle.keys()].findLast(({ alive }) => alive);
    if (warm) {
      this.wake(warm);
      return warm;
    }
    const runner = new Runner(this.host.startJobProcess());
    this.runners.add(runner);
    void runner.exited.then(() => {
      this.wake(runner);
      this.runners.delete(runner);
    });
    return runner;
  }

  /** An idle process is ended after a while, which gives back the memory that its jobs took. */
  private rest(runner: Runner): void {
    if (!runner.alive) return;
    this.idle.set(runner, setTimeout(() => runner.stop(), IDLE_MILLISECONDS).unref());
  }

  private wake(runner: Runner): void {
    clearTimeout(this.idle.get(runner));
    this.idle.delete(runner);
  }

  /** Resolves when a job ends or the task is cancelled. */
  private change({ signal }: Pick<Task, 'signal'>): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      this.waiting.add(wake);
      signal?.addEventListener('abort', wake);
    });
  }
}
