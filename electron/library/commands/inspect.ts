import { errorOf } from '#shared/api/failure.ts';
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

const readCommand = command('read', dataSettings, async (input: string, given, { jobs, task }) => {
  const located = locateChoices(input, given);
  const read = await jobs.run('import', located, task);
  if ('failure' in read) throw errorOf(read.failure);
  const { profile, options } = read.reading;
  const source = { name: located.source.name, chunks: read.packed.chunks };
  return { result: { ...profile, options, held: { source, settings: structuredClone(given) } } };
});
