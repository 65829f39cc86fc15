// What a bootstrap says, in sentences.
import type { Warning } from '#shared/support/errors.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { goalOf } from '../../goals/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { countOf, formatNumber, formatPercent, listNames, quote } from '#shared/support/text.ts';
import type { Replicate, Sampling } from './replicates.ts';
import type { BootstrapResult } from './bootstrap.ts';

type Figures = Omit<BootstrapResult, 'readings' | 'warnings'>;

/** An item counts as dependable when it is in this share of the re-optimised sets. */
const DEPENDABLE_SHARE = 0.9;
/** With fewer people or choices in a segment, percentile intervals are known to be too narrow. */
const FEWEST_UNITS = 30;
/** Optimism is worth a warning from this share of the gain on. */
const NOTABLE_OPTIMISM = 0.2;

const CAVEAT =
  'Resampling shows the noise of the sample alone: it does not cover what the data cannot identify, such as choices from sets that nobody faced, or a model that is wrong.';

const figure = (value: number): string => formatNumber(value, 3);

/** Never rounds to all or none. */
function often(share: number): string {
  const rounded = formatPercent(share, 0);
  if (share > 0 && rounded === '0%') return 'under 1%';
  return share < 1 && rounded === '100%' ? 'over 99%' : rounded;
}

export function sentencesOf(problem: Problem, figures: Figures): BootstrapResult['readings'] {
  return {
    gain: gainReading(problem, figures),
    stability: stabilityReading(figures),
    smallest: smallestReading(figures),
    caveat: CAVEAT,
  };
}

function gainReading(problem: Problem, figures: Figures): string {
  const { added, gain, beatsNothing, settings } = figures;
  if (added.length === 0)
    return 'The advice is to add nothing, so there is no gain to be unsure of.';
  const amount = figure(gain.estimate);
  const { sign, words } = goalOf(problem);
  const effect =
    words.gain?.(problem, gain.estimate) ??
    `${sign > 0 ? 'lowers' : 'raises'} ${words.noun(problem)} by ${amount}`;
  return (
    `Adding ${listNames(added)} ${gain.estimate < 0 ? `has a gain of ${amount}` : effect} ` +
    `(${formatNumber(100 * settings.level)}% interval ${figure(gain.low)} to ${figure(gain.high)}), ` +
    `and beats adding nothing in ${often(beatsNothing)} of ${countOf(settings.replicates, 'refit')}.`
  );
}

function stabilityReading({ added, sameSet, inclusion }: Figures): string {
  const same = `${added.length > 0 ? 'This very set' : 'Adding nothing'} is the best in ${often(sameSet)} of the refits`;
  if (sameSet >= DEPENDABLE_SHARE || inclusion.every(({ share }) => share === 0)) return `${same}.`;
  const dependable = inclusion.filter(({ share }) => share >= DEPENDABLE_SHARE);
  const least = dependable.at(-1);
  if (!least) {
    const [{ item, share }] = inclusion;
    return `${same}, and no item is dependable: the most frequent, ${item}, is in ${often(share)} of the best sets.`;
  }
  const names = listNames(dependable.map(({ item }) => item));
  const [verb, share] =
    dependable.length > 1
      ? ['are each', `at least ${often(least.share)}`]
      : ['is', often(least.share)];
  return `${same}, and ${names} ${verb} in ${least.share === 1 ? 'all' : share} of the best sets.`;
}

function smallestReading({ added, frontier, smallestAsGood, gain }: Figures): string {
  if (frontier.length === 1) return 'There is no smaller set to weigh against it.';
  if (smallestAsGood.length === added.length) return 'Every smaller set does clearly worse.';
  if (smallestAsGood.length === 0)
    return 'The data cannot tell this set apart from adding nothing.';
  const { estimate } = frontier.filter(({ asGoodAsAdvised }) => asGoodAsAdvised)[0].gain;
  return (
    `Adding only ${listNames(smallestAsGood)} gains ${figure(estimate)} against ` +
    `${figure(gain.estimate)}, which the data cannot tell apart.`
  );
}

export function warningsOf(
  model: ChoiceModel,
  { settings, gain, optimism }: Figures,
  { by, sizes }: Sampling,
  replicates: readonly Replicate[],
): Warning[] {
  const warnings: Warning[] = [];
  const warnOfRefits = (code: string, fact: keyof Replicate, rest: string): void => {
    const failing = replicates.filter((replicate) => !replicate[fact]).length;
    if (failing === 0) return;
    warnings.push({ code, message: `In ${failing} of ${replicates.length} refits ${rest}` });
  };
  warnOfRefits('not-converged', 'converged', 'the fit did not converge. They are still counted.');
  warnOfRefits(
    'not-proved',
    'proved',
    'the search ended before a proof. It starts from the advised set, so the advice may look steadier than it is.',
  );
  warnOfRefits('breaks-limits', 'allowed', 'the advised set breaks a limit of the problem.');

  if (gain.estimate > 0 && optimism > NOTABLE_OPTIMISM * gain.estimate) {
    warnings.push({
      code: 'optimistic-gain',
      message: `The best set on any one sample looks better than it is, here by about ${figure(optimism)}. The interval does not allow for that.`,
    });
  }
  const small = model.segments.filter((_, segment) => sizes[segment] < FEWEST_UNITS);
  if (small.length > 0) {
    warnings.push({
      code: 'small-segment',
      message: `With fewer than ${FEWEST_UNITS} ${by === 'person' ? 'people' : 'choices'} in ${listNames(small.map(({ name }) => quote(name)))}, the intervals are likely too narrow.`,
    });
  }
  const needed = Math.ceil(2 / (1 - settings.level) - 1e-9) - 1;
  if (replicates.length < needed) {
    warnings.push({
      code: 'few-replicates',
      message: `A ${formatNumber(100 * settings.level)}% interval needs at least ${countOf(needed, 'refit')}. These intervals are the whole range of ${replicates.length}, and cover less.`,
    });
  }
  return warnings;
}
