// A fit's coefficients and effects as tables, for the window, the report and the command line.
import type { Figure, PartWorths } from '../../models/effects.ts';
import type { Estimate, FitSummary, SegmentFit } from '../../models/fit-summary.ts';
import { formatPercent } from '../../support/text.ts';
import type { TableColumn } from '../export/table.ts';
import { numberColumn } from '../report/columns.ts';
import { formatEstimate, formatPValue } from './numbers.ts';

export interface Table<Row> {
  columns: TableColumn<Row>[];
  rows: Row[];
}

type Placed<Row> = Row & { segment: number };
export type FigureRow = Placed<Figure>;
type Fit = Pick<FitSummary, 'segments' | 'robustErrors'>;

export const statusWords: Record<Estimate['status'], string | undefined> = {
  estimated: undefined,
  reference: 'reference',
  'not-identified': 'not identified',
  unbounded: 'unbounded',
};

export function attributeLabel({ column }: Pick<PartWorths, 'column'>): string {
  return column ?? 'Option';
}

export function robustLabel({ robustErrors }: Fit): string {
  return robustErrors === 'person' ? 'Clustered' : 'Robust';
}

/** Pulls are left out: they are too many, and have a view of their own. */
export function coefficientTable(fit: Fit): Table<Placed<Estimate>> {
  const figure = (
    label: string,
    field: 'standardError' | 'robustStandardError' | 'pValue',
    format = formatEstimate,
  ): TableColumn<Estimate> =>
    numberColumn(label, (row) => (row.status === 'estimated' ? row[field] : null), format);
  const noteOn = ({ status, against }: Estimate): string =>
    statusWords[status] ?? (against === null ? '' : `against ${against}`);
  return tableOf(fit, ({ estimates }) => estimates.filter(({ role }) => role !== 'pull'), [
    { label: 'Term', value: ({ name }) => name },
    {
      ...numberColumn('Estimate', ({ value }) => value),
      text: (row) => formatEstimate(row.value, row.standardError),
    },
    figure('Std. err.', 'standardError'),
    figure('p', 'pValue', formatPValue),
    figure(`${robustLabel(fit)} err.`, 'robustStandardError'),
    { label: 'Note', value: noteOn },
  ]);
}

export function willingnessTable(fit: Fit, robust = false): Table<FigureRow> {
  return tableOf(fit, ({ willingnessToPay = [] }) => willingnessToPay, [
    { label: 'Term', value: ({ name }) => name },
    ...figureColumns(fit, 'Willingness to pay', robust),
  ]);
}

export function partWorthTable(fit: Fit, robust = false): Table<FigureRow> {
  const rowsOf = ({ partWorths = [] }: SegmentFit): Figure[] =>
    partWorths.flatMap((attribute) =>
      attribute.levels.map((level) => ({
        ...level,
        name: `${attributeLabel(attribute)}: ${level.name}`,
      })),
    );
  return tableOf(fit, rowsOf, [
    { label: 'Level', value: ({ name }) => name },
    ...figureColumns(fit, 'Part-worth', robust),
  ]);
}

export function importanceTable(fit: Fit): Table<Placed<PartWorths>> {
  return tableOf(fit, ({ partWorths = [] }) => partWorths, [
    { label: 'Attribute', value: attributeLabel },
    numberColumn('Importance', ({ importance }) => importance, formatPercent),
  ]);
}

export interface ElasticityRow {
  column: string;
  /** The option whose column rises. */
  item: number;
  values: (number | null)[];
}

export function elasticityTable(fit: Fit): Table<Placed<ElasticityRow>> {
  const items = fit.segments[0].shares.map(({ item }) => item);
  const rowsOf = ({ elasticities = [] }: SegmentFit): ElasticityRow[] =>
    elasticities
      .flatMap(({ column, values }) => values.map((row, item) => ({ column, item, values: row })))
      // A column that is always 0 for an option does not rise by 1%.
      .filter(({ values }) => values.some(Boolean));
  return tableOf(fit, rowsOf, [
    { label: 'If this rises by 1%', value: ({ column, item }) => `${column} of ${items[item]}` },
    ...items.map((name, item) =>
      numberColumn<ElasticityRow>(name, ({ values }) => values[item], formatElasticity),
    ),
  ]);
}

function formatElasticity(value: number): string {
  return value.toFixed(3).replace(/^-(?=0\.0+$)/, '');
}

function figureColumns(fit: Fit, label: string, robust: boolean): TableColumn<Figure>[] {
  const end = (row: Figure, index: number): number | null =>
    (robust ? row.robustInterval : row.interval)?.[index] ?? null;
  const column = (name: string, value: (row: Figure) => number | null): TableColumn<Figure> =>
    numberColumn(name, value, formatEstimate);
  return [
    column(label, ({ value }) => value),
    column('95% from', (row) => end(row, 0)),
    column('to', (row) => end(row, 1)),
    column('Std. err.', ({ standardError }) => standardError),
    column(`${robustLabel(fit)} err.`, ({ robustStandardError }) => robustStandardError),
  ];
}

/** All segments' rows. Where there are several, the second column names the segment. */
function tableOf<Row>(
  { segments }: Fit,
  rowsOf: (segment: SegmentFit) => Row[],
  [first, ...rest]: TableColumn<Row>[],
): Table<Placed<Row>> {
  const named: TableColumn<Placed<Row>> = {
    label: 'Segment',
    value: ({ segment }) => segments[segment].name,
  };
  return {
    columns: [first, ...(segments.length > 1 ? [named] : []), ...rest],
    rows: segments.flatMap((own, segment) => rowsOf(own).map((row) => ({ ...row, segment }))),
  };
}
