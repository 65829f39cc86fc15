// A list of steps shared out among processes, which each prepare once and then take every n-th step.
import { range } from './numbers.ts';

export interface Lane {
  index: number;
  count: number;
}

export const ONLY_LANE: Lane = { index: 0, count: 1 };

/** Called after each step, with the number of steps in all lanes together. */
export type OnStep = (steps: number) => void;

export function stepsOf({ index, count }: Lane, steps: number): number[] {
  return range(steps).filter((step) => step % count === index);
}

/** Puts the lanes' outcomes back into the order of the steps. */
export function mergeLanes<Outcome>(lanes: readonly (readonly Outcome[])[]): Outcome[] {
  return range(lanes.flat().length).map(
    (step) => lanes[step % lanes.length][Math.floor(step / lanes.length)],
  );
}
