// Helper threads for one fit. They die with the job's process, so cancelling needs nothing more.
import { availableParallelism } from 'node:os';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import type { Summit } from '#shared/estimation/lbfgs.ts';
import type { Crew, Described } from '#shared/fitting/crew.ts';
import type { FitPlan } from '#shared/fitting/plan.ts';
import { range } from '#shared/support/numbers.ts';
import { builtEntry } from '#electron/backend/paths.ts';
import { ANSWERED, claims, orderOf, type Answer, type Briefing, type Order } from './orders.ts';

/** A round of starts has about so many climbs. */
const MOST_THREADS = 8;
/** Each helper holds its own copy of the data and the design. */
const MOST_COPIED_BYTES = 4e8;

interface Helper {
  thread: Worker;
  port: MessagePort;
}

export function hireCrew(
  { data, settings, segments, formula }: FitPlan,
  starts?: number,
  cores = availableParallelism(),
): Crew | undefined {
  const bytes = 8 * data.offered.length * (4 + formula.columns.length + formula.terms.length);
  const threads = Math.min(cores, MOST_THREADS, segments.length > 1 ? segments.length : Infinity);
  const helpers = range(Math.min(threads - 1, Math.floor(MOST_COPIED_BYTES / bytes))).map(() =>
    startHelper({ data, settings, starts }),
  );
  if (helpers.length === 0) return undefined;
  return {
    shareClimbs: (climbs, climbHere) =>
      shareClimbs(helpers, orderOf(climbs.length, climbs), climbHere),
    shareSegments: (count, fitHere) => shareSegments(helpers, orderOf(count), fitHere),
    dismiss: () => helpers.forEach(({ thread }) => void thread.terminate()),
  };
}

function startHelper(briefing: Omit<Briefing, 'port'>): Helper {
  const { port1, port2: port } = new MessageChannel();
  const thread = new Worker(builtEntry('worker/crew/thread'), {
    workerData: { ...briefing, port },
    transferList: [port],
    execArgv: [],
  });
  // Its work falls to the others.
  thread.on('error', () => {});
  return { thread, port: port1 };
}

/** A climb is synchronous, so this blocks for the last answers. A helper always answers a climb. */
function shareClimbs(
  helpers: Helper[],
  order: Order,
  climbHere: (index: number) => Summit,
): Summit[] {
  const { count, counters } = order;
  if (count > 1) for (const { port } of helpers) port.postMessage(order);
  const summits = new Map<number, Summit | undefined>();
  for (const index of claims(order)) summits.set(index, climbHere(index));
  for (let answered; (answered = Atomics.load(counters, ANSWERED)) < count - summits.size;)
    Atomics.wait(counters, ANSWERED, answered);
  for (const { port } of helpers) {
    for (let received; (received = receiveMessageOnPort(port));) {
      const { index, outcome } = received.message as Answer<Summit>;
      summits.set(index, outcome);
    }
  }
  return range(count).map((index) => summits.get(index) ?? climbHere(index));
}

async function shareSegments(
  helpers: Helper[],
  order: Order,
  fitHere: (index: number) => Promise<Described>,
): Promise<Described[]> {
  const answers = new Map<number, Described | undefined>();
  let hasLostHelper = false;
  let wake = (): void => {};
  for (const { thread, port } of helpers) {
    port.on('message', ({ index, outcome }: Answer<Described>) => {
      answers.set(index, outcome);
      wake();
    });
    thread.on('exit', () => {
      hasLostHelper = true;
      wake();
    });
    port.postMessage(order);
  }
  for (const index of claims(order)) answers.set(index, await fitHere(index));
  const isWaiting = (): boolean => answers.size < order.count && !hasLostHelper;
  while (isWaiting()) await new Promise<void>((resolve) => (wake = resolve));
  const fits = [];
  for (const index of range(order.count)) fits.push(answers.get(index) ?? (await fitHere(index)));
  return fits;
}
