// The browser host: the window's files and the backend, over HTTP on loopback.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { requestSchema } from '#shared/api/protocol.ts';
import { routes } from '#shared/api/wire.ts';
import { InputError, messageOf } from '#shared/support/errors.ts';
import { parseJson, validate } from '#shared/support/validation.ts';
import { Backend } from '#electron/backend/backend.ts';
import { codeOf } from '#electron/backend/files.ts';
import type { Host } from '#electron/backend/host.ts';
import { readWindowFile, securityHeaders } from '#electron/backend/window-files.ts';
import { admit, limitedBody, Refusal } from './guard.ts';
import { Streams } from './streams.ts';
import { Uploads } from './uploads.ts';

const LOOPBACK = '127.0.0.1';
/** In bytes. The largest request is a model with a pull for every pair of items. */
const LIMITS = { request: 64 * 2 ** 20, file: 4096 * 2 ** 20 };

export interface ServerOptions {
  /** Any free port by default. */
  port?: number;
  workspace?: string;
  windowFolder?: string;
  limits?: typeof LIMITS;
}

export interface RunningServer {
  /** With the token. */
  address: string;
  workspacePath: string;
  close(): Promise<void>;
}

export async function startServer(host: Host, options: ServerOptions): Promise<RunningServer> {
  const { port = 0, workspace, windowFolder, limits = LIMITS } = options;
  const token = randomBytes(24).toString('hex');
  const uploads = new Uploads(host.dataFolder);
  // A large file may take any time through a tunnel.
  const server = createServer({ requestTimeout: 0 }).listen(port, LOOPBACK);
  await once(server, 'listening').catch((error: unknown) => {
    throw portError(port, error);
  });

  let backend: Backend;
  try {
    backend = new Backend(host, workspace);
  } catch (error) {
    server.close();
    throw error;
  }
  const streams = new Streams(backend);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const [path, search] = admit(request, token).split('?');
    // The page finds its files relative to its address, which must therefore end in a slash.
    if (!path.startsWith('/')) return response.writeHead(308, { Location: `/${token}/` }).end();
    const query = new URLSearchParams(search);
    const streamId = query.get('stream') ?? '';

    switch (`${request.method} ${path.slice(1)}`) {
      case `GET ${routes.events}`:
        return streams.open(streamId, response);
      case `POST ${routes.requests}`: {
        const message = parseJson(await text(limitedBody(request, limits.request)), 'The request');
        streams.start(streamId, validate(requestSchema, message, 'The request'));
        return sendText(response, 202, '');
      }
      case `POST ${routes.files}`: {
        const name = query.get('name') || 'data';
        const copy = await uploads.store(name, limitedBody(request, limits.file));
        return sendText(response, 201, backend.grantFile(copy, name));
      }
    }
    const reads = request.method === 'GET' || request.method === 'HEAD';
    const file = reads && (await readWindowFile(path.slice(1), windowFolder));
    if (!file) throw new Refusal(404, 'Choicewright has no such page.');
    return response.writeHead(200, { 'Content-Type': file.type }).end(file.contents);
  }

  server.on('request', (request, response) => {
    response.setHeaders(new Map(Object.entries(securityHeaders)));
    answer(request, response).catch((error: unknown) => {
      // The rest of the body is dropped, not cut off: a browser would never show the message.
      request.resume();
      sendText(response, statusOf(error), messageOf(error));
    });
  });

  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    workspacePath: backend.describeWorkspace().path,
    async close() {
      server.close();
      server.closeAllConnections();
      await backend.close();
      uploads.close();
    },
  };
}

function sendText(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(message);
}

function statusOf(error: unknown): number {
  if (error instanceof Refusal) return error.status;
  return error instanceof InputError ? 400 : 500;
}

function portError(port: number, error: unknown): unknown {
  const reason = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' }[codeOf(error)];
  const advice = 'Give another with --port, or leave that out to take any free one.';
  return reason ? new InputError('port-unavailable', `Port ${port} ${reason}. ${advice}`) : error;
}
