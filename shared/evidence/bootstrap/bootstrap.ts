// "How sure is the advice?": the settings and the answer, as plain data.
import { z } from 'zod';
import type { Warning } from '#shared/support/errors.ts';

export const bootstrapSettingsSchema = z.object({
  replicates: z.int().min(10).max(100_000).default(200),
  /** The coverage of the intervals. */
  level: z.number().min(0.5).lt(1).default(0.95),
  seed: z.int().default(1),
});
export type BootstrapSettings = z.infer<typeof bootstrapSettingsSchema>;

/** A figure under the fitted model, with its percentile interval over the refits. */
export interface Interval {
  estimate: number;
  low: number;
  high: number;
}

/** A gain is the improvement on today's menu: positive is better, whatever the goal. */
export interface SetEvidence {
  added: string[];
  /** Absent, like every list of removals here, in what was stored without it. */
  removed?: string[];
  gain: Interval;
  /** How much less it gains than the advised set. */
  shortfall: Interval;
  /** The shortfall's interval reaches 0, or the shortfall is below the advised gain's standard error. */
  asGoodAsAdvised: boolean;
}

export interface BootstrapResult {
  settings: BootstrapSettings;
  /** What is drawn with replacement. */
  resampledBy: 'person' | 'choice';
  /** The advised changes. */
  added: string[];
  removed?: string[];
  gain: Interval;
  /**
   * How much of the gain comes from picking the best set on the data that also judges it: the mean
   * of what a refit's best set gains in that refit, less what it gains in the fitted model.
   */
  optimism: number;
  /** The share of refits in which the advised set is better than today's menu. */
  beatsNothing: number;
  /** The share of refits whose re-optimised set is the advised one. */
  sameSet: number;
  /**
   * How often each item is in the re-optimised set, most often first. Only items that are advised,
   * or `current`, can have 0. A current item is `advised` if the advice keeps it.
   */
  inclusion: { item: string; share: number; advised: boolean; current?: true }[];
  /** The frontier's sets with fewer changes than the advised one, fewest first, then the advised one. */
  frontier: SetEvidence[];
  /** The smallest of those that cannot be told apart from the advised set. It may be that set. */
  smallestAsGood: string[];
  smallestAsGoodRemoves?: string[];
  /** The advised set's gain in each refit, for a histogram. */
  gains: number[];
  /** One sentence each. */
  readings: { gain: string; stability: string; smallest: string; caveat: string };
  warnings: Warning[];
}
