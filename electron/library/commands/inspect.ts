import { errorOf, type Failure } from '#shared/api/failure.ts';
import type { Warning } from '#shared/support/errors.ts';
import {
  locateChoices,
  type Choices,
  type ChoicesInput,
  type Inspection,
} from '../inputs/choices.ts';
import { call, callForResult } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { dataSettings, type DataSettings } from '../settings/data.ts';

export type ReadOptions = DataSettings & Controls;

/**
 * Reads a file of choices into memory, for `fit`, `compare` and `bootstrap`.
 *
 * @param path - A file in any format and layout that the commands read.
 * @param options - How to read it, where the file leaves doubt, and how to split it into segments.
 * @returns The choices, with all that `inspect` says of them.
 * @throws InputError `ambiguous-file` where only you can tell. Its `values.answers` lists the readings.
 *   A doubt about which column names the options is left to `fit`, which with `noConstants` needs none.
 * @example
 * const choices = await readChoices('trips.csv', { segmentBy: ['home'], where: ['age>=18'] });
 * console.log(choices.segments);
 */
export function readChoices(path: string, options?: ReadOptions): Promise<Choices> {
  return callForResult(readCommand, path, options);
}

/**
 * Says how a file of choices is understood: its layout, options, segments and the rows left out.
 *
 * @param choices - A file's path, or what `readChoices` gave.
 * @param options - As for `readChoices`.
 * @example
 * const { layout, warnings } = await inspect('trips.csv');
 */
export function inspect(choices: ChoicesInput, options?: ReadOptions): Promise<Inspection> {
  return call(inspectCommand, choices, options);
}

/** @internal */
export const inspectCommand = command(
  'inspect',
  dataSettings,
  async (input: ChoicesInput, given, { jobs, task }) => {
    const { profile, options } = await jobs.run('inspect', locateChoices(input, given), task);
    return { result: { ...profile, options } };
  },
);

const NAMES_IN_DOUBT: Warning = {
  code: 'unlabelled',
  message:
    'No column clearly names the options, so they are shown by their places in each case. A fit with constants will ask which does.',
  remedies: [{ setting: 'item', when: 'If a column names them' }],
};

function mayBeUnlabelled({ question }: Failure): boolean {
  return question?.choices.some(({ data }) => data?.item === null) ?? false;
}

const readCommand = command('read', dataSettings, async (input: string, given, { jobs, task }) => {
  const located = locateChoices(input, given);
  const first = await jobs.run('import', located, task);
  const isInDoubt = 'failure' in first && mayBeUnlabelled(first.failure);
  const unlabelled = { ...located, options: { ...located.options, item: null } };
  const read = isInDoubt ? await jobs.run('import', unlabelled, task) : first;
  if ('failure' in read) throw errorOf(('failure' in first ? first : read).failure);
  const { profile, options } = read.reading;
  const warnings = [...profile.warnings, ...(isInDoubt ? [NAMES_IN_DOUBT] : [])];
  const source = { name: located.source.name, chunks: read.packed.chunks };
  return {
    result: { ...profile, warnings, options, held: { source, settings: structuredClone(given) } },
  };
});
