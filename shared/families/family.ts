import type { BaseModel, ModelDefinition, Predictor } from '../models/family.ts';
import type { Mixture } from '../models/mixture.ts';
import type { Expertise } from '../optimization/expertise.ts';
import type { MnlModel } from './mnl/model.ts';
import type { Estimator } from '../estimation/estimator.ts';
import type { Structure } from '../models/structure.ts';
import type { Warning } from '../support/errors.ts';

/** All that the program knows of a kind of model. See docs/contributing/adding-a-family.md. */
export interface Family<Model extends BaseModel> extends ModelDefinition<Model> {
  /** The settings that shape its fit. Commands and the window offer it no others. */
  takes: readonly (keyof Structure)[];
  /** The settings that would fit a model of the same shape. */
  structureOf?(model: Model): Partial<Structure>;
  /** Loaded on demand, so that neither the window nor a prediction pays for it. */
  loadEstimator(): Promise<Estimator<Model>>;
  /** How to read a fit's estimates, in lines for a terminal. */
  estimatesNote: string;
  /** What the model's form rules out when an attribute is changed, where an analyst would not expect that. */
  editWarnings?(model: Model): Warning[];
  /** What a reader should know of a segment's parameters, in sentences. */
  remarks?(segment: Model['segments'][number]): string[];
  /** The model that gives an MNL's probabilities (Lemma 1 of Tomlinson and Benson). */
  fromMnl(model: MnlModel): Model;
  /** The reverse, for a family whose every model is an MNL. */
  toMnl?(model: Model): MnlModel;
  /** What makes searches fast. Without it, proofs are by enumeration. */
  solving?(model: Model): Expertise;
  /** The same for segments that are mixtures of this family's, beyond the mean of their ranges. */
  solvingMixture?(mixture: Mixture<Model>): Expertise;
  /** Their means, more quickly than member by member, or null where it cannot. */
  mixedPredictors?(mixture: Mixture<Model>): Predictor[] | null;
  /** For a family whose segments are mixtures of another's, as a mixed logit's are of MNLs. */
  members?(model: Model): { family: Family<BaseModel>; mixture: Mixture };
}
