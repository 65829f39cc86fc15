// Charts of a fit's effects. `shown` are the indexes of the segments to draw.
import type { EChartsOption } from 'echarts';
import type { FitSummary } from '../../models/fit-summary.ts';
import { formatPercent, shorten } from '../../support/text.ts';
import { attributeLabel, type FigureRow } from '../fit/tables.ts';
import type { EstimatePlot } from './estimates.ts';
import { segmentColor, type ChartColors } from './theme.ts';

const MOST_ROWS = 60;
const BAR = 14;

/** For `estimateChart`. */
export function figurePlot(
  { segments }: FitSummary,
  figures: FigureRow[],
  { shown, axis, robust = false }: { shown: number[]; axis: string; robust?: boolean },
): EstimatePlot {
  const rows = [...new Set(figures.map(({ name }) => name))].slice(0, MOST_ROWS);
  return {
    rows,
    axis,
    logarithmic: false,
    segments: shown.map((index) => ({
      name: segments[index].name,
      index,
      points: figures
        .filter(({ segment, name }) => segment === index && rows.includes(name))
        .map(({ name, value, interval, robustInterval }) => ({
          row: rows.indexOf(name),
          value,
          interval: robust ? robustInterval : interval,
        })),
    })),
  };
}

export function importanceHeight(fit: FitSummary, shown: number[]): number {
  return legendHeight(shown) + attributesOf(fit, shown).length * (BAR * shown.length + 14) + 8;
}

/** The attribute that matters most, over the segments shown, comes first. */
export function importanceChart(
  fit: FitSummary,
  shown: number[],
  colors: ChartColors,
): EChartsOption {
  const attributes = attributesOf(fit, shown);
  return {
    legend: { show: shown.length > 1, type: 'scroll', top: 0, left: 0, right: 0 },
    grid: { top: legendHeight(shown), bottom: 4, left: 8, right: 48 },
    xAxis: { type: 'value', show: false, max: 'dataMax' },
    yAxis: {
      type: 'category',
      inverse: true,
      data: attributes,
      axisLabel: { interval: 0, formatter: (name: string) => shorten(name, 30) },
    },
    series: shown.map((index) => ({
      type: 'bar',
      name: fit.segments[index].name,
      color: segmentColor(index),
      barWidth: BAR - 2,
      barGap: '15%',
      silent: true,
      data: attributes.map((attribute) => importanceOf(fit, index, attribute)),
      label: {
        show: true,
        position: 'right',
        color: colors.muted,
        formatter: ({ value }) => formatPercent(Number(value), 0),
      },
    })),
  };
}

function legendHeight(shown: number[]): number {
  return shown.length > 1 ? 32 : 4;
}

function importanceOf({ segments }: FitSummary, segment: number, attribute: string): number {
  const found = segments[segment].partWorths?.find((each) => attributeLabel(each) === attribute);
  return found?.importance ?? 0;
}

function attributesOf(fit: FitSummary, shown: number[]): string[] {
  const totalOf = (attribute: string): number =>
    shown.reduce((total, segment) => total + importanceOf(fit, segment, attribute), 0);
  const all = shown.flatMap((segment) => fit.segments[segment].partWorths ?? []);
  return [...new Set(all.map(attributeLabel))].sort((a, b) => totalOf(b) - totalOf(a));
}
