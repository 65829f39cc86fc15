// The window's host when it runs in a browser, served by `choicewright serve`.
import { failureOf } from '#shared/api/failure.ts';
import type { Platform } from '#shared/api/platform.ts';
import type { Reply, Request, Transport, Update } from '#shared/api/protocol.ts';
import { decode, routes, type TaskEvent } from '#shared/api/wire.ts';
import { InputError } from '#shared/support/errors.ts';

const GONE =
  'Choicewright has stopped, or cannot be reached. Finished work is saved. ' +
  'Start it again and open the address that it prints.';

/** An idle tab gives its connection back, since all tabs share the browser's six. */
const IDLE_MILLISECONDS = 2000;
const DOWNLOAD_MILLISECONDS = 60_000;

type Send = (route: string, query: Record<string, string>, init?: RequestInit) => Promise<Response>;

/** `address` is the one that `serve` printed, with its token. */
export function createHttpPlatform(address = location.href): Platform<File> {
  const send: Send = async (route, query, init) => {
    const url = new URL(`${route}?${new URLSearchParams(query)}`, address);
    const response = await fetch(url, init).catch(() => {
      throw new InputError('backend-gone', GONE);
    });
    if (response.ok) return response;
    const message = await response.text();
    throw response.status < 500 ? new InputError('bad-request', message) : new Error(message);
  };

  let connection: Connection | undefined;
  const transport: Transport = async (request, onUpdate) => {
    // What IPC would refuse, such as a Vue proxy, is refused here too.
    const copy = structuredClone(request);
    if (!connection?.isOpen) connection = new Connection(send);
    return connection.call(copy, onUpdate);
  };

  return {
    transport,
    async acceptFile(file) {
      await checkReadable(file);
      return (await send(routes.files, { name: file.name }, { method: 'POST', body: file })).text();
    },
    async saveFile(suggestedName, contents) {
      const href = URL.createObjectURL(new Blob([contents as Uint8Array<ArrayBuffer>]));
      Object.assign(document.createElement('a'), { href, download: suggestedName }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
      return true;
    },
  };
}

/** One stream of events from the server, and the tasks whose updates and replies it carries. */
class Connection {
  private readonly send: Send;
  private readonly query = { stream: crypto.randomUUID() };
  private readonly controller = new AbortController();
  private readonly tasks = new Map<
    string,
    { onUpdate: (update: Update) => void; resolve: (reply: Reply) => void }
  >();
  /** Requests go out one after another, so that they arrive in order as they do over IPC. */
  private sent: Promise<unknown>;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(send: Send) {
    this.send = send;
    const opened = send(routes.events, this.query, { signal: this.controller.signal });
    this.sent = opened.catch(() => {});
    void opened.then((response) => this.read(response)).catch((error) => this.close(error));
  }

  get isOpen(): boolean {
    return !this.controller.signal.aborted;
  }

  call(request: Request, onUpdate: (update: Update) => void): Promise<Reply> {
    clearTimeout(this.idleTimer);
    const { signal } = this.controller;
    const init = { method: 'POST', body: JSON.stringify(request), signal };
    this.sent = this.sent
      .then(() => this.send(routes.requests, this.query, init))
      // Until its empty body is read, the browser counts the request as unfinished.
      .then((accepted) => accepted.text())
      .catch((error) => this.finish(request.taskId, { failure: failureOf(error) }));
    return new Promise((resolve) => this.tasks.set(request.taskId, { onUpdate, resolve }));
  }

  private async read({ body }: Response): Promise<never> {
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = '';
    for (;;) {
      const chunk = await reader?.read().catch(() => null);
      if (!chunk || chunk.done) throw new InputError('backend-gone', GONE);
      const lines = chunk.value.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      for (const line of lines) if (line) this.receive(decode(line) as TaskEvent);
    }
  }

  private receive(event: TaskEvent): void {
    const task = this.tasks.get(event.taskId);
    if ('reply' in event) this.finish(event.taskId, event.reply);
    // Apart from the reading, so that a listener that throws does not end the other tasks.
    else queueMicrotask(() => task?.onUpdate(event.update));
  }

  private finish(taskId: string, reply: Reply): void {
    this.tasks.get(taskId)?.resolve(reply);
    this.tasks.delete(taskId);
    clearTimeout(this.idleTimer);
    if (this.isOpen && this.tasks.size === 0) {
      this.idleTimer = setTimeout(() => this.controller.abort(), IDLE_MILLISECONDS);
    }
  }

  private close(error: unknown): void {
    this.controller.abort();
    for (const taskId of this.tasks.keys()) this.finish(taskId, { failure: failureOf(error) });
  }
}

/** A failed upload looks the same whether the server or the file is gone. */
async function checkReadable(file: File): Promise<void> {
  try {
    await (file.size > 0 ? file.slice(0, 1) : file).arrayBuffer();
  } catch {
    throw new InputError(
      'file-access',
      `Cannot read ${file.name}: it is a folder, or it has changed since it was picked.`,
    );
  }
}
