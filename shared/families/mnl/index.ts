import type { Family } from '../family.ts';
import { mnlDefinition, type MnlModel } from './model.ts';
import { mnlExpertise } from './solving/index.ts';
import { marketExpertise } from './solving/market/index.ts';
import { marketOf, marketPredictors } from './solving/market/market.ts';

export const mnl: Family<MnlModel> = {
  ...mnlDefinition,
  solving: mnlExpertise,
  solvingMixture: marketExpertise,
  mixedPredictors(mixture) {
    const market = marketOf(mixture);
    return market && marketPredictors(market);
  },
  takes: ['attributes', 'classes'],
  loadEstimator: async () => (await import('./fitting/estimator.ts')).mnlEstimator,
  estimatesNote: "An option's estimate is its utility less the reference's.",
  fromMnl: (model) => model,
  toMnl: (model) => model,
};
