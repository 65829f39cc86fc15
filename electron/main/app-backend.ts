// Keeps a backend process open on a workspace for as long as the app runs.
import { Cancelled } from '#shared/api/failure.ts';
import { messageOf } from '#shared/support/errors.ts';
import type { Opening, PickedPath } from '../backend/process/messages.ts';
import { BackendProcess, type Ask } from './backend-process.ts';

/** A workspace that does not open must not lock the user out. Null if they would rather quit. */
type PickAnother = (reason: string) => Promise<PickedPath | null>;

export class AppBackend {
  private readonly host: Omit<Opening, 'workspace'>;
  private readonly pickAnother: PickAnother;
  private process = new BackendProcess();
  private opening: Promise<void>;
  private state: 'opening' | 'open' | 'closed' = 'opening';
  /** To go back to after a crash. */
  private workspace: PickedPath | undefined;

  constructor({ workspace, ...host }: Opening, pickAnother: PickAnother) {
    this.host = host;
    this.pickAnother = pickAnother;
    this.opening = this.open(workspace);
  }

  /** Waits for the workspace to open. After a crash, it is opened again first. */
  readonly ask: Ask = async (service, input, onUpdate) => {
    if (this.state === 'open' && !this.process.alive) this.opening = this.open(this.workspace);
    await this.opening;
    if (this.state === 'closed') throw new Cancelled();
    return this.process.ask(service, input, onUpdate);
  };

  /** Notes which workspace is open now, and gives the other recent ones. */
  async recentWorkspaces(): Promise<string[]> {
    const { path, recent } = await this.ask('describeWorkspace', null);
    this.workspace = { path, replace: false };
    return recent;
  }

  /** Unfinished work is stored, and the job processes end. An opening can be cut short safely. */
  async close(): Promise<void> {
    const wasOpen = this.state === 'open';
    this.state = 'closed';
    if (wasOpen) await this.process.ask('close', null).catch(() => {});
    await this.process.kill();
  }

  private async open(workspace: PickedPath | undefined): Promise<void> {
    this.state = 'opening';
    if (!this.process.alive) this.process = new BackendProcess();
    const isWanted = (): boolean => this.state !== 'closed';
    try {
      await this.process.ask('open', { ...this.host, workspace });
      if (isWanted()) this.state = 'open';
    } catch (error) {
      const another = isWanted() && (await this.pickAnother(messageOf(error)));
      if (another && isWanted()) await this.open(another);
      else this.state = 'closed';
    }
  }
}
