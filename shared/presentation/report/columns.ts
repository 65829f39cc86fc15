// The tables of a result.
import type {
  BootstrapResult,
  Interval,
  SetEvidence,
} from '#shared/evidence/bootstrap/bootstrap.ts';
import type { Assessment, Contribution, SegmentAssessment } from '../../advice/assessment.ts';
import type { FrontierPoint, SegmentReach, TradeOffPoint } from '../../advice/insights.ts';
import { extrasAfter } from '../../advice/pose.ts';
import {
  describeMenu,
  gainLabel,
  scaleOf,
  statusLabels,
  tradeOffLabels,
  type RankedRunnerUp,
  type Scale,
} from '../../advice/words.ts';
import type { GainSource } from '../../goals/goal.ts';
import type { Problem } from '../../optimization/problem.ts';
import type { Result } from '../../optimization/result.ts';
import { formatNumber, formatPercent, listNames } from '../../support/text.ts';
import { cellText, type TableColumn } from '../export/table.ts';

const MOST_SPELLED_OUT = 4;
const LONGEST_SPELLED_OUT = 70;

export function numberColumn<Row>(
  label: string,
  value: (row: Row) => number | null,
  format: (value: number) => string = formatNumber,
): TableColumn<Row> {
  const text = (row: Row): string => {
    const number = value(row);
    return number === null ? '—' : format(number);
  };
  return { label, value, text, numeric: true };
}

type Changed = Pick<Result, 'added' | 'removed'>;

/** Two decimals, so that a column lines up, unless that would hide the value. */
function formatPoints(points: number): string {
  return points !== 0 && Math.abs(points) < 0.01 ? formatNumber(points) : points.toFixed(2);
}

/** A value or a gain, in the unit that the goal is shown in. */
export function scaledColumn<Row>(
  label: string,
  scale: Scale,
  value: (row: Row) => number | null,
): TableColumn<Row> {
  const scaled = (row: Row): number | null => {
    const number = value(row);
    return number && scale.of(number);
  };
  return numberColumn(label, scaled, scale.gainUnit ? formatPoints : formatNumber);
}

export function setColumn<Row extends Changed>({
  current,
}: Pick<Problem, 'current'>): TableColumn<Row> {
  if (!current?.length) return { label: 'Add', value: (row) => describeMenu(row), fills: true };
  const value = (row: Row): string =>
    `${row.added?.length && !row.removed?.length ? 'Add ' : ''}${describeMenu(row)}`;
  return { label: 'Change', value, fills: true };
}

export interface ProbabilityRow {
  label: string;
  /** By segment. An option has no share while it is not offered. */
  shares: Record<'before' | 'after', number | null>[];
}

export function probabilityRows(assessment: Assessment): ProbabilityRow[] {
  const { items, baseSize, added, removed, segments } = assessment;
  const rows = items.map((item, place) => {
    const [isAdded, isRemoved] = [added.includes(item), removed.includes(item)];
    return {
      label: `${isAdded ? '+ ' : isRemoved ? '− ' : ''}${item}`,
      shares: segments.map(({ before, after }) => ({
        before: isAdded ? null : before.probabilities[place],
        after: isRemoved ? null : after.probabilities[place],
      })),
    };
  });
  if (baseSize === 0) return rows;
  const shares = segments.map(({ before, after }) => ({
    before: before.baseShare,
    after: after.baseShare,
  }));
  return rows.toSpliced(baseSize, 0, { label: 'All base options', shares });
}

export function probabilityColumns(segments: { name: string }[]): TableColumn<ProbabilityRow>[] {
  return [
    { label: 'Option', value: ({ label }) => label },
    ...segments.flatMap(({ name }, segment) =>
      (['before', 'after'] as const).map((note) => ({
        ...numberColumn<ProbabilityRow>(name, ({ shares }) => shares[segment][note], formatPercent),
        note,
        segment,
      })),
    ),
  ];
}

export function contributionColumns(problem: Problem): TableColumn<Contribution>[] {
  const scale = scaleOf(problem);
  const isMenu = Boolean(problem.current?.length);
  const nameOf = ({ item, removed, required }: Contribution): string =>
    `${removed ? 'Drop ' : isMenu ? 'Add ' : ''}${item}${required ? ' (required)' : ''}`;
  return [
    { label: isMenu ? 'Change' : 'Option', value: nameOf },
    {
      ...scaledColumn(scale.label, scale, ({ valueWithout }: Contribution) => valueWithout),
      note: 'without it',
    },
    scaledColumn('Contribution', scale, ({ gain }) => gain),
  ];
}

export function sourceColumns(problem: Problem): TableColumn<GainSource>[] {
  const scale = scaleOf(problem);
  return [
    { label: 'Source', value: ({ label }) => label },
    scaledColumn(gainLabel('Gain', scale), scale, ({ amount }) => amount),
  ];
}

