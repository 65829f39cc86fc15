// The line to the parent, which differs between Electron's utilityProcess and Node's fork.
import { sendInPieces } from '#electron/backend/process/pieces.ts';
import type { JobMessage, JobRequest } from './messages.ts';

interface Parent {
  onRequest(listener: (request: JobRequest) => void): void;
  send(message: JobMessage): void;
}

interface ParentPort {
  on(event: 'message', listener: (event: { data: JobRequest }) => void): void;
  postMessage(message: object): void;
}

const { parentPort } = process as { parentPort?: ParentPort };

export const parent: Parent = parentPort
  ? {
      onRequest: (listener) => parentPort.on('message', ({ data }) => listener(data)),
      send: (message) => sendInPieces(message, (part) => parentPort.postMessage(part)),
    }
  : {
      onRequest: (listener) => process.on('message', listener),
      send: (message) => process.send?.(message),
    };
