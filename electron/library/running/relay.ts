// SQLite's binding crashes an older Node. There, a command with a workspace is performed by a
// process on the Node that the package brings.
import { errorOf, type Failure } from '#shared/api/failure.ts';
import type { Warning } from '#shared/support/errors.ts';
import type { Progress } from '#shared/support/progress.ts';
import { startNodeProcess } from '#electron/backend/node-host.ts';
import { needsNewerNode, packagedNode } from '#electron/backend/packaged-node.ts';
import { builtEntry } from '#electron/backend/paths.ts';
import type { Work } from './command.ts';

export interface RelayRequest {
  name: string;
  input: unknown;
  options: unknown;
}

export type RelayMessage<Piece = unknown> =
  | { progress: Progress }
  | { warning: Warning }
  | { piece: Piece }
  | { result: unknown }
  | { failure: Failure };

export async function relay<Piece>(
  request: RelayRequest,
  { task, warn, emit }: Omit<Work<Piece>, 'jobs'>,
): Promise<unknown> {
  if (!packagedNode()) throw new Error(needsNewerNode('A workspace', 'it is missing'));
  const child = startNodeProcess(builtEntry('library/running/relayed'));
  const stop = (): void => child.send('stop');
  task.signal.addEventListener('abort', stop);
  try {
    return await new Promise((resolve, reject) => {
      const receive = (message: RelayMessage<Piece>): void => {
        if ('progress' in message) task.onUpdate(message.progress);
        else if ('warning' in message) warn(message.warning);
        else if ('piece' in message) emit(message.piece);
        else if ('result' in message) resolve(message.result);
        else throw errorOf(message.failure);
      };
      child.onMessage((message) => {
        try {
          receive(message as RelayMessage<Piece>);
        } catch (error) {
          reject(error);
        }
      });
      child.onExit((output) => reject(new Error(`The work stopped without an answer. ${output}`)));
      child.send(request);
    });
  } finally {
    task.signal.removeEventListener('abort', stop);
    child.kill();
  }
}
