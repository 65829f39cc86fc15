// The job processes of a script. Calls that follow one another share them, and then they end, so
// that the script exits by itself.
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { nodeHost } from '#electron/backend/node-host.ts';

const LINGER_MILLISECONDS = 25;

let jobs: JobQueue | undefined;
let users = 0;
let closing: NodeJS.Timeout | undefined;

export async function withPool<Value>(work: (jobs: JobQueue) => Promise<Value>): Promise<Value> {
  clearTimeout(closing);
  users++;
  try {
    return await work((jobs ??= new JobQueue(nodeHost())));
  } finally {
    if (--users === 0) closing = setTimeout(close, LINGER_MILLISECONDS);
  }
}

function close(): void {
  void jobs?.close();
  jobs = undefined;
}
