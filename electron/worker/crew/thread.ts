// A helper thread. It plans the same fit, and then takes what work is left of each order.
import { workerData } from 'node:worker_threads';
import { climb } from '#shared/estimation/lbfgs.ts';
import { surfaceOf } from '#shared/estimation/maximum.ts';
import { fitSegmentAt } from '#shared/fitting/fit.ts';
import { planFit, type FitPlan } from '#shared/fitting/plan.ts';
import { tensorflowSearch } from '../tensorflow/index.ts';
import { ANSWERED, claims, type Answer, type Briefing, type Order } from './orders.ts';

const { data, settings, starts, port } = workerData as Briefing;
const planned = planFit(data, settings);
port.on('message', (order: Order) => void follow(order));

async function follow(order: Order): Promise<void> {
  const plan = await planned;
  for (const index of claims(order)) {
    const outcome = await perform(plan, order, index).catch(() => undefined);
    port.postMessage({ index, outcome } satisfies Answer<unknown>);
    Atomics.add(order.counters, ANSWERED, 1);
    Atomics.notify(order.counters, ANSWERED);
  }
}

async function perform(plan: FitPlan, { climbs }: Order, index: number): Promise<unknown> {
  if (!climbs) return fitSegmentAt(plan, index, { search: tensorflowSearch, starts });
  const [{ likelihood, sample }] = plan.segments;
  const surface = surfaceOf(plan.classes?.[0] ?? likelihood, sample, settings.ridge);
  return climb(surface, climbs[index].start, climbs[index].stopping);
}
