// What passes between a fit and its helper threads. Work is claimed and never dealt, so a thread that
// is slow to start, or never does, holds nothing up.
import type { MessagePort } from 'node:worker_threads';
import type { ChoiceData } from '#shared/data/choices.ts';
import type { Climb } from '#shared/estimation/maximum.ts';
import type { SettledFitSettings } from '#shared/fitting/settings.ts';

export interface Briefing {
  data: ChoiceData;
  settings: SettledFitSettings;
  starts: number | undefined;
  port: MessagePort;
}

export interface Order {
  count: number;
  /** Without them, the pieces of work are the segments. */
  climbs?: Climb[];
  /** Shared memory: at `CLAIMED` and `ANSWERED`, how many pieces are. */
  counters: Int32Array;
}
export const [CLAIMED, ANSWERED] = [0, 1];

/** There is no outcome where the piece failed. The fit then does it itself, and so meets the error. */
export interface Answer<Outcome> {
  index: number;
  outcome?: Outcome;
}

export function orderOf(count: number, climbs?: Climb[]): Order {
  return { count, climbs, counters: new Int32Array(new SharedArrayBuffer(8)) };
}

/** The pieces that fall to this thread, each claimed when the last is done. */
export function* claims({ count, counters }: Order): Generator<number> {
  for (let index; (index = Atomics.add(counters, CLAIMED, 1)) < count;) yield index;
}
