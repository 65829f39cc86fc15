import { countSegments, type FitSummary } from '#shared/models/fit-summary.ts';
import { families, type ChoiceModel } from '#shared/families/index.ts';
import { countOf, formatPercent, listNames } from '#shared/support/text.ts';

const TIE = 1e-9;

/** A log-likelihood or an information criterion. */
export function formatStatistic(value: number): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });
}

export function headline({ kind, items, segments, fit }: ChoiceModel): string {
  const { term } = families[kind];
  const groups = countOf(segments.length, 'segment');
  if (!fit)
    return `This ${term} says how ${groups} ${segments.length === 1 ? 'chooses' : 'choose'} among ${countOf(items.length, 'option')}.`;

  const rank = fit.rank === null ? '' : fit.rank === 'full' ? 'full ' : `rank-${fit.rank} `;
  const attributes = fit.attributes.length > 0 ? ` with ${listNames(fit.attributes, 4)}` : '';
  const choices = countOf(Math.round(fit.observations), 'choice');
  // The geometric mean of the probabilities given to what was chosen.
  const [model, chance] = [fit.logLikelihood, fit.equalSharesLogLikelihood].map((logLikelihood) =>
    formatPercent(Math.exp(logLikelihood / fit.observations), 0),
  );
  return (
    `Over ${choices}${segments.length > 1 ? ` in ${countSegments(fit)}` : ''}, this ${rank}${term}${attributes} ` +
    `typically gives the chosen option a chance of ${model}, against ${chance} for a blind guess.`
  );
}

export function methodOf({ epochs, ridge, seed }: FitSummary): string {
  const penalty = ridge ? `Ridge penalty ${ridge}` : 'No penalty';
  return `${epochs === null ? penalty : `The paper's method, ${countOf(epochs, 'epoch')}`}, seed ${seed}.`;
}

export interface SegmentShares {
  name: string;
  probabilities: number[];
}

export function describeChange(
  items: readonly string[],
  before: readonly SegmentShares[],
  now: readonly SegmentShares[],
): string {
  const { item, name, from, to } = now
    .flatMap(({ name, probabilities }, segment) =>
      probabilities.map((to, at) => ({
        item: items[at],
        name,
        from: before[segment].probabilities[at],
        to,
      })),
    )
    .reduce((a, b) => (Math.abs(b.to - b.from) > Math.abs(a.to - a.from) + TIE ? b : a));
  if (Math.abs(to - from) < TIE) return 'The new values change nothing for these options.';
  return `${item} moves most: from ${formatPercent(from)} to ${formatPercent(to)} for ${name}.`;
}

export function describeFavourites(
  items: readonly string[],
  segments: readonly SegmentShares[],
): string {
  const favourites = segments.map(({ name, probabilities }) => {
    const most = Math.max(...probabilities);
    const tied = items.filter((_, item) => probabilities[item] > most - TIE);
    const favourite = tied.length > 1 ? `any of ${tied.length}` : tied[0];
    return `${favourite} for ${name} (${formatPercent(most, 0)})`;
  });
  return `The likeliest choice is ${listNames(favourites, 3)}.`;
}
