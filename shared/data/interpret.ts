import type { ReportProgress } from '../support/progress.ts';
import { describeAbsence, guessAbsence, removeAbsent } from './absence.ts';
import { accountWarnings } from './account.ts';
import { assemble } from './assemble.ts';
import type { ChoiceData } from './choices.ts';
import { Columns, type Wanted } from './columns.ts';
import { withComputed } from './computed/columns.ts';
import { Draft } from './draft.ts';
import { withIdentifiersFilled } from './fill-down.ts';
import { removeFillers } from './fillers.ts';
import { applyFilters } from './filters.ts';
import { guessPerson, warnOfUnusedCount } from './guessing/case-roles.ts';
import { guessBesideAttributes } from './guessing/role-as-attribute.ts';
import { columnsInRoles } from './guessing/roles.ts';
import { triedQuestion, triedWarnings, type Attempt } from './guessing/suggestions.ts';
import { layouts } from './layouts/index.ts';
import { withChoiceInOneColumn } from './one-hot.ts';
import type { DataOptions } from './options.ts';
import type { Profile } from './profile.ts';
import {
  countChoices,
  examplesOf,
  segmentColumnsOf,
  studyOf,
  termColumnsOf,
  warnOfNeverChosen,
} from './profiling.ts';
import { QuestionError } from './question.ts';
import { suspectsIn } from './sentinels.ts';
import { warnOfRepeats } from './sets.ts';
import { summariseTable, type Table } from './table.ts';

export interface Interpretation {
  data: ChoiceData;
  /** The options given, with every guess filled in. They give the same data again. */
  options: DataOptions;
  profile: Profile;
  /** The columns as they were read, and by case of `data` its first row in them. */
  origin: { columns: Columns; rows: Uint32Array };
}

export interface InterpretSettings extends Wanted {
  onProgress?: ReportProgress;
}

/** In a larger table, trying each warning's remedies would hold up every reading of it. */
const MOST_TRIED_ROWS = 50_000;

/** Finds the choices in a table. Throws a `QuestionError` where its contents leave doubt. */
export function interpret(
  table: Table,
  asked: DataOptions = {},
  { onProgress, ...wanted }: InterpretSettings = {},
): Interpretation {
  const given = withRolesOfFormat(asked, table);
  const attempt: Attempt = (options) => read(table, options, wanted).profile;
  try {
    const found = read(table, given, wanted, onProgress);
    if (table.lines.length <= MOST_TRIED_ROWS)
      found.profile.warnings = triedWarnings(found.profile.warnings, given, attempt);
    return found;
  } catch (error) {
    throw error instanceof QuestionError
      ? new QuestionError(triedQuestion(error.question, given, attempt))
      : error;
  }
}

function read(
  table: Table,
  given: DataOptions,
  wanted: Wanted,
  onProgress?: ReportProgress,
): Interpretation {
  const stage = 'Finding the choices';
  onProgress?.({ stage, fraction: 0 });
  const filled = withIdentifiersFilled(new Columns(table, given, wanted), given);
  const joined = withChoiceInOneColumn(withComputed(filled.columns, given.compute), given);
  const { columns, chosen } = joined;
  const { layout, roles, warnings } = guessBesideAttributes(columns, {
    ...given,
    ...(chosen && { chosen }),
  });
  const options: DataOptions = { ...given, ...roles, layout };

  onProgress?.({ stage, fraction: 0.4 });
  const mayBeAbsent =
    given.notOffered === undefined
      ? columns.fields.some((field) => suspectsIn(field).length > 0)
      : !!given.notOffered;
  const fitsAttributes = !!wanted.attributes?.length;
  const draft = new Draft(table, fitsAttributes, fitsAttributes || mayBeAbsent);
  applyFilters(columns, options.filters ?? [], draft);
  const contents = layouts[layout].read(columns, options, draft);
  if (layout !== 'wide' && given.notOffered !== null) removeFillers(contents.items, draft);
  if (mayBeAbsent) {
    const rules = given.notOffered ?? guessAbsence(contents.attributes, draft);
    removeAbsent(contents.attributes, rules, draft);
    if (rules.length > 0) options.notOffered = rules;
  }
  if (options.person === undefined) options.person = guessPerson(columns, options, draft);
  warnOfUnusedCount(columns, options, draft);

  onProgress?.({ stage, fraction: 0.7 });
  const assembly = assemble(columns, options, draft, contents, wanted);
  const counts = countChoices(assembly.data);
  const account = draft.account.entries();
  warnOfNeverChosen(counts, draft);
  const repeats = warnOfRepeats(assembly.data, (index) => table.lines[assembly.rows[index]], draft);
  const segmentColumns = segmentColumnsOf(columns, columnsInRoles(columns, roles), options, draft);
  const computed = columns.table.columns.filter(({ name }) => columns.computed.includes(name));
  const columnLabels = table.columns.flatMap(({ name, label }) => (label ? { name, label } : []));
  const profile: Profile = {
    layout,
    reading: [contents.reading, ...describeAbsence(options.notOffered ?? [])].join(' '),
    rows: columns.rowCount,
    ...counts,
    sourceItems: contents.items,
    examples: examplesOf(assembly, table.lines),
    account,
    attributes: contents.attributes.map(({ name }) => name),
    ...(columnLabels.length > 0 && { columnLabels }),
    segmentColumns,
    study: studyOf(assembly.data, contents, repeats, draft),
    terms: termColumnsOf(
      contents,
      segmentColumns.filter(({ name }) => name !== options.person),
    ),
    computed: summariseTable({ ...table, columns: computed }).columns,
    warnings: [
      ...table.source.warnings,
      ...filled.warnings,
      ...warnings,
      ...accountWarnings(account),
      ...draft.warnings,
    ],
  };
  return { data: assembly.data, options, profile, origin: { columns, rows: assembly.rows } };
}

function withRolesOfFormat(options: DataOptions, { source: { roles } }: Table): DataOptions {
  if (!roles || (options.layout ?? roles.layout) !== roles.layout) return options;
  const set = Object.entries<unknown>(options).filter(([, value]) => value !== undefined);
  return { ...roles, ...Object.fromEntries(set) };
}
