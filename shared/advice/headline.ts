// A result in the analyst's words.
import type { ChoiceModel } from '../families/index.ts';
import type { Asked, Goal, GoalWords } from '../goals/goal.ts';
import { goalOf } from '../goals/index.ts';
import { capitalise, countOf, formatNumber, listNames } from '../support/text.ts';
import type { Changes } from '../optimization/changes.ts';
import type { Problem, SolverSettings } from '../optimization/problem.ts';
import type { Result, StopReason } from '../optimization/result.ts';

export interface Headline {
  /** What to change and what that does. */
  headline: string;
  /** Whether another set could do better. */
  proof: string;
}

/** Each part that is given makes the sentences more exact. */
export interface HeadlineContext {
  model?: ChoiceModel;
  problem?: Problem;
  settings?: SolverSettings;
  /** The result is a progress report of a search that is still going. */
  running?: boolean;
  /** Gives in percentage points a value that reads best so, as the window and a report do. */
  inPoints?: boolean;
}

type Format = (value: number) => string;
type ValueFormat = (value: number, bare?: 'bare') => string;

const MOST_NAMES = 4;
const MOST_DIGITS = 12;

const stops: Record<StopReason, string> = {
  finished: 'The search ended',
  'time-limit': 'Time ran out',
  'memory-limit': 'The search reached its memory limit',
  cancelled: 'The search was cancelled',
  interrupted: 'The search was interrupted',
};

export function describeResult(result: Result, context: HeadlineContext = {}): Headline {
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
  const goal = goalOf(result);
  const format = formatValues(shown, goal.words, context.inPoints);
  const asked = { ...result, ...context.problem };
  return {
    headline: describeEffect({ ...result, added, value }, goal.words, asked, format, context),
    proof: whyMoot(result) ?? describeProof(result, goal, value, format, context) + scopeOf(result),
  };
}

/** Why a proof is of a question that has no point. Null if it has one, or there is no proof. */
export function whyMoot(
  result: Pick<Result, 'objective' | 'base' | 'status' | 'warnings'>,
): string | null {
  if (result.status !== 'optimal') return null;
  const { needs, words } = goalOf(result);
  if (result.warnings.some(({ code }) => code === 'one-segment'))
    return 'A single segment has nobody to agree with, so every set is as good as any other.';
  return result.base.length < needs.base ? (words.loneBase ?? null) : null;
}

/** `formatApart` in a goal's style. Of "from 57 to 48 points", the first value is `bare`. */
export function formatValues(
  values: readonly number[],
  words: GoalWords,
  inPoints = false,
): ValueFormat {
  if (!inPoints || words.hundredths !== 'points') return formatApart(values, words.format);
  const format = formatApart(values.map((value) => 100 * value));
  return (value, bare) => `${format(100 * value)}${bare ? '' : ' percentage points'}`;
}

/** A format with the fewest digits, from two, that shows different values as different. */
export function formatApart(values: readonly number[], style: GoalWords['format'] = plain): Format {
  const distinct = (digits: number): number =>
    new Set(values.map((value) => (style === plain ? formatNumber : style)(value, digits))).size;
  let digits = 2;
  while (distinct(digits) < distinct(MOST_DIGITS)) digits++;
  return (value) => style(value, digits);
}

function plain(value: number, digits: number): string {
  if (value !== 0 && Math.abs(value) < 1e-9) return formatNumber(value, digits);
  const wholeDigits = Math.abs(value).toFixed(0).length;
  return value.toLocaleString('en-US', {
    maximumSignificantDigits: Math.min(21, Math.max(digits, wholeDigits)),
  });
}