export function frontierColumns(problem: Problem): TableColumn<FrontierPoint>[] {
  const scale = scaleOf(problem);
  return [
    setColumn(problem),
    { label: 'Status', value: ({ status }) => statusLabels[status] },
    numberColumn('At most', ({ size }) => size),
    scaledColumn(scale.label, scale, ({ value }) => value),
  ];
}

export function tradeOffColumns(problem: Problem): TableColumn<TradeOffPoint>[] {
  return [
    setColumn(problem),
    { label: 'Status', value: ({ status }) => tradeOffLabels[status] },
    numberColumn('Share', ({ share }) => share, formatPercent),
    numberColumn('Revenue per choice', ({ revenue }) => revenue),
  ];
}

/** Large sets that differ by an option or two are shown by how they differ from the advised one. */
export function runnerUpColumns(problem: Problem, answer: Changed): TableColumn<RankedRunnerUp>[] {
  const [scale, column] = [scaleOf(problem), setColumn<RankedRunnerUp>(problem)];
  const advised = extrasAfter(problem, answer) ?? [];
  const sizeOf = ({ added, removed }: Changed): number =>
    (added?.length ?? 0) + (removed?.length ?? 0);
  const text = (row: RankedRunnerUp): string => {
    const extras = extrasAfter(problem, row);
    const more = extras.filter((item) => !advised.includes(item));
    const fewer = advised.filter((item) => !extras.includes(item));
    const isSmall =
      sizeOf(answer) <= MOST_SPELLED_OUT && cellText(column, row).length <= LONGEST_SPELLED_OUT;
    if (isSmall || sizeOf(row) <= more.length + fewer.length) return cellText(column, row);
    const changes = [
      ...(more.length > 0 ? [`with ${listNames(more)}`] : []),
      ...(fewer.length > 0 ? [`without ${listNames(fewer)}`] : []),
    ];
    return `The answer ${changes.join(', ')}`;
  };
  return [
    { ...column, text },
    { label: 'Standing', value: describeStanding },
    scaledColumn(scale.label, scale, ({ value }) => value),
  ];
}

function describeStanding({ standing, proved }: RankedRunnerUp): string {
  if (standing === 'beats') return 'Better than the answer';
  if (standing === 'ties') return 'As good as the answer';
  return proved ? 'Next best, proved' : 'Next best found';
}

export interface TargetRow extends SegmentAssessment {
  index: number;
  reach?: SegmentReach;
}

export function targetRows({ segments }: Assessment, reach?: SegmentReach[]): TargetRow[] {
  return segments.map((segment, index) => ({ ...segment, index, reach: reach?.[index] }));
}

export function outcomeOf({ outcome, reach }: TargetRow): { label: string; tone: string } {
  if (outcome === 'won') return { label: 'Won', tone: 'good' };
  if (outcome === 'kept') return { label: 'Kept', tone: 'accent' };
  if (outcome === 'lost') return { label: 'Lost', tone: 'bad' };
  if (reach?.reach === 'unwinnable') return { label: 'Cannot be won', tone: '' };
  return { label: reach?.reach === 'winnable' ? 'Not won, but can be' : 'Not won', tone: 'warn' };
}

const formatMargin = (margin: number): string =>
  `${margin > 0 ? '+' : ''}${(100 * margin).toFixed(1)}`;

export const targetColumns: TableColumn<TargetRow>[] = [
  { label: 'Segment', value: ({ name }) => name, slot: 'segment' },
  { label: 'Outcome', value: (row) => outcomeOf(row).label, slot: 'outcome' },
  ...(['before', 'after'] as const).map((note) => ({
    ...numberColumn<TargetRow>('Margin', (row) => row[note].margin, formatMargin),
    note,
  })),
  ...(['before', 'after'] as const).map((note) => ({
    label: 'Favourite',
    note,
    value: (row: TargetRow) => row[note].favourite ?? 'A tie',
  })),
];

export function formatInterval({ low, high }: Interval, scale: Scale): string {
  return `${formatNumber(scale.of(low), 3)} to ${formatNumber(scale.of(high), 3)}`;
}

export const inclusionColumns: TableColumn<BootstrapResult['inclusion'][number]>[] = [
  { label: 'Option', value: ({ item }) => item },
  {
    label: 'Advised',
    value: ({ advised, current }) =>
      current ? (advised ? 'Keep' : 'Drop') : advised ? 'Yes' : 'No',
  },
  numberColumn(
    'In the best set of a refit',
    ({ share }) => share,
    (share) => formatPercent(share, 0),
  ),
];

export function evidenceColumns(problem: Problem): TableColumn<SetEvidence>[] {
  const scale = scaleOf(problem);
  return [
    setColumn(problem),
    {
      label: 'As good as advised',
      value: ({ asGoodAsAdvised }) => (asGoodAsAdvised ? 'Yes' : 'No'),
    },
    scaledColumn(gainLabel('Gain', scale), scale, ({ gain }) => gain.estimate),
    { label: 'Interval', value: ({ gain }) => formatInterval(gain, scale), numeric: true },
  ];
}
