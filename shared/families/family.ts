import type { BaseModel, ModelDefinition } from '../models/family.ts';
import type { MnlModel } from './mnl/model.ts';

/** All that the program knows of a kind of model. See docs/contributing/adding-a-family.md. */
export interface Family<Model extends BaseModel> extends ModelDefinition<Model> {
  /** How to read a fit's estimates, in lines for a terminal. */
  estimatesNote: string;
  /** The model that gives an MNL's probabilities (Lemma 1 of Tomlinson and Benson). */
  fromMnl(model: MnlModel): Model;
  /** The reverse, for a family whose every model is an MNL. */
  toMnl?(model: Model): MnlModel;
}
