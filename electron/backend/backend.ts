// The backend behind every window: it validates a request, hands it to its handler, and turns
// whatever goes wrong into a reply.
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { failureOf } from '#shared/api/failure.ts';
import { methods, type MethodName } from '#shared/api/methods.ts';
import { requestSchema, type Reply, type Request, type Update } from '#shared/api/protocol.ts';
import type { WorkspaceInfo } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';
import { validate } from '#shared/support/validation.ts';
import { onFile } from './files.ts';
import { handlers } from './handlers/index.ts';
import type { GrantedFile, Session } from './handlers/types.ts';
import type { Host } from './host.ts';
import { JobQueue } from './jobs/queue.ts';
import { VERSION } from './paths.ts';
import { WORKSPACE_EXTENSION } from './workspace/names.ts';
import { recentWorkspaces, rememberWorkspace } from './workspace/recent.ts';
import { Workspace } from './workspace/workspace.ts';

interface OpenTask {
  controller: AbortController;
  workspace: Workspace;
  reply: Promise<Reply>;
}

export class Backend implements Session {
  readonly host: Host;
  private readonly jobs: JobQueue;
  private readonly tasks = new Map<string, OpenTask>();
  private readonly files = new Map<string, GrantedFile>();
  private workspace: Workspace;
  private replaceable: string | null = null;

  constructor(host: Host, workspacePath?: string) {
    this.host = host;
    this.workspace = new Workspace(workspacePath ?? defaultWorkspacePath(host));
    this.jobs = new JobQueue(host);
    rememberWorkspace(host.dataFolder, this.workspace.path);
  }

  /** Never throws: a failure is a reply. */
  async handle(message: unknown, onUpdate: (update: Update) => void): Promise<Reply> {
    try {
      const request = validate(requestSchema, message, 'The request');
      if (this.tasks.has(request.taskId))
        throw new InputError('bad-request', 'The request repeats a task id.');
      const controller = new AbortController();
      const { workspace } = this;
      const reply = this.dispatch(request, controller.signal, onUpdate).then(
        (output) => ({ output: output ?? null }),
        (error: unknown) => ({ failure: failureOf(error) }),
      );
      this.tasks.set(request.taskId, { controller, workspace, reply });
      return await reply.finally(() => this.tasks.delete(request.taskId));
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  cancel(taskId: string): void {
    this.tasks.get(taskId)?.controller.abort();
  }

  /** A window names no data file by its path: it can only use those that the user gave its host. */
  grantFile(path: string, name: string): string {
    const fileId = randomUUID();
    this.files.set(fileId, { path, name });
    return fileId;
  }

  grantedFile(fileId: string): GrantedFile {
    const file = this.files.get(fileId);
    if (!file)
      throw new InputError('file-access', 'That file is no longer at hand. Open it again.');
    return file;
  }

  /** Only a host can say that the user agreed to replace a file. It holds for one use. */
  allowReplacing(path: string | null): void {
    this.replaceable = path;
  }

  takeLeaveToReplace(path: string): boolean {
    const allowed = this.replaceable === path;
    this.replaceable = null;
    return allowed;
  }

  describeWorkspace(): WorkspaceInfo {
    const { path } = this.workspace;
    const recent = recentWorkspaces(this.host.dataFolder).filter((other) => other !== path);
    return { path, name: parse(path).name, recent, version: VERSION };
  }

  async switchTo(workspace: Workspace): Promise<WorkspaceInfo> {
    const previous = this.workspace;
    this.workspace = workspace;
    rememberWorkspace(this.host.dataFolder, workspace.path);
    // The request to switch is not among the open tasks yet, so it does not wait for itself.
    await this.release(previous);
    return this.describeWorkspace();
  }

  async close(): Promise<void> {
    await this.release(this.workspace);
    await this.jobs.close();
  }

  /** Cancels the work on a workspace, lets it store what it has, and closes the file. */
  private async release(workspace: Workspace): Promise<void> {
    const open = [...this.tasks.values()].filter((task) => task.workspace === workspace);
    for (const { controller } of open) controller.abort();
    await Promise.all(open.map(({ reply }) => reply));
    workspace.close();
  }

  private async dispatch(
    { method, input }: Request,
    signal: AbortSignal,
    onUpdate: (update: Update) => void,
  ): Promise<unknown> {
    if (!isMethod(method))
      throw new InputError('bad-request', `There is no method called ${quote(method)}.`);
    const valid = validate(methods[method].input, input, `The input of ${method}`);
    const { workspace, jobs } = this;
    const context = { backend: this, workspace, jobs, task: { signal, onUpdate } };
    return handlers[method](valid as never, context);
  }
}

function isMethod(name: string): name is MethodName {
  return Object.hasOwn(methods, name);
}

function defaultWorkspacePath({ dataFolder }: Host): string {
  onFile(`create ${dataFolder}`, () => mkdirSync(dataFolder, { recursive: true, mode: 0o700 }));
  return join(dataFolder, `My workspace${WORKSPACE_EXTENSION}`);
}
