import { describePredicted } from '#shared/population/caveats.ts';
import { NO_INTERVALS_NOTE, variationLabel } from '#shared/presentation/scenarios/words.ts';
import type { Interval } from '#shared/simulator/forecast.ts';
import type { FullPrediction, PredictedGroup } from '#shared/simulator/prediction.ts';
import { formatNumber, formatPercent } from '#shared/support/text.ts';
import { formatWarnings } from './print.ts';
import { formatTable } from './table.ts';

interface Row {
  label: string;
  write: (value: number) => string;
  of: (group: PredictedGroup) => { value: number; interval?: Interval } | undefined;
}

const percent = (share: number): string => formatPercent(share, 2);

/** In paragraphs. */
export function formatPrediction(
  prediction: FullPrediction,
  set: readonly string[],
  wantsIntervals: boolean,
): string[] {
  const { segments, market, sensitivity, warnings } = prediction;
  const groups = segments.length > 1 ? [...segments, { name: 'Market', ...market }] : segments;
  const rows = rowsOf(set).filter(({ of }) => of(market));
  const valueOf = ({ of, write }: Row, group: PredictedGroup): string =>
    write(of(group)?.value ?? 0);
  const tableOf = (title: string, cell: typeof valueOf): string =>
    formatTable(
      [title, ...groups.map(({ name }) => name)],
      rows.map((row) => [row.label, ...groups.map((group) => cell(row, group))]),
    );
  const intervals = market.intervals
    ? tableOf(
        '95% interval',
        ({ of, write }, group) =>
          of(group)
            ?.interval?.map((end) => write(end))
            .join(' to ') ?? '',
      )
    : NO_INTERVALS_NOTE;
  const run =
    sensitivity &&
    formatTable(
      [`The market, by ${variationLabel(sensitivity)}`, ...rows.map(({ label }) => label)],
      sensitivity.points.map(({ value, reached, market: there }) => [
        sensitivity.operation === '*=' || sensitivity.operation === '+='
          ? `${sensitivity.operation}${value}${reached === null ? '' : ` (mean ${formatNumber(Number(reached))})`}`
          : `${value}`,
        ...rows.map((row) => valueOf(row, there)),
      ]),
    );
  return [
    tableOf('Option', valueOf),
    wantsIntervals ? intervals : '',
    run ?? '',
    describePredicted(prediction),
    formatWarnings(warnings),
  ];
}

function rowsOf(set: readonly string[]): Row[] {
  return [
    ...set.map((label): Row => ({
      label,
      write: percent,
      of: ({ probabilities, intervals }) => ({
        value: probabilities[label],
        interval: intervals?.[label],
      }),
    })),
    { label: 'Your share', write: percent, of: ({ ownShare }) => ownShare },
    { label: 'You earn, per choice', write: formatNumber, of: ({ revenue }) => revenue },
  ];
}
