// Works out scenarios away from the page, so that no model is large enough to make it stall.
import '../platform/jitless.ts';
import { failureOf } from '#shared/api/failure.ts';
import { Simulator, type Steps } from '#shared/simulator/simulator.ts';
import { studyOf } from '#shared/simulator/study.ts';
import type { Order, Outputs, Reply } from './orders.ts';

/** How long it works before it looks for a newer order. */
const TURN_MILLISECONDS = 20;

let simulator: Simulator;
let latest = 0;

addEventListener('message', ({ data }: MessageEvent<Order>) => {
  if (data.model) simulator = new Simulator(data.model);
  latest = data.id;
  obey(data).catch((error: unknown) => reply({ id: data.id, failure: failureOf(error) }));
});

async function obey(order: Order): Promise<void> {
  const steps = stepsOf(order);
  for (let paused = -Infinity; ;) {
    if (performance.now() - paused > TURN_MILLISECONDS) {
      await new Promise((resume) => setTimeout(resume));
      if (latest !== order.id) return;
      paused = performance.now();
    }
    const step = steps.next();
    if (step.done) return reply({ id: order.id, output: step.value });
  }
}

function stepsOf({ work }: Order): Steps<Outputs[keyof Outputs]> {
  if (work.kind === 'compare') return simulator.compare(work.set, work.withIntervals);
  if (work.kind === 'study') return studyOf(simulator, work.set);
  return simulator.sensitivity(work.scenario, work.variation, work.withIntervals);
}

function reply(message: Reply): void {
  postMessage(message);
}