function describeEffect(
  result: Result & { added: string[]; value: number },
  words: GoalWords,
  asked: Asked,
  format: ValueFormat,
  { model, problem }: HeadlineContext,
): string {
  const { added, value, baseline, status } = result;
  const removed = result.removed ?? [];
  const [from, to] = [format(baseline, 'bare'), format(value)];
  const isUnmoved = format(baseline) === to;
  const standing = words.standing?.(asked, value, format, model);
  const [subject, complement] = standing ?? [words.noun(asked), to];
  if (added.length + removed.length === 0) {
    const [verb, done] = problem?.current?.length ? ['change', 'changed'] : ['add', 'added'];
    if (status === 'optimal' && value === 0 && words.unreachable && !result.robust) {
      const change = problem?.current?.length ? 'change' : 'addition';
      return `No ${change}${hasLimits(problem) ? ' within the limits' : ''} can ${words.unreachable(asked)}.`;
    }
    const opening =
      status === 'optimal' ? `It is best to ${verb} nothing:` : `With nothing ${done},`;
    return `${opening} ${subject} is ${complement}.`;
  }
  const rises = value > baseline;
  const since = `${rises ? 'up' : 'down'} from ${from}`;
  const state = standing ? complement : `at ${to}`;
  if (removed.length === 0) {
    const adding = `Adding ${nameFew(added)}`;
    if (isUnmoved) return `${adding} leaves ${subject} ${state}.`;
    if (standing) return `${adding} makes ${subject} ${complement}, ${since}.`;
    return `${adding} ${rises ? 'raises' : 'lowers'} ${subject} from ${from} to ${to}.`;
  }
  const action = capitalise(describeChanges({ added, removed }));
  if (isUnmoved) return `${action}: ${subject} stays ${state}.`;
  if (standing) return `${action}: ${subject} becomes ${complement}, ${since}.`;
  return `${action}: ${subject} ${rises ? 'rises' : 'falls'} from ${from} to ${to}.`;
}

/** "drop A and add B", or "drop A and B, and add C". */
export function describeChanges({ added, removed }: Changes): string {
  const parts = [
    removed.length > 0 && `drop ${nameFew(removed)}`,
    added.length > 0 && `add ${nameFew(added)}`,
  ];
  return parts.filter(Boolean).join(removed.length > 1 ? ', and ' : ' and ') || 'change nothing';
}

function nameFew(names: readonly string[]): string {
  return names.length > MOST_NAMES ? countOf(names.length, 'option') : listNames(names);
}

function hasLimits(problem?: Problem): boolean {
  return Object.values(problem?.constraints ?? {})
    .flat()
    .some((limit) => limit !== undefined);
}

function scopeOf({ draws, bound }: Result): string {
  return draws && bound !== null
    ? ` That holds for the model's ${countOf(draws, 'draw')} of people's tastes.`
    : '';
}

function describeProof(
  result: Result,
  { sign, words }: Goal,
  value: number,
  format: Format,
  { problem, settings, running, inPoints }: HeadlineContext,
): string {
  const { status, bound, stopReason, explanation } = result;
  if (result.solver === 'manual') {
    return status === 'feasible'
      ? 'You picked this set, and another may do better.'
      : `You picked this set, and it breaks the limits. ${explanation ?? ''}`.trim();
  }
  const set = hasLimits(problem) ? 'set within the limits' : 'set';
  if (status === 'optimal' && result.robust)
    return `No other ${set} has a better mean over the model's refits.`;
  if (status === 'optimal') {
    // A slack below a hundredth of the value would not show in the headline's digits.
    const slack = bound === null ? 0 : Math.abs(value - bound);
    const margin =
      slack > Math.abs(value) / 100
        ? ` by more than ${formatValues([slack], words, inPoints)(slack)}`
        : '';
    return `No other ${set} does better${margin}.`;
  }
  const beyond = sign > 0 ? 'below' : 'above';
  const informative = bound !== null && (sign < 0 || bound !== 0);
  const limit = informative ? ` No ${set} can go ${beyond} ${format(bound)}.` : '';
  if (status === 'approximate') {
    const epsilon = settings ? `ε = ${formatNumber(settings.epsilon)}` : 'ε';
    return result.epsilonFavourites !== undefined
      ? `Counting a segment as won when the target is within ${epsilon} of its favourite, this set wins as many as any ${set} wins outright.${limit}`
      : `This is within ${epsilon} of the best ${set}.${limit}`;
  }
  if (running) return `This is the best so far, and the search is still going.${limit}`;
  if (stopReason === 'finished') return `This method does not prove that its set is best.${limit}`;
  return `${stops[stopReason]} before this set was proved best.${limit}`;
}
