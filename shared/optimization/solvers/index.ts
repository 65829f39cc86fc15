import type { SolverName } from '../problem.ts';
import { approx } from './approx/index.ts';
import { auto } from './auto/index.ts';
import { exact } from './exact/index.ts';
import { exhaustive } from './exhaustive.ts';
import { greedy } from './greedy.ts';
import { local } from './local/index.ts';
import { miblp } from './miblp/index.ts';
import type { Solver } from './solver.ts';

export const solvers: Record<SolverName, Solver> = {
  auto,
  exact,
  exhaustive,
  greedy,
  local,
  approx,
  miblp,
};
