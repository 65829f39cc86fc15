import { basename, resolve } from 'node:path';
import { fileOptionsSchema, type DataOptions } from '#shared/data/options.ts';
import type { Profile } from '#shared/data/profile.ts';
import { InputError } from '#shared/support/errors.ts';
import { isRecord } from '#shared/support/validation.ts';
import type { FileSource, MemorySource } from '#electron/files/sources.ts';
import { shown } from '../settings/check.ts';
import { dataOptionsOf } from '../settings/data-options.ts';
import type { DataSettings } from '../settings/data.ts';
import { SettingError } from '../settings/setting.ts';

/** How a file was understood, with every guess spelled out in `options`. */
export type Inspection = Profile & { options: DataOptions };

/** A file's choices, held in memory: the file may change or go. */
export interface Choices extends Inspection {
  /** For the library's own use. */
  readonly held: { source: MemorySource; settings: DataSettings };
}

/** What `readChoices` gave, or the path of a file of choices. */
export type ChoicesInput = Choices | string;

export interface LocatedChoices {
  source: FileSource | MemorySource;
  options: DataOptions;
}

/** What a job needs to load the choices. Settings given now are laid over those of `readChoices`. */
export function locateChoices(input: ChoicesInput, given: DataSettings): LocatedChoices {
  if (typeof input === 'string') {
    const { file, data } = dataOptionsOf(given);
    const source = { path: resolve(input), name: basename(input), fileOptions: file };
    return { source, options: data };
  }
  if (!isChoices(input)) {
    throw new InputError(
      'bad-value',
      `The choices must be a file's path, or what readChoices gave, not ${shown(input)}.`,
    );
  }
  const tooLate = Object.keys(fileOptionsSchema.shape).find((setting) => setting in given);
  if (tooLate) {
    throw new SettingError(
      (spell) => `The file has been read already. Give ${spell(tooLate)} to readChoices.`,
    );
  }
  const { source, settings } = input.held;
  return { source, options: dataOptionsOf({ ...settings, ...given }).data };
}

function isChoices(input: unknown): boolean {
  const source = isRecord(input) && isRecord(input.held) && input.held.source;
  const chunks = isRecord(source) && source.chunks;
  return Array.isArray(chunks) && chunks.every((chunk) => ArrayBuffer.isView(chunk));
}
