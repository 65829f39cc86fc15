// A result in the analyst's words.
import type { ChoiceModel } from '../families/index.ts';
import { sum } from '../support/numbers.ts';
import { countOf, formatNumber, listNames } from '../support/text.ts';
import type { Problem, SolverSettings } from '../optimization/problem.ts';
import type { Result, StopReason } from '../optimization/result.ts';

export interface Summary {
  /** What to add and what that does. */
  headline: string;
  /** Whether another set could do better. */
  proof: string;
}

/** Each part that is given makes the sentences more exact. */
export interface SummaryContext {
  model?: ChoiceModel;
  problem?: Problem;
  settings?: SolverSettings;
  /** The result is a progress report of a search that is still going. */
  running?: boolean;
}

type Format = (value: number) => string;

const MOST_NAMES = 4;
const MOST_DIGITS = 12;

const stops: Record<StopReason, string> = {
  finished: 'The search ended',
  'time-limit': 'Time ran out',
  'memory-limit': 'The search reached its memory limit',
  cancelled: 'The search was cancelled',
  interrupted: 'The search was interrupted',
};

export function describeResult(result: Result, context: SummaryContext = {}): Summary {
  const { added, value, baseline, bound, status, stopReason, explanation } = result;
  if (status === 'infeasible') {
    return { headline: 'No set meets the limits.', proof: explanation ?? 'This is proved.' };
  }
  if (added === null || value === null) {
    const ending = context.running ? 'The search is still going' : stops[stopReason];
    return {
      headline: `No set that meets the limits ${context.running ? 'has been found yet' : 'was found'}.`,
      proof: `${ending} with no proof that there is none.`,
    };
  }
  const shown = [baseline, value, ...(status === 'optimal' || bound === null ? [] : [bound])];
  const format = formatApart(shown);
  const describe = result.objective === 'promotion' ? describePromotion : describeDisagreement;
  return {
    headline: describe(result, added, value, format, context),
    proof: describeProof(result, value, format, context),
  };
}

/** A format with the fewest digits, from two, that shows different values as different. */
export function formatApart(values: readonly number[]): Format {
  const distinct = (digits: number): number =>
    new Set(values.map((value) => formatNumber(value, digits))).size;
  let digits = 2;
  while (distinct(digits) < distinct(MOST_DIGITS)) digits++;
  return (value) => {
    if (value !== 0 && Math.abs(value) < 1e-9) return formatNumber(value, digits);
    const wholeDigits = Math.abs(value).toFixed(0).length;
    return value.toLocaleString('en-US', {
      maximumSignificantDigits: Math.min(21, Math.max(digits, wholeDigits)),
    });
  };
}

function describeDisagreement(
  result: Result,
  added: string[],
  value: number,
  format: Format,
): string {
  const [from, to] = [format(result.baseline), format(value)];
  if (added.length === 0) return `${addingNothing(result)} disagreement is ${to}.`;
  if (from === to) return `${adding(added)} leaves disagreement at ${to}.`;
  const moves = value < result.baseline ? 'lowers' : 'raises';
  return `${adding(added)} ${moves} disagreement from ${from} to ${to}.`;
}

function describePromotion(
  result: Result,
  added: string[],
  value: number,
  format: Format,
  { model, problem }: SummaryContext,
): string {
  const { target, baseline } = result;
  const weights = model?.segments.map(({ weight }) => weight ?? 1);
  const counted = weights
    ? `${value} of ${countOf(weights.length, 'segment')}`
    : countOf(value, 'segment');
  const weighed = `segments that weigh ${format(value)}${weights ? ` of ${format(sum(weights))}` : ''}`;
  const favourite = `the favourite of ${problem?.weighted ? weighed : counted}`;
  if (added.length === 0) return `${addingNothing(result)} ${target} is ${favourite}.`;
  if (value === baseline) return `${adding(added)} leaves ${target} ${favourite}.`;
  const change = `${value > baseline ? 'up' : 'down'} from ${format(baseline)}`;
  return `${adding(added)} makes ${target} ${favourite}, ${change}.`;
}

function adding(added: readonly string[]): string {
  return `Adding ${added.length > MOST_NAMES ? countOf(added.length, 'option') : listNames(added)}`;
}

function addingNothing({ status }: Result): string {
  return status === 'optimal' ? 'It is best to add nothing:' : 'With nothing added,';
}

function describeProof(
  result: Result,
  value: number,
  format: Format,
  { problem, settings, running }: SummaryContext,
): string {
  const { status, bound, stopReason, objective, explanation } = result;
  if (result.solver === 'manual') {
    return status === 'feasible'
      ? 'You picked this set, and another may do better.'
      : `You picked this set, and it breaks the limits. ${explanation ?? ''}`.trim();
  }
  const limited = Object.values(problem?.constraints ?? {})
    .flat()
    .some((limit) => limit !== undefined);
  const set = limited ? 'set within the limits' : 'set';
  if (status === 'optimal') {
    // A slack below a hundredth of the value would not show in the headline's digits.
    const slack = bound === null ? 0 : Math.abs(value - bound);
    const margin = slack > value / 100 ? ` by more than ${formatApart([slack])(slack)}` : '';
    return `No other ${set} does better${margin}.`;
  }
  const beyond = objective === 'agreement' ? 'below' : 'above';
  const informative = bound !== null && (objective !== 'agreement' || bound > 0);
  const limit = informative ? ` No ${set} can go ${beyond} ${format(bound)}.` : '';
  if (status === 'approximate') {
    const epsilon = settings ? `ε = ${formatNumber(settings.epsilon)}` : 'ε';
    return objective === 'promotion'
      ? `Counting a segment as won when the target is within ${epsilon} of its favourite, this set wins as many as any ${set} wins outright.${limit}`
      : `This is within ${epsilon} of the best ${set}.${limit}`;
  }
  if (running) return `This is the best so far, and the search is still going.${limit}`;
  if (stopReason === 'finished') return `This method does not prove that its set is best.${limit}`;
  return `${stops[stopReason]} before this set was proved best.${limit}`;
}
