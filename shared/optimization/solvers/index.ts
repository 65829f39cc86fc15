import type { SolverName } from '../problem.ts';
import type { Solver } from '../search.ts';
import { approx } from './approx/index.ts';
import { exact } from './exact/index.ts';
import { exhaustive } from './exhaustive.ts';
import { miblp } from './miblp/index.ts';

export const solvers: Partial<Record<SolverName, Solver>> = {
  exact,
  exhaustive,
  approx,
  miblp,
};
