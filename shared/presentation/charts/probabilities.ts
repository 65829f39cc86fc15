// What each segment chooses, in two panels on one scale: before and after.
import type { BarSeriesOption, EChartsOption, XAXisComponentOption } from 'echarts';
import { sum } from '../../support/numbers.ts';
import type { Assessment } from '../../advice/assessment.ts';
import { countOf, formatPercent, shorten } from '../../support/text.ts';
import { segmentColor, type ChartColors } from './theme.ts';

/** More added, removed or kept options than these are shown as one. */
const MOST_CHANGES_SHOWN = 3;
const MOST_KEPT_SHOWN = 6;
const MOST_UPRIGHT_LABELS = 9;
const MOST_LABELLED_BARS = 20;
/** More segments than this could not be told apart as bars, and each gets a row of a heat map. */
const MOST_SEGMENTS_AS_BARS = 6;
const LONGEST_SEGMENT_NAME = 26;
const LEGEND_CHARACTERS_A_LINE = 90;
const ROW_HEIGHT = 20;
const LONGEST_SLANTED_NAME = 16;
const LONGEST_ROW_NAME = 46;
const MOST_ROWS = 14;

interface Panel {
  title: string;
  labels: string[];
  /** By segment, then by label. */
  shares: number[][];
}

export function probabilityHeight(assessment: Assessment): number {
  const { length } = assessment.segments;
  if (length > MOST_SEGMENTS_AS_BARS) return 170 + ROW_HEIGHT * length;
  const panels = panelsOf(assessment);
  return needsRows(panels) ? 100 + rowsOf(panels).length * (12 + 13 * length) : 280;
}

export function probabilityChart(assessment: Assessment, colors: ChartColors): EChartsOption {
  const names = assessment.segments.map(({ name }) => name);
  const panels = panelsOf(assessment);
  if (names.length > MOST_SEGMENTS_AS_BARS) return asHeatMap(panels, names, colors);
  return (needsRows(panels) ? asRows : asBars)(panels, names, colors);
}

/** Below its bars a product's name would be cut, and look like the next one's. */
function needsRows(panels: Panel[]): boolean {
  const rows = rowsOf(panels);
  const count = labelCount(panels);
  const room = count > MOST_UPRIGHT_LABELS ? LONGEST_SLANTED_NAME : uprightRoom(91 / count);
  return rows.length <= MOST_ROWS && rows.some(({ length }) => length > room);
}

function rowsOf(panels: Panel[]): string[] {
  return [...new Set(panels.flatMap(({ labels }) => labels))];
}

/** A label, and the places among the assessment's items that it stands for. */
type Bar = [label: string, places: number[]];

function panelsOf({ items, baseSize, added, removed, segments }: Assessment): Panel[] {
  const barsOf = (names: string[], most: number, mark = ''): Bar[] => {
    const places = names.map((name) => items.indexOf(name));
    if (names.length > most) return [[`${mark}${countOf(names.length, 'option')}`, places]];
    return names.map((name, index) => [`${mark}${name}`, [places[index]]]);
  };
  const kept = items
    .slice(baseSize, items.length - added.length)
    .filter((item) => !removed.includes(item));
  const staying = [...barsOf(items.slice(0, baseSize), Infinity), ...barsOf(kept, MOST_KEPT_SHOWN)];
  const panel = (title: string, side: 'before' | 'after', changed: Bar[]): Panel => {
    const bars: Bar[] = [...staying, ...changed];
    if (bars.length === 0) bars.push(['No menu', []]);
    return {
      title,
      labels: bars.map(([label]) => label),
      shares: segments.map((segment) =>
        bars.map(([, places]) => sum(places.map((place) => segment[side].probabilities[place]))),
      ),
    };
  };
  return [
    panel('Before', 'before', barsOf(removed, MOST_CHANGES_SHOWN, '−')),
    panel('After', 'after', barsOf(added, MOST_CHANGES_SHOWN, '+')),
  ];
}

function asBars(panels: Panel[], names: string[], colors: ChartColors): EChartsOption {
  const top = topOf(panels);
  return {
    ...sideBySide(panels, 6, belowLegend(names)),
    legend: { top: 0, left: 0, formatter: shortSegment },
    yAxis: panels.map(({ title }, gridIndex) => ({
      ...titled(title, colors),
      type: 'value',
      gridIndex,
      // Clear of the label on a bar of 100%.
      nameGap: 20,
      max: top,
      interval: top > 0.4 ? 0.2 : 0.1,
      axisLabel: { show: gridIndex === 0, formatter: (share: number) => formatPercent(share, 0) },
    })),
    tooltip: {
      formatter(point) {
        const [{ seriesName, name, value }] = [point].flat();
        return `${seriesName}\n${name}: ${formatPercent(Number(value))}`;
      },
    },
    series: panels.flatMap(({ shares }, panel) =>
      shares.map((data, segment) => ({
        type: 'bar',
        name: names[segment],
        xAxisIndex: panel,
        yAxisIndex: panel,
        data,
        color: segmentColor(segment),
        barMaxWidth: 36,
        barGap: '8%',
        itemStyle: { borderRadius: [3, 3, 0, 0] },
        label: {
          show: labelCount(panels) * names.length <= MOST_LABELLED_BARS,
          position: 'top',
          color: colors.muted,
          fontSize: 11,
          formatter: ({ value }) => formatPercent(Number(value), 0),
        },
      })),
    ),
  };
}

