// The backend's process, as the main process sees it.
import { errorOf } from '#shared/api/failure.ts';
import type { Reply, Update } from '#shared/api/protocol.ts';
import type { JobProcess } from '../backend/host.ts';
import { builtEntry, jobProcessEntry } from '../backend/paths.ts';
import type {
  FromBackend,
  ServiceInput,
  ServiceOutput,
  Services,
  ToBackend,
} from '../backend/process/messages.ts';
import { startUtilityProcess } from './utility-process.ts';

export type Ask = <Name extends keyof Services>(
  service: Name,
  input: ServiceInput<Name>,
  onUpdate?: (update: Update) => void,
) => Promise<ServiceOutput<Name>>;

interface PendingCall {
  resolve(reply: Reply): void;
  onUpdate?: (update: Update) => void;
}

export class BackendProcess {
  private readonly process = startUtilityProcess(
    builtEntry('backend/process/index'),
    'Choicewright workspace',
  );
  private readonly calls = new Map<number, PendingCall>();
  private readonly jobs = new Map<number, JobProcess>();
  private callsMade = 0;
  /** The reply to every call once the process has gone. */
  private lastReply: Reply | null = null;
  readonly exited = new Promise<void>((resolve) => {
    this.process.onExit((errorOutput) => {
      this.abandonWork(errorOutput);
      resolve();
    });
  });

  constructor() {
    this.process.onMessage((message) => this.receive(message as FromBackend));
  }

  get alive(): boolean {
    return this.lastReply === null;
  }

  readonly ask: Ask = async (service, input, onUpdate) => {
    const reply = await new Promise<Reply>((resolve) => {
      if (this.lastReply) return resolve(this.lastReply);
      const call = this.callsMade++;
      this.calls.set(call, { resolve, onUpdate });
      this.post({ call, service, input });
    });
    if ('failure' in reply) throw errorOf(reply.failure);
    return reply.output as never;
  };

  kill(): Promise<void> {
    if (this.alive) this.process.kill();
    return this.exited;
  }

  private post(message: ToBackend): void {
    if (this.alive) this.process.send(message);
  }

  private receive(received: FromBackend): void {
    if ('update' in received) {
      this.calls.get(received.call)?.onUpdate?.(received.update);
    } else if ('reply' in received) {
      this.calls.get(received.call)?.resolve(received.reply);
      this.calls.delete(received.call);
    } else if (received.order === 'send') {
      this.jobs.get(received.job)?.send(received.message);
    } else if (received.order === 'kill') {
      this.jobs.get(received.job)?.kill();
    } else {
      this.startJob(received.job);
    }
  }

  private startJob(job: number): void {
    const child = startUtilityProcess(jobProcessEntry(), 'Choicewright job');
    this.jobs.set(job, child);
    child.onMessage((message) => this.post({ job, message }));
    child.onExit((errorOutput) => {
      this.jobs.delete(job);
      this.post({ job, errorOutput });
    });
  }

  private abandonWork(errorOutput: string): void {
    const message =
      'The process that keeps the workspace stopped. Finished work is saved. Try again.';
    this.lastReply = { failure: { kind: 'fault', message, stack: errorOutput } };
    for (const call of this.calls.values()) call.resolve(this.lastReply);
    this.calls.clear();
    for (const job of this.jobs.values()) job.kill();
  }
}
