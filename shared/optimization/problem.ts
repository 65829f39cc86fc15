// The question as users and scripts state it: by name, as plain data.
import { z } from 'zod';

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
  /** Required items count toward this and toward the budget. Those on today's menu do not. */
  maxAdd: z.int().nonnegative().optional(),
  maxRemove: z.int().nonnegative().optional(),
  /** Additions and removals together. */
  maxChange: z.int().nonnegative().optional(),
  /** At most one item of each group is offered. */
  oneOf: z.array(z.array(z.string())).optional(),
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

/** The settings that only some goals take. */
export const goalSettingsSchema = z.object({
  /** The base item to make the favourite. */
  target: z.string().nullable().default(null),
  /** Count each segment by its weight. */
  weighted: z.boolean().default(false),
  /** The items whose share counts. */
  targets: z.array(z.string()).optional(),
  /** An item that is not listed earns 0. */
  prices: z.array(z.object({ item: z.string(), price: z.number() })).optional(),
  /** In place of `prices`: an attribute, whose mean is the price of each item outside the base. */
  pricesFrom: z.string().optional(),
  /** `stayers` are those who choose a base item. */
  among: z.enum(['everyone', 'stayers']).optional(),
});
export type GoalSettings = z.infer<typeof goalSettingsSchema>;

export const problemSchema = z.object({
  /** Always offered. */
  base: z.array(z.string()),
  /** On offer today beside the base, and free to be removed. */
  current: z.array(z.string()).optional(),
  /** The name of a goal. */
  objective: z.string(),
  ...goalSettingsSchema.shape,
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
  /** Seek the best mean value over the model's refits. */
  robust: z.boolean().optional(),
});
export type SolverSettings = z.infer<typeof solverSettingsSchema>;

/** A problem, and how it is to be solved. */
export interface ProblemAndSettings {
  problem: Problem;
  settings: SolverSettings;
}
