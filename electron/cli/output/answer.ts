// A result for people: the sentence, then the tables, then the caveats.
import type { Answer } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Assessment } from '#shared/advice/assessment.ts';
import type { Insights } from '#shared/advice/insights.ts';
import { describeResult } from '#shared/advice/headline.ts';
import { besideAnswer, tradeOffClaims } from '#shared/advice/words.ts';
import { describeEvidence, describeOtherSet, describeTrial } from '#shared/advice/verdict.ts';
import type { NextMenu } from '#shared/evidence/next-menus.ts';
import type { TrialPlan } from '#shared/evidence/trial.ts';
import { goalOf } from '#shared/goals/index.ts';
import { remediesFor } from '#shared/advice/warnings.ts';
import type { Problem, ProblemAndSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import { limitFlags } from '#shared/presentation/command-line/repeat.ts';
import { countOf, formatPercent } from '#shared/support/text.ts';
import { formatChanges, formatValue } from './cells.ts';
import { formatWarnings } from './print.ts';
import { formatTable } from './table.ts';
import { describePredicted } from '#shared/population/caveats.ts';

const reachWords = { winnable: 'yes', unwinnable: 'no (proved)', unknown: 'not known' };

export function formatAnswer(
  { result, insights }: Answer,
  assessment: Assessment | null,
  question: ProblemAndSettings & { model: ChoiceModel },
): string {
  const { headline, proof } = describeResult(result, question);
  const { problem } = question;
  const explained = result.explanation && !proof.includes(result.explanation);
  const paragraphs = [
    `${headline}\n${proof}${explained ? `\n${result.explanation}` : ''}`,
    [describeEvidence(result, problem), describeOtherSet(result, problem)]
      .filter(Boolean)
      .join('\n'),
    assessment && formatSources(assessment),
    assessment && formatSegments(assessment, result),
    assessment && formatContributions(assessment),
    ...(insights ? formatInsights(insights, result, question.settings.tolerance) : []),
    describePredicted(result),
    formatWarnings(result.warnings),
    formatRemedies(result, question.model),
    formatSearch(result),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

export function formatPlan(
  { trial, nextMenus }: { trial?: TrialPlan; nextMenus?: NextMenu[] },
  problem: Problem,
): string {
  const rows = nextMenus?.map(({ options, share }) => [options.join(', '), formatPercent(share)]);
  return [
    trial && describeTrial(trial, problem),
    rows && formatTable(['Menu to field next', 'Of the new choices'], rows),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function formatSources({ sources, contributions }: Assessment): string {
  if (!sources || contributions.length === 0) return '';
  return formatTable(
    ['Where the gain comes from', 'Gain'],
    sources.map(({ label, amount }) => [label, formatValue(amount)]),
  );
}

function formatSegments(assessment: Assessment, result: Result): string {
  const { segments, items, added, removed } = assessment;
  const { base, target } = result;
  // A goal that needs a base is measured on it alone.
  const shown = goalOf(result).needs.base > 0 ? base : items;
  const rows = segments.flatMap(({ name, before, after, outcome }) => {
    const row = (label: string, from: number, to: number, note = ''): string[] => [
      label,
      formatPercent(from),
      formatPercent(to),
      note,
    ];
    const note = (item: string): string => {
      if (item === target) return `target: ${outcome}`;
      return added.includes(item) ? 'added' : removed.includes(item) ? 'removed' : '';
    };
    return [
      ...shown.map((item, place) =>
        row(item, before.probabilities[place], after.probabilities[place], note(item)),
      ),
      ...(base.length > 0 ? [row('(the base set)', before.baseShare, after.baseShare)] : []),
    ].map((cells, index) => [index === 0 ? name : '', ...cells]);
  });
  return formatTable(['Segment', 'Chooses', 'Before', 'After', ''], rows);
}

function formatContributions({ contributions, removed }: Assessment): string {
  if (contributions.length === 0) return '';
  return formatTable(
    [removed.length > 0 ? 'Change' : 'Added', 'Value without it', 'Gain'],
    contributions.map((change) => {
      const verb = change.removed ? 'drop ' : removed.length > 0 ? 'add ' : '';
      return [
        `${verb}${change.item}${change.required ? ' (required)' : ''}`,
        formatValue(change.valueWithout),
        formatValue(change.gain),
      ];
    }),
  );
}

function formatInsights(insights: Insights, result: Result, tolerance: number): string[] {
  const { frontier = [], runnersUp = [], reach = [], tradeOff = [], tradeOffCovers } = insights;
  const table = (head: string[], rows: string[][]): string =>
    rows.length > 0 ? formatTable(head, rows) : '';
  return [
    table(
      ['At most', 'Value', 'Status', 'Best set'],
      frontier.map((point) => [
        String(point.size),
        formatValue(point.value),
        point.status,
        formatChanges(point),
      ]),
    ),
    table(
      ['Share', 'Revenue', 'Status', 'Set'],
      tradeOff.map((point) => [
        formatPercent(point.share, 2),
        formatValue(point.revenue),
        point.status,
        formatChanges(point),
      ]),
    ),
    tradeOffCovers ? tradeOffClaims[tradeOffCovers] : '',
    table(
      ['Runner-up', 'Value', 'Proved', 'Set'],
      besideAnswer(runnersUp, result, tolerance).map((set, rank) => [
        `${rank + 1}${set.standing === 'beats' ? ' (beats the answer)' : ''}`,
        formatValue(set.value),
        set.proved ? 'yes' : 'no',
        formatChanges(set),
      ]),
    ),
    table(
      ['Segment', 'Can be won', 'For example by'],
      reach.map((segment) => [segment.name, reachWords[segment.reach], formatChanges(segment)]),
    ),
  ];
}

function formatRemedies({ warnings }: Result, model: ChoiceModel): string {
  return remediesFor(warnings, model)
    .map(({ label, constraints }) => `${label}: ${limitFlags(constraints).join(' ')}`)
    .join('\n');
}

function formatSearch({
  status,
  solver,
  value,
  bound,
  evaluated,
  seconds,
  ...rest
}: Result): string {
  const kept = rest.setsKept === undefined ? '' : `, ${countOf(rest.setsKept, 'set')} kept`;
  const { robust } = rest;
  const mean = robust ? `, mean over the refits ${formatValue(robust.mean)}` : '';
  return (
    `Status ${status}, value ${formatValue(value)}${mean}, bound ${formatValue(robust ? robust.bound : bound)}. ` +
    `Solver ${solver}: ${countOf(evaluated, 'step')}${kept}, ${seconds.toFixed(2)} s.`
  );
}
