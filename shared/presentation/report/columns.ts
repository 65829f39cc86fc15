// The tables of a result.
import type {
  BootstrapResult,
  Interval,
  SetEvidence,
} from '#shared/evidence/bootstrap/bootstrap.ts';
import type { Assessment, Contribution, SegmentAssessment } from '../../advice/assessment.ts';
import type { FrontierPoint, RunnerUp, SegmentReach } from '../../advice/insights.ts';
import { describeSet, statusLabels } from '../../advice/words.ts';
import { formatNumber, formatPercent, listNames } from '../../support/text.ts';
import type { TableColumn } from '../export/table.ts';

const MOST_SPELLED_OUT = 4;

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

export function setColumn<Row extends { added: string[] | null }>(): TableColumn<Row> {
  return { label: 'Add', value: ({ added }) => describeSet(added), fills: true };
}

export interface ProbabilityRow {
  label: string;
  /** By segment. An added option has no share before. */
  shares: Record<'before' | 'after', number | null>[];
}

export function probabilityRows({ items, added, segments }: Assessment): ProbabilityRow[] {
  const baseCount = items.length - added.length;
  const rows = items.map((label, place) => ({
    label: place < baseCount ? label : `+ ${label}`,
    shares: segments.map(({ before, after }) => ({
      before: place < baseCount ? before.probabilities[place] : null,
      after: after.probabilities[place],
    })),
  }));
  const shares = segments.map(({ before, after }) => ({
    before: before.baseShare,
    after: after.baseShare,
  }));
  return rows.toSpliced(baseCount, 0, { label: 'All base options', shares });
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

export function contributionColumns(measure: string): TableColumn<Contribution>[] {
  return [
    { label: 'Option', value: ({ item, required }) => (required ? `${item} (required)` : item) },
    numberColumn(`${measure} without it`, ({ valueWithout }) => valueWithout),
    numberColumn('Contribution', ({ gain }) => gain),
  ];
}

export function frontierColumns(measure: string): TableColumn<FrontierPoint>[] {
  return [
    setColumn(),
    { label: 'Status', value: ({ status }) => statusLabels[status] },
    numberColumn('At most', ({ size }) => size),
    numberColumn(measure, ({ value }) => value),
  ];
}

/** Large sets that differ by an option or two are shown by how they differ from the advised one. */
export function runnerUpColumns(
  measure: string,
  advised: string[] | null,
): TableColumn<RunnerUp>[] {
  const text = ({ added }: RunnerUp): string => {
    const more = added.filter((item) => !advised?.includes(item));
    const fewer = advised?.filter((item) => !added.includes(item)) ?? [];
    const isSmall = (advised?.length ?? 0) <= MOST_SPELLED_OUT;
    if (isSmall || added.length <= more.length + fewer.length) return describeSet(added);
    const changes = [
      ...(more.length > 0 ? [`with ${listNames(more)}`] : []),
      ...(fewer.length > 0 ? [`without ${listNames(fewer)}`] : []),
    ];
    return `The answer ${changes.join(', ')}`;
  };
  return [
    { ...setColumn(), text },
    { label: 'Place proved', value: ({ proved }) => (proved ? 'Yes' : 'No') },
    numberColumn(measure, ({ value }) => value),
  ];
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

export function formatInterval({ low, high }: Interval): string {
  return `${formatNumber(low, 3)} to ${formatNumber(high, 3)}`;
}

export const inclusionColumns: TableColumn<BootstrapResult['inclusion'][number]>[] = [
  { label: 'Option', value: ({ item }) => item },
  { label: 'Advised', value: ({ advised }) => (advised ? 'Yes' : 'No') },
  numberColumn(
    'In the best set of a refit',
    ({ share }) => share,
    (share) => formatPercent(share, 0),
  ),
];

export const evidenceColumns: TableColumn<SetEvidence>[] = [
  setColumn(),
  { label: 'As good as advised', value: ({ asGoodAsAdvised }) => (asGoodAsAdvised ? 'Yes' : 'No') },
  numberColumn('Gain', ({ gain }) => gain.estimate),
  { label: 'Interval', value: ({ gain }) => formatInterval(gain), numeric: true },
];
