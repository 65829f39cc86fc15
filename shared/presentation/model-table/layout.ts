// A table of models as text cells, and as numbers for a spreadsheet.
import { isSettled } from '../../models/identified.ts';
import { formatCount } from '../../support/text.ts';
import type { Cell, Sheet } from '../export/sheet.ts';
import { formatEstimate, SIGNIFICANCE, significanceMark } from '../fit/numbers.ts';
import { statusWords } from '../fit/tables.ts';
import type { ModelTable, TableCell } from './table.ts';

/** Every row has a label, and then a cell for each segment of each model. */
export interface Layout {
  head: string[][];
  /** For each term, its estimates and then their errors. */
  estimates: string[][];
  fit: string[][];
  notes: string[];
}

type Model = ModelTable['models'][number];

const STATISTICS: [label: string, field: keyof Model, decimals: number][] = [
  ['Choices', 'observations', 0],
  ['Parameters', 'parameters', 0],
  ['Log-likelihood', 'logLikelihood', 2],
  ['ρ²', 'rhoSquared', 3],
  ['Adjusted ρ²', 'adjustedRhoSquared', 3],
  ['AIC', 'aic', 1],
  ['BIC', 'bic', 1],
];

export function layOut(table: ModelTable): Layout {
  const { models, terms } = table;
  const ofModels = (label: string, text: (model: Model) => string): string[] => [
    label,
    ...models.flatMap((model) => model.segments.map((_, at) => (at === 0 ? text(model) : ''))),
  ];
  const segments = models.flatMap(({ segments }) => (segments.length > 1 ? segments : ['']));
  const labels = labelsOf(table);
  return {
    head: [
      ofModels('', ({ name }) => name),
      ofModels('Kind', ({ label }) => label),
      ...(segments.some(Boolean) ? [['Segment', ...segments]] : []),
    ],
    estimates: terms.flatMap(({ cells }, row) => [
      [labels[row], ...cells.map(estimateText)],
      ['', ...cells.map(errorText)],
    ]),
    fit: STATISTICS.map(([label, field, decimals]) =>
      ofModels(label, (model) => {
        const value = Number(model[field]);
        return decimals === 0 ? formatCount(Math.round(value)) : value.toFixed(decimals);
      }),
    ),
    notes: notesOf(table),
  };
}

/** Estimates, errors and p-values in columns of their own, at full precision. */
export function sheetOfModels(table: ModelTable): Sheet {
  const { models, terms } = table;
  const titles = models.flatMap(({ name, segments }) =>
    segments.map((segment) => (segments.length > 1 ? `${name}, ${segment}` : name)),
  );
  const numbersOf = (cell: TableCell | null): Cell[] =>
    cell && isSettled(cell)
      ? [cell.value, cell.standardError, cell.pValue]
      : [cell && estimateText(cell), null, null];
  const ofModels = (label: string, field: keyof Model): Cell[] => [
    label,
    ...models.flatMap((model) =>
      model.segments.flatMap((_, at) => [at === 0 ? (model[field] as Cell) : null, null, null]),
    ),
  ];
  const header = ['Term', ...titles.flatMap((title) => [title, `${title}: error`, `${title}: p`])];
  const labels = labelsOf(table);
  return {
    name: 'Models',
    header,
    rows: [
      ofModels('Kind', 'label'),
      ...terms.map(({ cells }, row) => [labels[row], ...cells.flatMap(numbersOf)]),
      ...STATISTICS.map(([label, field]) => ofModels(label, field)),
      ...notesOf(table).map((note) => header.map((_, at) => (at === 0 ? note : null))),
    ],
  };
}

/** The option that all constants are against, where there is just one. */
function soleReference({ terms }: ModelTable): string | null {
  const references = new Set(terms.filter(({ role }) => role === 'item').map((t) => t.against));
  return references.size === 1 ? [...references][0] : null;
}

function labelsOf(table: ModelTable): string[] {
  const reference = soleReference(table);
  return table.terms.map(({ name, role, against }) => {
    const kind = role === 'nest' || role === 'aspect' ? ` (${role})` : '';
    const isPlain = against === null || (role === 'item' && against === reference);
    return `${name}${kind}${isPlain ? '' : `, against ${against}`}`;
  });
}

function notesOf(table: ModelTable): string[] {
  const reference = soleReference(table);
  const marks = SIGNIFICANCE.map(([below, mark]) => `${mark} p < ${below}`).join(', ');
  const hasLambda = table.terms.some(({ role }) => role === 'lambda');
  const isSplit = table.models.some(({ segments }) => segments.length > 1);
  return [
    `Marks: ${marks}.${hasLambda ? ' A λ is tested against 1.' : ''}`,
    ...(reference === null ? [] : [`The reference option is ${reference}.`]),
    ...(isSplit ? ["A model's fit is over all of its segments."] : []),
    ...table.notes,
    ...table.warnings.map(({ message }) => message),
  ];
}

function estimateText(cell: TableCell | null): string {
  if (!cell) return '';
  return (
    statusWords[cell.status] ??
    formatEstimate(cell.value, cell.standardError) + significanceMark(cell.pValue)
  );
}

function errorText(cell: TableCell | null): string {
  return cell?.standardError ? `(${formatEstimate(cell.standardError)})` : '';
}
