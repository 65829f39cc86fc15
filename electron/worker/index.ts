// The job process. It runs one job at a time for its parent, which cancels by killing it.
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
parent.onRequest((request) => void perform(request).then((reply) => parent.send({ reply })));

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
