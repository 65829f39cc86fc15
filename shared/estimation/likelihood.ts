// The contract between a model and estimation. It does not take choices to be independent: a
// likelihood over each person's whole run of choices meets it too.
import type { ChoiceData } from '../data/choices.ts';
import type { BaseSegment } from '../models/family.ts';
import type { Design } from '../specification/design.ts';
import { tally, type Collapsed } from '../specification/sets.ts';
import { sum } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';
import type { SymmetricMatrix } from './cholesky.ts';
import type { Contrast } from './contrast.ts';
import type { Form } from './form.ts';

/** What a fit weighs. A resample or a fold is another sample for the same likelihood. None is ever changed. */
export interface Sample {
  /** By case of the data: how many choices it stands for, and the sampling weight of each. */
  counts: Float64Array;
  weights: Float64Array;
  /** By slot: Σ count × weight of those who chose it. Independent choices need nothing more. */
  chosen: Float64Array;
  observations: number;
  /** The mean sampling weight, by which limits on the likelihood's scale are multiplied. */
  unit: number;
}

/** How far a simulated likelihood may be from the one that endless draws would give. */
export interface SimulationNoise {
  draws: number;
  /** The root of its mean squared error. */
  logLikelihoodError: number;
  /** The mean product of the gradient's errors. */
  scoreErrors: SymmetricMatrix;
}

/** What the offered sets can tell apart. */
export interface Identification {
  rank: number;
  /**
   * A contrast's variance from one choice a set, or null where the sets do not identify it. Absent
   * where the model is too large to tell; `rank` is then an upper limit.
   */
  varianceOf?: (contrast: Contrast) => number | null;
}

/** All that it takes to find a maximum and its errors. */
export interface Likelihood {
  readonly size: number;
  /** By parameter: divided by this, it is in the data's own unit, in which the penalty acts. */
  readonly scales: Float64Array;
  /** Whether every local maximum is the best. */
  readonly concave: boolean;
  /** Whether `information` is minus the Hessian itself. */
  readonly isInformationExact: boolean;
  /** About how many steps `evaluate` takes. */
  readonly work: number;
  /** About how many steps `information` takes. */
  informationWork(): number;
  /** Whether it is a mean over draws, whose own error is far above what a last polish would gain. */
  readonly isSimulated?: boolean;
  /** How many starts it needs, where the size of the work should not decide. */
  readonly starts?: number;
  /** A point near the maximum, found more cheaply than by its own climb. It is then the only start. */
  approach?(sample: Sample, ridge: number): Float64Array;
  /** Sets the parameters that a search should not start at 0. */
  randomise?(parameters: Float64Array, random: Random, attempt: number): void;
  /** Moves the parameters to those of least penalty among all that give the same probabilities. */
  readonly balance?: (parameters: Float64Array) => void;
  /** Returns the log-likelihood, and writes its gradient. */
  evaluate(parameters: Float64Array, sample: Sample, gradient: Float64Array): number;
  /** Adds the gradient of one person's share of it. `person` holds positions in the design's cases. */
  addScore(
    parameters: Float64Array,
    sample: Sample,
    person: readonly number[],
    to: Float64Array,
  ): void;
  /** A positive semidefinite stand-in for minus the Hessian: Fisher's, or `scoreProducts`. */
  information(parameters: Float64Array, sample: Sample): SymmetricMatrix;
  /** Minus the Hessian itself, where a formula is quicker than differencing the gradient. */
  observedInformation?(parameters: Float64Array, sample: Sample): SymmetricMatrix;
  /** Σ score scoreᵀ over single choices, where that is quicker than from `addScore`. */
  choiceScoreProducts?(parameters: Float64Array, sample: Sample): SymmetricMatrix;
  /**
   * Where a person's choices are not independent: by position in the design's cases, an even part of
   * the log-probability of all of them. `whole` is the data's own sample.
   */
  jointLogProbabilities?(parameters: Float64Array, whole: Sample): Float64Array;
  /** The diagonal of `information`, which guides the climb where the matrix is too large. */
  informationDiagonal?(parameters: Float64Array, sample: Sample): Float64Array;
}

/** One segment's likelihood, which can also predict, be reported and be written to a model file. */
export interface ChoiceLikelihood<Segment = BaseSegment> extends Likelihood, Design {
  readonly form: Form<Segment>;
  /** Both by slot, for someone of whom nothing else is known. */
  predict(parameters: Float64Array): Record<'probabilities' | 'logProbabilities', Float64Array>;
  /** Writes ∂P(place)/∂utility(other) at `place × size of the set + other`. It gives elasticities. */
  substitution?(parameters: Float64Array, set: number, to: Float64Array): void;
  /**
   * The columns whose coefficients differ between people. For each, `substitution` writes one more
   * layer of size² numbers, in which a person counts by their coefficient over the mean one.
   */
  readonly randomColumns?: readonly number[];
  /** For a likelihood whose information does not follow from the offered sets alone. */
  identify?(sample: Sample): Identification;
  simulationNoise?(parameters: Float64Array, sample: Sample): SimulationNoise;
  /** An upper limit for the degrees of freedom, where one below `size` is known. */
  mostIdentifiable?(): number;
}

export interface SegmentProblem {
  name: string;
  likelihood: ChoiceLikelihood;
  sets: Collapsed;
  sample: Sample;
}

export function sampleOf(
  { weight: weights }: ChoiceData,
  sets: Collapsed,
  counts: Float64Array,
): Sample {
  const chosen = tally(sets, (choice) => counts[choice] * weights[choice]);
  const observations = sets.cases.reduce((total, choice) => total + counts[choice], 0);
  return { counts, weights, chosen, observations, unit: sum(chosen) / observations || 1 };
}
