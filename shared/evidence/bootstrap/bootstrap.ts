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

/** A gain is the improvement on adding nothing: positive is better, whatever the goal. */
export interface SetEvidence {
  added: string[];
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
  /** The advised set. */
  added: string[];
  gain: Interval;
  /**
   * How much of the gain comes from picking the best set on the data that also judges it: the mean
   * of what a refit's best set gains in that refit, less what it gains in the fitted model.
   */
  optimism: number;
  /** The share of refits in which the advised set is better than adding nothing. */
  beatsNothing: number;
  /** The share of refits whose re-optimised set is the advised one. */
  sameSet: number;
  /** How often each item is in the re-optimised set, most often first. Only advised items can have 0. */
  inclusion: { item: string; share: number; advised: boolean }[];
  /** The frontier's sets that are smaller than the advised one, smallest first, then the advised one. */
  frontier: SetEvidence[];
  /** The smallest of those that cannot be told apart from the advised set. It may be that set. */
  smallestAsGood: string[];
  /** The advised set's gain in each refit, for a histogram. */
  gains: number[];
  /** One sentence each. */
  readings: { gain: string; stability: string; smallest: string; caveat: string };
  warnings: Warning[];
}
