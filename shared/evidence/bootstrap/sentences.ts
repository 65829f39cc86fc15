// What a bootstrap says, in sentences.
import type { Warning } from '#shared/support/errors.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { goalOf } from '../../goals/index.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { doingNothing, type Scale } from '#shared/advice/words.ts';
import {
  capitalise,
  countOf,
  formatNumber,
  formatPercent,
  listNames,
  quote,
} from '#shared/support/text.ts';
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

/** `scale` gives the unit of the gains, where that is not the goal's own. */
export function sentencesOf(
  problem: Problem,
  figures: Figures,
  scale: Pick<Scale, 'of' | 'gainUnit'> = { of: (gain) => gain, gainUnit: '' },
): BootstrapResult['readings'] {
  const wording: Wording = {
    verb: problem.current?.length ? 'change' : 'add',
    nothing: doingNothing(problem),
    amount: (gain) => figure(scale.of(gain)),
    unit: scale.gainUnit && ` ${scale.gainUnit}`,
  };
  return {
    gain: gainReading(problem, figures, wording),
    stability: stabilityReading(figures, wording),
    smallest: smallestReading(figures, wording),
    caveat: CAVEAT,
  };
}

interface Wording {
  verb: string;
  nothing: string;
  amount: (gain: number) => string;
  unit: string;
}

type Changed = Pick<Figures, 'added' | 'removed'>;

const sizeOf = ({ added, removed = [] }: Changed): number => added.length + removed.length;

/** "Dropping A and adding B". */
function doing({ added, removed = [] }: Changed, only = ''): string {
  const parts = [
    removed.length > 0 && `dropping ${only}${listNames(removed)}`,
    added.length > 0 && `adding ${only}${listNames(added)}`,
  ];
  return capitalise(parts.filter(Boolean).join(' and '));
}

function gainReading(problem: Problem, figures: Figures, wording: Wording): string {
  const { gain, beatsNothing, settings } = figures;
  const { verb, nothing, amount, unit } = wording;
  if (sizeOf(figures) === 0)
    return `The advice is to ${verb} nothing, so there is no gain to be unsure of.`;
  const size = `${amount(gain.estimate)}${unit}`;
  const { sign, words } = goalOf(problem);
  const effect =
    words.gain?.(problem, gain.estimate) ??
    `${sign > 0 ? 'lowers' : 'raises'} ${words.noun(problem)} by ${size}`;
  return (
    `${doing(figures)} ${gain.estimate < 0 ? `has a gain of ${size}` : effect} ` +
    `(${formatNumber(100 * settings.level)}% interval ${amount(gain.low)} to ${amount(gain.high)}), ` +
    `and beats ${nothing} in ${often(beatsNothing)} of ${countOf(settings.replicates, 'refit')}.`
  );
}

function stabilityReading(figures: Figures, { verb, nothing }: Wording): string {
  const { sameSet, inclusion } = figures;
  const same = `${sizeOf(figures) > 0 ? 'This very set' : capitalise(nothing)} is the best in ${often(sameSet)} of the refits`;
  const changes = inclusion
    .map(({ item, share, current }) =>
      current
        ? { name: `dropping ${item}`, share: 1 - share }
        : { name: verb === 'add' ? item : `adding ${item}`, share },
    )
    .sort((a, b) => b.share - a.share);
  if (sameSet >= DEPENDABLE_SHARE || changes.every(({ share }) => share === 0)) return `${same}.`;
  const dependable = changes.filter(({ share }) => share >= DEPENDABLE_SHARE - 1e-12);
  const least = dependable.at(-1);
  if (!least) {
    const [{ name, share }] = changes;
    return `${same}, and no ${verb === 'add' ? 'option' : 'change'} is dependable: the most frequent, ${name}, is in ${often(share)} of the best sets.`;
  }
  const names = listNames(dependable.map(({ name }) => name));
  const [are, share] =
    dependable.length > 1
      ? ['are each', `at least ${often(least.share)}`]
      : ['is', often(least.share)];
  return `${same}, and ${names} ${are} in ${least.share === 1 ? 'all' : share} of the best sets.`;
}

function smallestReading(figures: Figures, { verb, nothing, amount, unit }: Wording): string {
  const { frontier, gain } = figures;
  const smaller = verb === 'add' ? 'smaller set' : 'set with fewer changes';
  if (frontier.length === 1) return `There is no ${smaller} to weigh against it.`;
  const smallest = frontier.slice(0, -1).find(({ asGoodAsAdvised }) => asGoodAsAdvised);
  if (!smallest) return `Every ${smaller} does clearly worse.`;
  if (sizeOf(smallest) === 0) return `The data cannot tell this set apart from ${nothing}.`;
  return (
    `${doing(smallest, 'only ')} gains ${amount(smallest.gain.estimate)} against ` +
    `${amount(gain.estimate)}${unit}, which the data cannot tell apart.`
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
