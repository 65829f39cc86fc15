import type { Family } from '../family.ts';
import { mnlDefinition, type MnlModel } from './model.ts';

export const mnl: Family<MnlModel> = {
  ...mnlDefinition,
  estimatesNote: "An option's estimate is its utility less the reference's.",
  fromMnl: (model) => model,
  toMnl: (model) => model,
};
