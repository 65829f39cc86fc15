// The job process. It runs one job at a time for its parent, which cancels by killing it.
import module from 'node:module';
import { failureOf } from '#shared/api/failure.ts';
import type { Reply } from '#shared/api/protocol.ts';
import { dieWithParent } from '#electron/backend/watchdog.ts';
import { jobs } from './jobs/index.ts';
import type { JobRequest } from './messages.ts';
import type { Report } from './report.ts';
import { parent } from './parent.ts';

const MILLISECONDS_BETWEEN_UPDATES = 50;

dieWithParent();
// Ctrl+C reaches the whole process group. The parent decides what it means.
process.on('SIGINT', () => {});
parent.onRequest((request) => void answer(request));
// A parent that knows the first job names it, and its code loads while the request is on its way.
const expected = Object.entries(jobs).find(([name]) => name === process.argv[2]);
expected?.[1]().catch(() => {});

async function answer(request: JobRequest): Promise<void> {
  const reply = await perform(request);
  // The parent ends this process with a kill, which would lose what was compiled.
  module.flushCompileCache?.();
  parent.send({ reply });
}

async function perform({ name, input }: JobRequest): Promise<Reply> {
  try {
    const { run } = await jobs[name]();
    return { output: await run(input as never, throttledReport()) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

/** Thins out bare progress. An answer so far always goes through: it may be the last. */
function throttledReport(): Report<unknown> {
  let last = { stage: '', time: 0 };
  return (update) => {
    const time = Date.now();
    const tooSoon = update.stage === last.stage && time - last.time < MILLISECONDS_BETWEEN_UPDATES;
    if (tooSoon && update.partial === undefined) return;
    last = { stage: update.stage, time };
    parent.send({ update });
  };
}
