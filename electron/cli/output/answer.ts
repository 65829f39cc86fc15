// A result for people: the sentence, then the tables, then the caveats.
import type { Answer } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Assessment } from '#shared/advice/assessment.ts';
import type { Insights } from '#shared/advice/insights.ts';
import { describeResult } from '#shared/advice/headline.ts';
import { remediesFor } from '#shared/advice/warnings.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import { limitFlags } from '#shared/presentation/command-line/repeat.ts';
import { countOf, formatPercent } from '#shared/support/text.ts';
import { formatSet, formatValue } from './cells.ts';
import { formatWarnings } from './print.ts';
import { formatTable } from './table.ts';

const reachWords = { winnable: 'yes', unwinnable: 'no (proved)', unknown: 'not known' };

export function formatAnswer(
  { result, insights }: Answer,
  assessment: Assessment | null,
  question: ProblemAndSettings & { model: ChoiceModel },
): string {
  const { headline, proof } = describeResult(result, question);
  const explained = result.explanation && !proof.includes(result.explanation);
  const paragraphs = [
    `${headline}\n${proof}${explained ? `\n${result.explanation}` : ''}`,
    assessment && formatSegments(assessment, result),
    assessment && formatContributions(assessment),
    ...(insights ? formatInsights(insights) : []),
    formatWarnings(result.warnings),
    formatRemedies(result, question.model),
    formatSearch(result),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

function formatSegments({ segments, items }: Assessment, { base, target }: Result): string {
  const rows = segments.flatMap(({ name, before, after, outcome }) => {
    const row = (label: string, from: number, to: number, note = ''): string[] => [
      label,
      formatPercent(from),
      formatPercent(to),
      note,
    ];
    const note = (item: string): string => (item === target ? `target: ${outcome}` : '');
    return [
      ...base.map((item, place) =>
        row(items[place], before.probabilities[place], after.probabilities[place], note(item)),
      ),
      row('(the base set)', before.baseShare, after.baseShare),
    ].map((cells, index) => [index === 0 ? name : '', ...cells]);
  });
  return formatTable(['Segment', 'Chooses', 'Before', 'After', ''], rows);
}

function formatContributions({ contributions }: Assessment): string {
  if (contributions.length === 0) return '';
  return formatTable(
    ['Added', 'Value without it', 'Gain'],
    contributions.map(({ item, required, valueWithout, gain }) => [
      required ? `${item} (required)` : item,
      formatValue(valueWithout),
      formatValue(gain),
    ]),
  );
}

function formatInsights({ frontier = [], runnersUp = [], reach = [] }: Insights): string[] {
  const table = (head: string[], rows: string[][]): string =>
    rows.length > 0 ? formatTable(head, rows) : '';
  return [
    table(
      ['At most', 'Value', 'Status', 'Best set'],
      frontier.map(({ size, value, status, added }) => [
        String(size),
        formatValue(value),
        status,
        formatSet(added),
      ]),
    ),
    table(
      ['Runner-up', 'Value', 'Proved', 'Set'],
      runnersUp.map(({ value, proved, added }, rank) => [
        String(rank + 1),
        formatValue(value),
        proved ? 'yes' : 'no',
        formatSet(added),
      ]),
    ),
    table(
      ['Segment', 'Can be won', 'For example by'],
      reach.map(({ name, reach, added }) => [name, reachWords[reach], formatSet(added)]),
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
  return (
    `Status ${status}, value ${formatValue(value)}, bound ${formatValue(bound)}. ` +
    `Solver ${solver}: ${countOf(evaluated, 'step')}${kept}, ${seconds.toFixed(2)} s.`
  );
}
