// Each job is a module that exports `run(input, report)`. A process loads only those it is asked for.
export const jobs = {
  import: () => import('./import.ts'),
  inspect: () => import('./inspect.ts'),
  fit: () => import('./fit.ts'),
  memberships: () => import('./memberships.ts'),
  compare: () => import('./compare.ts'),
  suggestTree: () => import('./suggest-tree.ts'),
  bootstrap: () => import('./bootstrap.ts'),
  simulate: () => import('./simulate.ts'),
  solve: () => import('./solve.ts'),
  solveMany: () => import('./solve-many.ts'),
};
