import type { ModelKind, Models } from '../../models/model.ts';
import { cdmEstimator } from './cdm.ts';
import { ebaEstimator } from './eba.ts';
import type { Estimator } from './estimator.ts';
import { mnlEstimator } from './mnl.ts';
import { nestedLogitEstimator } from './nested-logit.ts';

export const estimators: { [Kind in ModelKind]: Estimator<Models[Kind]> } = {
  mnl: mnlEstimator,
  cdm: cdmEstimator,
  nl: nestedLogitEstimator,
  eba: ebaEstimator,
};
