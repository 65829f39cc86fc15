import type { SolverName } from '../problem.ts';
import type { Solver } from '../search.ts';
import { exhaustive } from './exhaustive.ts';

export const solvers: Partial<Record<SolverName, Solver>> = {
  exhaustive,
};
