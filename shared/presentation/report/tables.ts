// A run's tables, for its report and its workbook.
import type { Run } from '../../api/records.ts';
import type { Sheet } from '../export/sheet.ts';
import { cellText, sheetOf, type TableColumn } from '../export/table.ts';
import type { ChoiceModel } from '../../families/index.ts';
import { assess } from '../../advice/assessment.ts';
import { extrasAfter } from '../../advice/pose.ts';
import { besideAnswer } from '../../advice/words.ts';
import {
  contributionColumns,
  evidenceColumns,
  frontierColumns,
  inclusionColumns,
  probabilityColumns,
  probabilityRows,
  runnerUpColumns,
  sourceColumns,
  targetColumns,
  tradeOffColumns,
  targetRows,
} from './columns.ts';

export interface RunTable extends Sheet {
  /** The rows as they are shown. */
  texts: string[][];
  numeric: boolean[];
}

type TableName =
  | 'favourites'
  | 'choices'
  | 'contributions'
  | 'sources'
  | 'frontier'
  | 'tradeOff'
  | 'runnersUp'
  | 'inclusion'
  | 'smallerSets';

/** A table that the run has nothing for has no rows. */
export function tablesOf(
  { problem, settings, result, insights, bootstrap }: Run,
  model: ChoiceModel,
): Record<TableName, RunTable> {
  const extras = extrasAfter(problem, result);
  const assessment = extras && assess(model, problem, extras);
  const runnersUp = besideAnswer(insights?.runnersUp ?? [], result, settings.tolerance);
  const promoted = problem.target === null ? null : assessment;
  return {
    favourites: runTable(
      'Favourites',
      targetColumns,
      promoted && targetRows(promoted, insights?.reach),
    ),
    choices: runTable(
      'Choices',
      probabilityColumns(model.segments),
      assessment && probabilityRows(assessment),
    ),
    contributions: runTable(
      'Contributions',
      contributionColumns(problem),
      assessment?.contributions,
    ),
    sources: runTable(
      'Where the gain comes from',
      sourceColumns(problem),
      assessment?.contributions.length ? assessment.sources : null,
    ),
    tradeOff: runTable('Revenue against share', tradeOffColumns(problem), insights?.tradeOff),
    frontier: runTable('Best set of each size', frontierColumns(problem), insights?.frontier),
    runnersUp: runTable('Runners-up', runnerUpColumns(problem, result), runnersUp),
    inclusion: runTable('Options over the refits', inclusionColumns, bootstrap?.inclusion),
    smallerSets: runTable(
      'Smaller sets over the refits',
      evidenceColumns(problem),
      bootstrap?.frontier,
    ),
  };
}

export function runTable<Row>(
  name: string,
  columns: TableColumn<Row>[],
  rows?: Row[] | null,
): RunTable {
  return {
    ...sheetOf(name, columns, rows ?? []),
    texts: (rows ?? []).map((row) => columns.map((column) => cellText(column, row))),
    numeric: columns.map(({ numeric }) => numeric === true),
  };
}
