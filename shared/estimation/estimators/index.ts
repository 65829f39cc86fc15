import type { ModelKind, Models } from '../../families/index.ts';
import { cdmEstimator } from '../../families/cdm/fitting/estimator.ts';
import { ebaEstimator } from '../../families/eba/fitting/estimator.ts';
import type { Estimator } from '../estimator.ts';
import { mnlEstimator } from '../../families/mnl/fitting/estimator.ts';
import { nestedLogitEstimator } from '../../families/nl/fitting/estimator.ts';

export const estimators: { [Kind in ModelKind]: Estimator<Models[Kind]> } = {
  mnl: mnlEstimator,
  cdm: cdmEstimator,
  nl: nestedLogitEstimator,
  eba: ebaEstimator,
};
