import { Worker } from 'node:worker_threads';

// An orphan is adopted on POSIX, so its parent's id changes. On Windows the id stays but is dead.
const watch = `
  const parent = require('node:worker_threads').workerData;
  const isOrphan = () => {
    try {
      process.kill(parent, 0);
    } catch (error) {
      if (error.code === 'ESRCH') return true;
    }
    return process.ppid !== parent;
  };
  setInterval(() => isOrphan() && process.kill(process.pid, 'SIGKILL'), 250);
`;

/** A busy solver never sees its parent go, so a second thread watches for that. */
export function dieWithParent(parent = process.ppid): void {
  new Worker(watch, { eval: true, workerData: parent }).unref();
}
