import type { Command } from 'commander';

/** In the order of the help. Only the command that is asked for is loaded. */
export const commands: Record<string, () => Promise<{ define(command: Command): void }>> = {
  inspect: () => import('./inspect.ts'),
  fit: () => import('./fit.ts'),
  compare: () => import('./compare.ts'),
  'suggest-tree': () => import('./suggest-tree.ts'),
  tabulate: () => import('./tabulate.ts'),
  predict: () => import('./predict.ts'),
  optimize: () => import('./optimize.ts'),
  sweep: () => import('./sweep.ts'),
  bootstrap: () => import('./bootstrap.ts'),
  simulate: () => import('./simulate.ts'),
  runs: () => import('./runs.ts'),
  report: () => import('./report.ts'),
  convert: () => import('./convert.ts'),
  experiments: () => import('./experiments.ts'),
  serve: () => import('./serve.ts'),
  doctor: () => import('./doctor.ts'),
};
