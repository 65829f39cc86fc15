// A browser opens at most six connections to a server. If each request held one until its reply,
// six long jobs would block the request that cancels them. So a request is acknowledged at once,
// and all of a window's updates and replies share one stream.
import type { ServerResponse } from 'node:http';
import type { MethodName } from '#shared/api/methods.ts';
import type { Request } from '#shared/api/protocol.ts';
import { encode, type TaskEvent } from '#shared/api/wire.ts';
import type { Backend } from '#electron/backend/backend.ts';
import { Refusal } from './guard.ts';

/** Past this, a window that has stopped reading misses updates. It never misses a reply. */
const MOST_BYTES_UNREAD = 16 * 2 ** 20;

/** Its answer is not stored, so it ends with its window. Other work goes on through a reload. */
const UNSTORED_WORK: MethodName = 'problems.solve';

interface Stream {
  response: ServerResponse;
  unstoredTasks: Set<string>;
}

export class Streams {
  private readonly backend: Backend;
  private readonly streams = new Map<string, Stream>();

  constructor(backend: Backend) {
    this.backend = backend;
  }

  open(streamId: string, response: ServerResponse): void {
    if (this.streams.has(streamId)) throw new Refusal(409, 'That stream is open already.');
    const unstoredTasks = new Set<string>();
    this.streams.set(streamId, { response, unstoredTasks });
    response.on('close', () => {
      this.streams.delete(streamId);
      for (const taskId of unstoredTasks) this.backend.cancel(taskId);
    });
    // Some browsers report a response only once its body has begun.
    response.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).write('\n');
  }

  start(streamId: string, request: Request): void {
    const stream = this.streams.get(streamId);
    if (!stream) throw new Refusal(409, 'The connection to Choicewright was lost. Try again.');
    const { response, unstoredTasks } = stream;
    const { taskId } = request;
    const send = (event: TaskEvent): unknown =>
      response.destroyed || response.write(`${encode(event)}\n`);

    if (request.method === UNSTORED_WORK) unstoredTasks.add(taskId);
    void this.backend
      .handle(request, (update) => {
        if (response.writableLength < MOST_BYTES_UNREAD) send({ taskId, update });
      })
      .then((reply) => {
        unstoredTasks.delete(taskId);
        send({ taskId, reply });
      });
  }
}
