// What a fit asks of the search that runs before float64 takes over, or under the paper's method in
// its place. The search needs TensorFlow.js and so Node, and is passed in.
import type { TensorFlowBackend } from '../models/fit-summary.ts';
import { sum } from '../support/numbers.ts';
import type { Sample } from './likelihood.ts';
import type { LossData, TensorLoss } from './tensor-loss.ts';

/** The fitting recipe of Tomlinson and Benson. */
export const PAPER_RECIPE = { rate: 0.05, weightDecay: 0.00025, batchSize: 128 };

/** Weight decay acts on the mean log-likelihood, and a ridge on the sum. */
export function paperRidge({ chosen }: Sample): number {
  return PAPER_RECIPE.weightDecay * sum(chosen);
}

export interface SearchProblem extends LossData {
  /** @internal TensorFlow.js's types stay out of the library's. */
  loss: TensorLoss;
  /** By slot. */
  chosen: Float64Array;
}

export interface SearchRequest extends SearchProblem {
  /** By parameter. */
  ridges: Float64Array;
  starts: Float64Array[];
  seed: number;
  /** Asks for the paper's recipe. `counts` and `weights` are by case. */
  paper?: { epochs: number; counts: Float64Array; weights: Float64Array };
  onProgress(fraction: number): void;
}

export interface SearchResult {
  backend: TensorFlowBackend;
  /** Where each start ended. */
  points: Float64Array[];
  /** How many steps each took. */
  steps: number;
}

export type GradientSearch = (request: SearchRequest) => Promise<SearchResult>;
