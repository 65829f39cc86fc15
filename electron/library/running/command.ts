// A command is its settings and its work. The library's function and the command line both perform it.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { StopSignal } from '#shared/api/protocol.ts';
import type { Warning } from '#shared/support/errors.ts';
import type { ReportProgress } from '#shared/support/progress.ts';
import type { JobQueue } from '#electron/backend/jobs/queue.ts';
import { checkOptions, idleSettings } from '../settings/check.ts';
import {
  SettingError,
  type Given,
  type OptionsOf,
  type Settings,
  type Spell,
} from '../settings/setting.ts';

/** What the host lends a command. */
export interface Work<Piece = never> {
  jobs: JobQueue;
  task: { signal: StopSignal; onUpdate: ReportProgress };
  /** For a warning that has no place in the result. */
  warn: (warning: Warning) => void;
  /** For a result that comes in pieces. */
  emit: (piece: Piece) => void;
  spell: Spell;
}

/** `result` is what the library gives. Other fields are for the command line's text. */
export interface Outcome {
  result: unknown;
}

export interface Command<Input, Declared extends Settings, Out extends Outcome, Piece = never> {
  name: string;
  settings: Declared;
  /** It needs SQLite even though it is given no `workspace`. */
  hasOwnWorkspace?: boolean;
  run(input: Input, options: OptionsOf<Declared>, work: Work<Piece>): Out | Promise<Out>;
}

export function command<Input, Declared extends Settings, Out extends Outcome, Piece = never>(
  name: string,
  settings: Declared,
  run: Command<Input, Declared, Out, Piece>['run'],
): Command<Input, Declared, Out, Piece> {
  return { name, settings, run };
}

export async function perform<Input, Declared extends Settings, Out extends Outcome, Piece>(
  { settings, run }: Command<Input, Declared, Out, Piece>,
  input: Input,
  options: unknown,
  work: Work<Piece>,
): Promise<Out> {
  const given = checkOptions(settings, options);
  refuseOverwriting(input, given);
  for (const warning of idleSettings(settings, given, work.spell)) work.warn(warning);
  return run(input, given, work);
}

function refuseOverwriting(input: unknown, { out, workspace }: Given): void {
  if (typeof out !== 'string') return;
  const placeOf = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const lost = [input, workspace]
    .filter((path) => typeof path === 'string')
    .find((path) => placeOf(path) === placeOf(out));
  if (lost === undefined) return;
  throw new SettingError((spell) => `${spell('out')} would overwrite ${lost}. Name another file.`, {
    code: 'file-exists',
  });
}
