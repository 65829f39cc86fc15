import { restsOnUnidentified } from '#shared/models/identified.ts';
import type { Result } from '#shared/optimization/result.ts';
import { formatSet, formatValue } from './cells.ts';
import { formatTable } from './table.ts';

type Columns<Row> = Record<string, (row: Row) => string>;

/** One line a result, after any columns of the caller's own. */
export function formatResults<Row extends Result>(rows: Row[], leading: Columns<Row> = {}): string {
  const varies = (field: 'objective' | 'solver'): boolean =>
    rows.some((row) => row[field] !== rows[0][field]);
  const columns: Columns<Row> = {
    ...leading,
    ...(varies('objective') && { Goal: ({ objective }) => objective }),
    Base: ({ base }) => formatSet(base),
    ...(rows.some(({ target }) => target !== null) && { Target: ({ target }) => target ?? '' }),
    ...(varies('solver') && { Solver: ({ solver }) => solver }),
    Before: ({ baseline }) => formatValue(baseline),
    After: ({ value }) => formatValue(value),
    Status: ({ status, stopReason }) =>
      stopReason === 'finished' ? status : `${status} (${stopReason})`,
    Added: ({ added }) => formatSet(added),
    ...(rows.some(({ removed }) => removed?.length) && {
      Removed: ({ added, removed }) => formatSet(added && (removed ?? [])),
    }),
    ...(rows.some(restsOnUnidentified) && {
      Note: (row) => (restsOnUnidentified(row) ? 'not identified' : ''),
    }),
  };
  return formatTable(
    Object.keys(columns),
    rows.map((row) => Object.values(columns).map((cellOf) => cellOf(row))),
  );
}
