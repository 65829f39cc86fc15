// What a fit asks of other cores. Each piece of work has one outcome wherever it is done, so a fit
// is the same on any number of them.
import type { ShareClimbs } from '../estimation/maximum.ts';
import type { TensorFlowBackend } from '../models/fit-summary.ts';
import { sum } from '../support/numbers.ts';
import type { FittedSegments } from './describe.ts';
import type { FitPlan } from './plan.ts';

/** In steps of the information matrix and its factor: about what it takes a thread to start. */
const LEAST_SHARED_WORK = 5e7;

export type Described = FittedSegments & { backend: TensorFlowBackend | null };

export interface Crew {
  /** For a plan of one segment. */
  shareClimbs: ShareClimbs;
  shareSegments(
    count: number,
    fitHere: (index: number) => Promise<Described>,
  ): Promise<Described[]>;
  dismiss(): void;
}

export function isWorthSharing({ segments, classes }: FitPlan): boolean {
  const [{ likelihood: first }, ...others] = segments;
  if (others.length === 0) return !!classes || !(first.concave || first.approach);
  const work = others.map(({ likelihood }) => likelihood.informationWork() + likelihood.size ** 3);
  return !!classes || !first.concave || sum(work) >= LEAST_SHARED_WORK;
}
