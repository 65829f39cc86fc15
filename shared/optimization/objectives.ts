import type { ObjectiveName } from './problem.ts';

/** A lead in log-probability of this much or less is a tie, and a tie does not count. */
export const TIE_MARGIN = 1e-9;

/** By segment, the log-probabilities of the base items in their order. */
export type BaseLogProbabilities = readonly Float64Array[];

export interface Scoring {
  /** The target's place in the base set, or −1. */
  targetPlace: number;
  /** What winning each segment counts for in Promotion. */
  segmentWeights: readonly number[];
}

export interface Objective {
  name: ObjectiveName;
  /** Solvers minimise a loss, which is sign × value. */
  sign: 1 | -1;
  value(logProbabilities: BaseLogProbabilities, scoring: Scoring): number;
}

export const objectives: Record<ObjectiveName, Objective> = {
  agreement: { name: 'agreement', sign: 1, value: disagreement },
  disagreement: { name: 'disagreement', sign: -1, value: disagreement },
  promotion: { name: 'promotion', sign: -1, value: segmentsWon },
};

/** D, the paper's equation 4: Σ over pairs of segments and base items of |Pr_a(x) − Pr_b(x)|. */
function disagreement(logProbabilities: BaseLogProbabilities): number {
  const probabilities = logProbabilities.map((segment) => segment.map(Math.exp));
  let total = 0;
  for (let a = 0; a < probabilities.length; a++) {
    for (let b = 0; b < a; b++) {
      for (let place = 0; place < probabilities[a].length; place++) {
        total += Math.abs(probabilities[a][place] - probabilities[b][place]);
      }
    }
  }
  return total;
}

function segmentsWon(
  logProbabilities: BaseLogProbabilities,
  { targetPlace, segmentWeights }: Scoring,
): number {
  let total = 0;
  logProbabilities.forEach((segment, index) => {
    if (leadOf(segment, targetPlace) > TIE_MARGIN) total += segmentWeights[index];
  });
  return total;
}

/** How far one base item's log-probability is ahead of the best of the others. */
export function leadOf(logProbabilities: Float64Array, place: number): number {
  if (logProbabilities[place] === -Infinity) return -Infinity;
  let rival = -Infinity;
  for (let other = 0; other < logProbabilities.length; other++) {
    if (other !== place) rival = Math.max(rival, logProbabilities[other]);
  }
  return logProbabilities[place] - rival;
}