/** The same bars on their sides, with a row for each option. */
function asRows(panels: Panel[], names: string[], colors: ChartColors): EChartsOption {
  const rows = rowsOf(panels);
  const aligned = panels.map(({ title, labels, shares }) => ({
    title,
    labels: rows,
    shares: shares.map((own) => rows.map((row) => own[labels.indexOf(row)] ?? NaN)),
  }));
  const { legend, tooltip, series } = asBars(aligned, names, colors);
  const longest = Math.max(...rows.map((row) => shorten(row, LONGEST_ROW_NAME).length));
  const margin = 2 + 0.85 * longest;
  const half = (100 - margin) / 2;
  const frame = { top: belowLegend(names), bottom: 24, outerBoundsMode: 'none' as const };
  return {
    legend,
    tooltip,
    grid: [0, 1].map((at) => ({ ...frame, left: `${margin + at * half}%`, width: `${half - 5}%` })),
    xAxis: panels.map((_, gridIndex) => ({
      type: 'value',
      gridIndex,
      max: topOf(panels),
      interval: topOf(panels) / 2,
      axisLabel: { formatter: (share: number) => formatPercent(share, 0) },
    })),
    yAxis: panels.map(({ title }, gridIndex) => ({
      ...titled(title, colors),
      type: 'category',
      gridIndex,
      data: rows,
      inverse: true,
      nameLocation: 'start',
      axisLabel: {
        show: gridIndex === 0,
        interval: 0,
        formatter: (name: string) => shorten(name, LONGEST_ROW_NAME),
      },
    })),
    series: (series as BarSeriesOption[]).map((bars) => ({
      ...bars,
      itemStyle: { borderRadius: [0, 3, 3, 0] },
      label: { ...bars.label, show: true, position: 'right' },
    })),
  };
}

function asHeatMap(panels: Panel[], names: string[], colors: ChartColors): EChartsOption {
  const max = greatestShare(panels);
  return {
    ...sideBySide(panels, 25, 60),
    yAxis: panels.map(({ title }, gridIndex) => ({
      ...titled(title, colors),
      type: 'category',
      gridIndex,
      data: names,
      inverse: true,
      nameLocation: 'start',
      axisLine: { show: false },
      axisLabel: { show: gridIndex === 0, interval: 0, formatter: shortSegment },
    })),
    visualMap: {
      min: 0,
      max,
      orient: 'horizontal',
      top: 0,
      right: 0,
      itemWidth: 10,
      hoverLink: false,
      text: [`${formatPercent(max, 0)} of choices`, '0%'],
      inRange: { color: colors.sequential },
    },
    tooltip: {
      formatter(point) {
        const [{ seriesIndex = 0, value }] = [point].flat();
        const [column, segment, share] = value as number[];
        return `${names[segment]}\n${panels[seriesIndex].labels[column]}: ${formatPercent(share)}`;
      },
    },
    series: panels.map(({ shares }, panel) => ({
      type: 'heatmap',
      xAxisIndex: panel,
      yAxisIndex: panel,
      itemStyle: { borderColor: colors.background, borderWidth: 1 },
      data: shares.flatMap((row, segment) => row.map((share, column) => [column, segment, share])),
    })),
  };
}

/** Gives each option the same width, right of a margin of so many percent. */
function sideBySide(panels: Panel[], margin: number, top: number): EChartsOption {
  const count = labelCount(panels);
  const slanted = count > MOST_UPRIGHT_LABELS;
  const width = (97 - margin) / count;
  const split = margin + width * panels[0].labels.length;
  const frame = { top, bottom: slanted ? 92 : 40, outerBoundsMode: 'none' as const };
  // In pixels and characters, for the narrowest that a chart is drawn.
  const axisLabel: XAXisComponentOption['axisLabel'] = slanted
    ? { rotate: 55, fontSize: 11, formatter: (name: string) => shorten(name, LONGEST_SLANTED_NAME) }
    : {
        interval: 0,
        width: 7.6 * width,
        overflow: 'break',
        formatter: (name: string) => shorten(name, uprightRoom(width)),
      };
  return {
    grid: [
      { ...frame, left: `${margin}%`, right: `${100 - split}%` },
      { ...frame, left: `${split + 3}%`, right: 2 },
    ],
    xAxis: panels.map(({ labels }, gridIndex) => ({ gridIndex, data: labels, axisLabel })),
  };
}

/** How many characters fit in two lines below a bar that has so many percent of the width. */
function uprightRoom(width: number): number {
  return Math.floor(1.8 * width);
}

function belowLegend(names: string[]): number {
  const length = sum(names.map((name) => shortSegment(name).length + 5));
  return 32 + 24 * Math.ceil(length / LEGEND_CHARACTERS_A_LINE);
}

function topOf(panels: Panel[]): number {
  return Math.min(1, Math.ceil(greatestShare(panels) * 5 + 0.1) / 5);
}

function titled(name: string, { text }: ChartColors): object {
  return { name, nameTextStyle: { align: 'left', color: text, fontWeight: 600 } };
}

function shortSegment(name: string): string {
  return shorten(name, LONGEST_SEGMENT_NAME);
}

function labelCount(panels: Panel[]): number {
  return sum(panels.map(({ labels }) => labels.length));
}

function greatestShare(panels: Panel[]): number {
  return Math.max(...panels.flatMap(({ shares }) => shares.map((row) => Math.max(...row))));
}
