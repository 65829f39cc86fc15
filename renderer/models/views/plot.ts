// A fit's estimates, or a model's bare parameters, as a plot.
import type { ChoiceModel } from '#shared/families/index.ts';
import type { EstimatePlot, EstimatePoint } from '#shared/presentation/charts/estimates.ts';
import { statusWords } from '#shared/presentation/fit/tables.ts';
import { viewOf } from '../../families/index.ts';
import { labelOf, type EstimateRow } from './estimates.ts';

const MOST_POINTS = 90;
const MOST_ROWS = 45;

interface Mark extends Omit<EstimatePoint, 'row'> {
  label: string;
  segment: number;
}

export function estimateMarks(rows: EstimateRow[], robust: boolean): Mark[] {
  return rows.map(({ segment, estimate }) => ({
    label: labelOf(estimate),
    segment,
    value: estimate.value,
    interval:
      estimate.status === 'estimated' ? estimate[robust ? 'robustInterval' : 'interval'] : null,
    doubt: estimate.status === 'reference' ? undefined : statusWords[estimate.status],
  }));
}

export function parameterMarks(model: ChoiceModel, segments: number[]): Mark[] {
  const table = viewOf(model).mainTable(model);
  return segments.flatMap((segment) =>
    table.rows.flatMap((label, row) => {
      const value = table.get(row, segment);
      return typeof value === 'number' ? [{ label, segment, value, interval: null }] : [];
    }),
  );
}

/** Where there are too many rows to read, those with the highest values are kept. */
export function plotOf(
  model: ChoiceModel,
  marks: Mark[],
  segments: number[],
): EstimatePlot & { total: number } {
  const logarithmic = viewOf(model).hasWeights ?? false;
  const drawable = marks.filter(
    ({ segment, value }) => segments.includes(segment) && (!logarithmic || value > 0),
  );
  const highest = [...Map.groupBy(drawable, ({ label }) => label)].map(([label, own]) => ({
    label,
    value: Math.max(...own.map(({ value }) => value)),
  }));
  const room = Math.min(MOST_ROWS, Math.floor(MOST_POINTS / segments.length));
  const kept = highest.length > room ? highest.toSorted((a, b) => b.value - a.value) : highest;
  const rows = kept.slice(0, room).map(({ label }) => label);
  return {
    rows,
    total: highest.length,
    logarithmic,
    axis: logarithmic ? 'Weight' : 'Utility',
    segments: segments.map((index) => ({
      name: model.segments[index].name,
      index,
      points: drawable
        .filter(({ segment, label }) => segment === index && rows.includes(label))
        .map((mark) => ({ ...mark, row: rows.indexOf(mark.label) })),
    })),
  };
}
