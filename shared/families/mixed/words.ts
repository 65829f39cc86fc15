// A mixed logit in sentences.
import type { FitSummary } from '../../models/fit-summary.ts';
import { countOf, formatNumber } from '../../support/text.ts';

/** Undefined for a fit that simulated nothing. */
export function describeSimulation({ segments }: FitSummary): string | undefined {
  const simulations = segments.flatMap(({ simulation }) => simulation ?? []);
  if (simulations.length === 0) return undefined;
  const error = Math.hypot(...simulations.map(({ logLikelihoodError }) => logLikelihoodError));
  const largest = Math.max(...simulations.map(({ largestError }) => largestError));
  return (
    `Simulated with ${countOf(simulations[0].draws, 'draw')} a person. Endless draws would move ` +
    `the log-likelihood by about ${formatNumber(error, 2)}, and the least steady estimate by about ` +
    `${formatNumber(largest, 2)} of its standard error.`
  );
}
