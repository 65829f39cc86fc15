import type { TableColumn } from '#shared/presentation/export/table.ts';
import type { Scored, SolverScore } from '#shared/advice/sweep-scores.ts';
import { goalOf } from '#shared/goals/index.ts';
import { gainLabel, scaleOf, statusLabels } from '#shared/advice/words.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import { numberColumn, scaledColumn, setColumn } from '#shared/presentation/report/columns.ts';

export function resultColumns(plan: SweepPlan): TableColumn<Scored>[] {
  const { objective, solvers = [] } = plan;
  const scale = scaleOf(plan);
  const note = goalOf(plan).words.hundredths;
  const columns: (TableColumn<Scored> | false)[] = [
    { label: 'Base options', value: ({ base }) => base.join(', ') },
    goalOf({ objective }).takes.includes('target') && {
      label: 'Target',
      value: ({ target }) => target,
    },
    solvers.length > 1 && { label: 'Solver', value: ({ solver }) => solver },
    { ...scaledColumn<Scored>('Before', scale, ({ baseline }) => baseline), note },
    { ...scaledColumn<Scored>('After', scale, ({ value }) => value), note },
    scaledColumn(gainLabel('Gain', scale), scale, ({ gain }) => gain),
    {
      label: 'Status',
      value: ({ status, isUnidentified }) =>
        `${statusLabels[status]}${isUnidentified ? ', not identified' : ''}`,
    },
    setColumn(plan),
  ];
  return columns.filter((column) => column !== false);
}

export const solverColumns: TableColumn<SolverScore>[] = [
  { label: 'Solver', value: ({ solver }) => solver },
  numberColumn('Questions', ({ problems }) => problems, String),
  numberColumn('As good as any', ({ best }) => best, String),
  numberColumn('Proved', ({ proved }) => proved, String),
  numberColumn('Worst shortfall', ({ shortfalls }) => shortfalls[4]),
  numberColumn('Mean seconds', ({ meanSeconds }) => meanSeconds),
];
