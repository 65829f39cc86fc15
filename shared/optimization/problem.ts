// The question as users and scripts state it: by name, as plain data.
import { z } from 'zod';

export const objectiveNames = ['agreement', 'disagreement', 'promotion'] as const;
export type ObjectiveName = (typeof objectiveNames)[number];

export const solverNames = [
  'auto',
  'exact',
  'exhaustive',
  'greedy',
  'local',
  'approx',
  'miblp',
] as const;
export type SolverName = (typeof solverNames)[number];

export const constraintsSchema = z.object({
  /** Required items count toward this and toward the budget. */
  maxAdd: z.int().nonnegative().optional(),
  require: z.array(z.string()).optional(),
  exclude: z.array(z.string()).optional(),
  /** An item that is not listed costs 0. */
  costs: z.array(z.object({ item: z.string(), cost: z.number().nonnegative() })).optional(),
  budget: z.number().nonnegative().optional(),
  /** The share of its choices that every segment must still make within the base set. */
  minBaseShare: z.number().min(0).max(1).optional(),
  /** Keep to sets no larger than every segment faced in the data, or to the very sets they faced. */
  keepTo: z.enum(['seen-sizes', 'seen-sets']).optional(),
});
export type Constraints = z.infer<typeof constraintsSchema>;

export const problemSchema = z.object({
  base: z.array(z.string()).min(1, 'name at least one base option'),
  objective: z.enum(objectiveNames),
  target: z.string().nullable().default(null),
  /** For Promotion: count each segment by its weight. */
  weighted: z.boolean().default(false),
  constraints: constraintsSchema.default({}),
});
export type Problem = z.infer<typeof problemSchema>;

export const solverSettingsSchema = z.object({
  solver: z.enum(solverNames).default('auto'),
  epsilon: z.number().positive().default(0.01),
  /** Absolute: `optimal` means that no allowed set is better by more than this. */
  tolerance: z.number().nonnegative().default(1e-6),
  /** In seconds. */
  timeLimit: z.number().positive().default(5),
  /** In megabytes, for the sets that `approx` keeps. */
  memoryLimit: z.number().positive().default(1024),
  seed: z.int().default(1),
});
export type SolverSettings = z.infer<typeof solverSettingsSchema>;

/** A problem, and how it is to be solved. */
export interface ProblemAndSettings {
  problem: Problem;
  settings: SolverSettings;
}
