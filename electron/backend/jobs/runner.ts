// One job process, as the backend sees it.
import { Cancelled, errorOf } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { JobMessage, JobRequest } from '#electron/worker/messages.ts';
import type { JobProcess } from '../host.ts';

interface Pending extends Task<unknown> {
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

export class Runner {
  alive = true;
  readonly exited: Promise<void>;
  private readonly process: JobProcess;
  private pending: Pending | null = null;

  constructor(process: JobProcess) {
    this.process = process;
    process.onMessage((message) => this.receive(message as JobMessage));
    // Success is a reply, never an exit code: a killed utility process exits with 0.
    this.exited = new Promise((resolve) => {
      process.onExit((errorOutput) => {
        this.alive = false;
        this.pending?.reject(new JobCrash(errorOutput));
        resolve();
      });
    });
  }

  async run(request: JobRequest, task: Task<unknown>): Promise<unknown> {
    const cancel = (): void => this.stop();
    task.signal?.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.pending = { ...task, resolve, reject };
        this.process.send(request);
      });
    } finally {
      this.pending = null;
      task.signal?.removeEventListener('abort', cancel);
    }
  }

  /** A busy solver reads no message, so stopping is killing. */
  stop(reason: unknown = new Cancelled()): void {
    this.pending?.reject(reason);
    this.pending = null;
    if (this.alive) this.process.kill();
    this.alive = false;
  }

  private receive(message: JobMessage): void {
    if ('update' in message) {
      try {
        this.pending?.onUpdate?.(message.update);
      } catch (error) {
        this.stop(error);
      }
    } else if ('output' in message.reply) {
      this.pending?.resolve(message.reply.output);
    } else if (message.reply.failure.kind === 'fault') {
      // After a fault the process's state is not to be trusted with another job.
      this.stop(errorOf(message.reply.failure));
    } else {
      this.pending?.reject(errorOf(message.reply.failure));
    }
  }
}

export class JobCrash extends Error {
  readonly errorOutput: string;

  constructor(errorOutput: string) {
    const message = /out of memory|allocation failed|bad_alloc/i.test(errorOutput)
      ? 'The job ran out of memory. Try less data or a smaller model.'
      : 'The job stopped without an answer: it crashed, or the system ended it, perhaps for want of memory.';
    super(`${message} Nothing else was affected.`);
    this.stack = this.errorOutput = errorOutput;
  }
}
