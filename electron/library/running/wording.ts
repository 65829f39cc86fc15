// The core names settings as data. The library words them as options.
import { inspect } from 'node:util';
import { settingsOf } from '#shared/data/settings.ts';
import { describeAnswer, QuestionError } from '#shared/data/question.ts';
import { withActions, type Remediable } from '#shared/presentation/remedies.ts';
import { InputError } from '#shared/support/errors.ts';
import { dataSettings } from '../settings/data.ts';
import { spellOption, type Settings } from '../settings/setting.ts';

/**
 * Puts a warning into words, with the options that would mend it.
 *
 * @param warning - One of a result's `warnings`.
 * @example
 * for (const warning of model.fit.warnings) console.warn(explain(warning));
 * // Column "n" was read as ranks, 1 being best. If it counts choices, give { chosenAs: 'count' }.
 */
export function explain(warning: Remediable): string {
  return withActions(warning, ({ setting, value }) =>
    value === undefined ? `give ${spellOption(setting)}` : `give ${literal({ [setting]: value })}`,
  );
}

export function withOptionRemedies(error: InputError): InputError {
  const message = error instanceof QuestionError ? questionOf(error) : explain(error);
  return new InputError(error.code, message, error);
}

function questionOf({ question: { text, settings, choices } }: QuestionError): string {
  const lines = choices.map(
    (answer) =>
      `\n  ${literal(settingsOf({ ...answer.file, ...answer.data }))}    (${describeAnswer(answer)})`,
  );
  const examples = lines.length > 0 ? `, for example:${lines.join('')}` : '.';
  return `${text} Answer with ${settings.map((name) => spellOption(name)).join(', ')}${examples}`;
}

/** As it would be typed in a script, where even one entry of a list stands in an array. */
function literal(values: Record<string, unknown>): string {
  const declared: Partial<Settings> = dataSettings;
  const entries = Object.entries(values).map(([name, value]) => [
    name,
    declared[name]?.entry ? [value].flat() : value,
  ]);
  return inspect(Object.fromEntries(entries), { breakLength: Infinity, compact: true });
}
