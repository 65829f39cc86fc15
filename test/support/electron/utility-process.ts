import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import type { ForkOptions, UtilityProcess } from 'electron';

type Used = Pick<UtilityProcess, 'kill' | 'postMessage' | 'pid' | 'stderr'>;

/** A real process, with the habits in which Electron's differs from a forked one. */
export class StandInProcess extends EventEmitter implements Used {
  pid: number | undefined;
  readonly stderr;
  readonly child: ChildProcess;
  readonly serviceName: string | undefined;
  private killed = false;

  constructor(path: string, args?: string[], options?: ForkOptions) {
    super();
    this.serviceName = options?.serviceName;
    this.child = fork(path, args, {
      execArgv: ['--import', new URL('parent-port.ts', import.meta.url).href],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', options?.stdio?.[2] === 'pipe' ? 'pipe' : 'inherit', 'ipc'],
    });
    // Or after a long message 'close' might never come.
    this.child.channel?.ref();
    this.stderr = this.child.stderr;
    this.child.on('message', (message) => this.emit('message', message));
    // Late enough for a request to be cancelled first.
    this.child.on('spawn', () =>
      setTimeout(() => {
        this.pid = this.child.pid;
        this.emit('spawn');
      }, 20),
    );
    this.child.on('close', (code) => {
      this.pid = undefined;
      this.emit('exit', this.killed ? 0 : (code ?? 1));
    });
  }

  /** A message to a dead process vanishes. */
  postMessage(message: object) {
    this.child.send(message, () => {});
  }

  kill() {
    if (this.pid === undefined) return false;
    this.killed = true;
    return this.child.kill();
  }
}
