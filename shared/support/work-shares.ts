// A list of steps shared out among processes, which each prepare once and then take every n-th step.
import { range } from './numbers.ts';

export interface WorkShare {
  index: number;
  count: number;
}

export const ALL_THE_WORK: WorkShare = { index: 0, count: 1 };

/** Called after each step, with the number of steps in all shares together. */
export type OnStep = (steps: number) => void;

export function stepsOf({ index, count }: WorkShare, steps: number): number[] {
  return range(steps).filter((step) => step % count === index);
}

/** Puts the shares' outcomes back into the order of the steps. */
export function mergeShares<Outcome>(shares: readonly (readonly Outcome[])[]): Outcome[] {
  return range(shares.flat().length).map(
    (step) => shares[step % shares.length][Math.floor(step / shares.length)],
  );
}
