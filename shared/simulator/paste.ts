// Cells from a spreadsheet, laid into a scenario's grid. A fault anywhere changes nothing.
import Papa from 'papaparse';
import { fold, unguarded } from '../data/cells.ts';
import type { ChoiceModel } from '../families/index.ts';
import { productColumns } from '../population/formula.ts';
import { whyNoProducts } from '../population/products.ts';
import { InputError } from '../support/errors.ts';
import { countOf, listQuoted, quote } from '../support/text.ts';
import { columnsOf, rowsOf, withProduct, type GridColumn, type Row } from './cells.ts';
import { newProduct } from './questions.ts';
import type { NamedScenario } from './schema.ts';

const NAME_HEADINGS = ['', 'option', 'name', 'product'];

export interface Place {
  row: number;
  column: number;
}

/**
 * With a row of headings, or in the first column, lines are matched by name, and a new name is a
 * new product. Other cells go where they are put.
 */
export function pasted(
  model: ChoiceModel,
  scenario: NamedScenario,
  text: string,
  at: Place,
): NamedScenario {
  const lines = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n').replace(/\n+$/, ''), {
    delimiter: '\t',
  }).data.map((line) => line.map((cell) => unguarded(cell.trim())));
  const columns = columnsOf(model, scenario);
  const headed = columnsHeaded(lines[0] ?? [], columns);
  const isByName = headed !== null || at.column === 0;
  // Without headings, a name is followed by its attributes.
  const targets = headed ?? columns.slice(at.column === 0 ? 2 : at.column);
  const rows = rowsOf(model, scenario).slice(at.row);
  if (!isByName && lines.length > rows.length) {
    throw refusal(
      `there are ${countOf(lines.length, 'line')}, and the grid has ${countOf(rows.length, 'row')} from here down. To add products, paste their names too.`,
    );
  }
  return lines.reduce((edited, line, index) => {
    if (isByName && ((headed && index === 0) || !line.some(Boolean))) return edited;
    try {
      return isByName
        ? withNamedLine(model, edited, line, targets)
        : withCells(edited, rows[index], line, targets);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.code, `The clipboard, line ${index + 1}: ${error.message}`);
    }
  }, scenario);
}

function columnsHeaded([first = '', ...rest]: string[], all: GridColumn[]): GridColumn[] | null {
  const found = rest.map((heading) => all.find(({ label }) => fold(label) === fold(heading)));
  if (!found.some(Boolean) && (rest.length === 0 || !NAME_HEADINGS.includes(fold(first)) || !first))
    return null;
  const unknown = rest.filter((_, at) => !found[at]);
  if (unknown.length === 0) return found.flatMap((column) => column ?? []);
  const known = all.slice(1).map(({ label }) => label);
  throw refusal(
    `there is no column ${listQuoted(unknown)}. The grid has ${listQuoted(known, 30)}.`,
  );
}

function withNamedLine(
  model: ChoiceModel,
  scenario: NamedScenario,
  [name, ...cells]: string[],
  targets: GridColumn[],
): NamedScenario {
  if (name === '') throw new InputError('missing-value', 'There is no name.');
  const rows = rowsOf(model, scenario).flatMap((row) => row ?? []);
  const known = rows.find((row) => row === name) ?? rows.find((row) => fold(row) === fold(name));
  if (known !== undefined) return withCells(scenario, known, cells, targets);
  const unknown = `The model has no option ${quote(name)}.`;
  const why = whyNoProducts(model);
  if (why) throw new InputError('cannot-value-products', `${unknown} ${why}`);
  const missing = productColumns(model)
    .map((column) => column.name)
    .filter((label) => !cells[targets.findIndex((target) => target.label === label)]);
  if (missing.length > 0)
    throw new InputError(
      'missing-value',
      `${unknown} As a new product, it needs a value of ${listQuoted(missing)}.`,
    );
  const stocked = withProduct(scenario, { ...newProduct(model, []), name });
  return withCells(stocked, name, cells, targets);
}

function withCells(
  scenario: NamedScenario,
  row: Row,
  cells: string[],
  targets: GridColumn[],
): NamedScenario {
  if (cells.slice(targets.length).some(Boolean))
    throw new InputError('malformed-file', 'There are more cells than columns.');
  return targets.slice(0, cells.length).reduce((edited, column, at) => {
    const cell = column.read(edited, row);
    if (!cell && cells[at] !== '') {
      const whose = row === null ? 'The last row' : quote(row);
      throw new InputError('bad-value', `${whose} takes no value of ${quote(column.label)}.`);
    }
    // A mean that comes back from a spreadsheet is no change, and must not flatten the cases' values.
    if (!cell || cells[at] === cell.text) return edited;
    return column.write(edited, row, cells[at] === cell.placeholder ? '' : cells[at]);
  }, scenario);
}

function refusal(problem: string): InputError {
  return new InputError('malformed-file', `The clipboard: ${problem}`);
}
