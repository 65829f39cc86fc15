// Files that hold several tables: workbooks, R workspaces, SAS libraries and zip archives.
import { fold } from '#shared/data/cells.ts';
import { QuestionError } from '#shared/data/question.ts';
import type { TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { listQuoted, quote } from '#shared/support/text.ts';

export interface Part {
  name: string;
  /** "120 rows". */
  extent?: string;
}

const MOST_LISTED = 30;

/** The part that the setting names, or else the only candidate. Notes it in the source's options. */
export function choosePart<Each extends Part>(
  setting: 'sheet' | 'member',
  parts: readonly Each[],
  candidates: readonly Each[],
  { name, options, format }: TableSource,
): Each {
  const noun = setting === 'member' ? 'file' : format === 'xlsx' ? 'sheet' : 'table';
  const wanted = options[setting];
  if (wanted === undefined && candidates.length > 1) {
    throw new QuestionError({
      text: `${name} has several ${noun}s. Which one holds the choices?`,
      settings: [setting],
      choices: candidates.slice(0, MOST_LISTED).map((part) => ({
        label: part.extent ? `${part.name}, ${part.extent}` : part.name,
        file: { [setting]: part.name },
      })),
    });
  }
  const part =
    wanted === undefined
      ? candidates.at(0)
      : (parts.find((each) => each.name === wanted) ??
        parts.find((each) => fold(each.name) === fold(wanted)));
  if (part) {
    options[setting] = part.name;
    return part;
  }
  if (wanted === undefined) throw new InputError('empty-file', `${name} is empty.`);
  const known = parts.map((each) => each.name);
  throw new InputError(
    'bad-setting',
    `${name} has no ${noun} ${quote(wanted)}. It has ${listQuoted(known, MOST_LISTED)}.`,
    { values: { [setting]: wanted, known } },
  );
}
