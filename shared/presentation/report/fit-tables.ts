// A model's coefficients and effects, for a run's report and its workbook.
import type { FitSummary } from '../../models/fit-summary.ts';
import {
  coefficientTable,
  elasticityTable,
  importanceTable,
  partWorthTable,
  willingnessTable,
  type Table,
} from '../fit/tables.ts';
import { runTable, type RunTable } from './tables.ts';

type TableName = 'coefficients' | 'importance' | 'partWorths' | 'willingness' | 'elasticities';

/** A table that the fit has nothing for has no rows. */
export function fitTablesOf(fit: FitSummary): Record<TableName, RunTable> {
  const named = <Row>(name: string, { columns, rows }: Table<Row>): RunTable =>
    runTable(name, columns, rows);
  return {
    coefficients: named('Coefficients', coefficientTable(fit)),
    importance: named('Importance', importanceTable(fit)),
    partWorths: named('Part-worths', partWorthTable(fit)),
    willingness: named('Willingness to pay', willingnessTable(fit)),
    elasticities: named('Elasticities', elasticityTable(fit)),
  };
}
