// Loaded first in a forked process, to make it look like a utility process from inside.
import { EventEmitter } from 'node:events';

const send = process.send?.bind(process);
const parentPort = Object.assign(new EventEmitter(), {
  postMessage: (message) => void send?.(message),
} satisfies Partial<Electron.ParentPort>);

// Messages wait until something listens.
parentPort.once('newListener', () =>
  process.on('message', (data) => parentPort.emit('message', { data, ports: [] })),
);
Object.assign(process, { parentPort, send: undefined });
process.on('unhandledRejection', (reason) => console.warn(reason));
