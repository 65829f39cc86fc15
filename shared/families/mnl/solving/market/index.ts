import { AMONG_EVERYONE, AMONG_STAYERS } from '../../../../goals/disagreement/measure.ts';
import { PROMOTION } from '../../../../goals/promotion/measure.ts';
import { EARNINGS } from '../../../../goals/revenue/measure.ts';
import type { Mixture } from '../../../../models/mixture.ts';
import type { Expertise } from '../../../../optimization/expertise.ts';
import { BRANCH_LIMITS } from '../../../../optimization/limits.ts';
import type { MnlModel } from '../../model.ts';
import { EarningsNeighbours } from '../earnings/neighbours.ts';
import { EarningsRelaxation } from '../earnings/relaxation.ts';
import { MarketEvaluator } from './evaluator.ts';
import { marketOf, type Market } from './market.ts';
import { MarketRelaxation } from './relaxation.ts';

export function marketExpertise(
  mixture: Mixture<MnlModel>,
): Required<Pick<Expertise, 'evaluator' | 'neighbours' | 'relaxations'>> {
  const ifModerate = <Product>(make: (market: Market) => Product): Product | null => {
    const market = marketOf(mixture);
    return market && make(market);
  };
  return {
    evaluator: ({ base }) => ifModerate((market) => new MarketEvaluator(market, base)),
    neighbours: [
      {
        measures: EARNINGS,
        honours: [...BRANCH_LIMITS, 'listed'],
        make: (instance) => ifModerate((market) => new EarningsNeighbours(market, instance)),
      },
    ],
    relaxations: [
      {
        measures: EARNINGS,
        honours: BRANCH_LIMITS,
        make: (search, branch) =>
          ifModerate((market) => new EarningsRelaxation(market, search, branch)),
      },
      {
        measures: [...AMONG_EVERYONE, ...AMONG_STAYERS, PROMOTION],
        honours: BRANCH_LIMITS,
        make: ({ instance }, branch) =>
          ifModerate((market) => new MarketRelaxation(market, instance, branch)),
      },
    ],
  };
}
