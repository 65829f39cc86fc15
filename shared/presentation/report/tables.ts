// A run's tables, for its report and its workbook.
import type { Run } from '../../api/records.ts';
import type { Sheet } from '../export/sheet.ts';
import { cellText, sheetOf, type TableColumn } from '../export/table.ts';
import type { ChoiceModel } from '../../families/index.ts';
import { assess } from '../../advice/assessment.ts';
import { extrasAfter } from '../../advice/pose.ts';
import { measureOf } from '../../advice/words.ts';
import {
  contributionColumns,
  evidenceColumns,
  frontierColumns,
  inclusionColumns,
  probabilityColumns,
  probabilityRows,
  runnerUpColumns,
  targetColumns,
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
  | 'frontier'
  | 'runnersUp'
  | 'inclusion'
  | 'smallerSets';

/** A table that the run has nothing for has no rows. */
export function tablesOf(
  { problem, result, insights, bootstrap }: Run,
  model: ChoiceModel,
): Record<TableName, RunTable> {
  const extras = extrasAfter(problem, result);
  const assessment = extras && assess(model, problem, extras);
  const measure = measureOf(problem);
  const promoted = problem.target === null ? null : assessment;
  return {
    favourites: table(
      'Favourites',
      targetColumns,
      promoted && targetRows(promoted, insights?.reach),
    ),
    choices: table(
      'Choices',
      probabilityColumns(model.segments),
      assessment && probabilityRows(assessment),
    ),
    contributions: table('Contributions', contributionColumns(measure), assessment?.contributions),
    frontier: table('Best set of each size', frontierColumns(measure), insights?.frontier),
    runnersUp: table('Runners-up', runnerUpColumns(measure, result.added), insights?.runnersUp),
    inclusion: table('Options over the refits', inclusionColumns, bootstrap?.inclusion),
    smallerSets: table('Smaller sets over the refits', evidenceColumns, bootstrap?.frontier),
  };
}

function table<Row>(name: string, columns: TableColumn<Row>[], rows?: Row[] | null): RunTable {
  return {
    ...sheetOf(name, columns, rows ?? []),
    texts: (rows ?? []).map((row) => columns.map((column) => cellText(column, row))),
    numeric: columns.map(({ numeric }) => numeric === true),
  };
}
