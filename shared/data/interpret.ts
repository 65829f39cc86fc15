import type { ReportProgress } from '../support/progress.ts';
import { accountWarnings } from './account.ts';
import { assemble } from './assemble.ts';
import type { ChoiceData } from './choices.ts';
import { Columns } from './columns.ts';
import { Draft } from './draft.ts';
import { applyFilters } from './filters.ts';
import { guessPerson, warnOfUnusedCount } from './guessing/case-roles.ts';
import { guessLayout } from './guessing/guess-layout.ts';
import { columnsInRoles } from './guessing/roles.ts';
import { layouts } from './layouts/index.ts';
import { withChoiceInOneColumn } from './one-hot.ts';
import type { DataOptions } from './options.ts';
import type { Profile } from './profile.ts';
import { countChoices, examplesOf, segmentColumnsOf, warnOfNeverChosen } from './profiling.ts';
import type { Table } from './table.ts';

export interface Interpretation {
  data: ChoiceData;
  /** The options given, with every guess filled in. They give the same data again. */
  options: DataOptions;
  profile: Profile;
}

export interface InterpretSettings {
  /** Which of the profile's attributes to put in the data. */
  attributes?: readonly string[];
  onProgress?: ReportProgress;
}

/** Finds the choices in a table. Throws a `QuestionError` where its contents leave doubt. */
export function interpret(
  table: Table,
  asked: DataOptions = {},
  { attributes = [], onProgress }: InterpretSettings = {},
): Interpretation {
  const stage = 'Finding the choices';
  onProgress?.({ stage, fraction: 0 });
  const given = withRolesOfFormat(asked, table);
  const columns = withChoiceInOneColumn(new Columns(table, given, attributes), given);
  const { layout, roles, warnings } = guessLayout(columns, given);
  const options: DataOptions = { ...given, ...roles, layout };

  onProgress?.({ stage, fraction: 0.4 });
  const draft = new Draft(table, attributes.length > 0);
  applyFilters(columns, options.filters ?? [], draft);
  const contents = layouts[layout].read(columns, options, draft);
  if (options.person === undefined) options.person = guessPerson(columns, options, draft);
  warnOfUnusedCount(columns, options, draft);

  onProgress?.({ stage, fraction: 0.7 });
  const assembly = assemble(columns, options, draft, contents, [...new Set(attributes)]);
  const counts = countChoices(assembly.data);
  const account = draft.account.entries();
  warnOfNeverChosen(counts, draft);
  const columnLabels = table.columns.flatMap(({ name, label }) => (label ? { name, label } : []));
  const profile: Profile = {
    layout,
    reading: contents.reading,
    rows: columns.rowCount,
    ...counts,
    sourceItems: contents.items,
    examples: examplesOf(assembly, table.lines),
    account,
    attributes: contents.attributes.map(({ name }) => name),
    ...(columnLabels.length > 0 && { columnLabels }),
    segmentColumns: segmentColumnsOf(columns, columnsInRoles(columns, roles), draft),
    warnings: [
      ...table.source.warnings,
      ...warnings,
      ...accountWarnings(account),
      ...draft.warnings,
    ],
  };
  return { data: assembly.data, options, profile };
}

function withRolesOfFormat(options: DataOptions, { source: { roles } }: Table): DataOptions {
  if (!roles || (options.layout ?? roles.layout) !== roles.layout) return options;
  const set = Object.entries<unknown>(options).filter(([, value]) => value !== undefined);
  return { ...roles, ...Object.fromEntries(set) };
}
