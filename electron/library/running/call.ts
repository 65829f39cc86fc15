// What every public function does around its command.
import { Cancelled } from '#shared/api/failure.ts';
import { InputError } from '#shared/support/errors.ts';
import { isRecord } from '#shared/support/validation.ts';
import { isNodeTooOld } from '#electron/backend/packaged-node.ts';
import { checkOptions, shown } from '../settings/check.ts';
import { SettingError, spellOption, type Settings } from '../settings/setting.ts';
import { perform, type Command, type Outcome, type Work } from './command.ts';
import type { Controls } from './controls.ts';
import { withPool } from './pool.ts';
import { relay } from './relay.ts';
import { explain, withOptionRemedies } from './wording.ts';

type AnyCommand<Input, Out extends Outcome, Piece> = Command<Input, Settings, Out, Piece>;

/** Gives the result as the command's JSON would have it. */
export async function call<Input, Out extends Outcome, Piece>(
  command: AnyCommand<Input, Out, Piece>,
  input: Input,
  options: unknown,
  emit?: (piece: Piece) => void,
): Promise<Out['result']> {
  return asJson(await callForResult(command, input, options, emit));
}

export async function callForResult<Input, Out extends Outcome, Piece>(
  command: AnyCommand<Input, Out, Piece>,
  input: Input,
  options: unknown = {},
  emit: (piece: Piece) => void = () => {},
): Promise<Out['result']> {
  const {
    signal = new AbortController().signal,
    onProgress,
    onWarning,
    rest,
  } = controlsOf(options);
  try {
    const given = checkOptions(command.settings, rest);
    signal.throwIfAborted();
    const host: Omit<Work<Piece>, 'jobs'> = {
      task: { signal, onUpdate: ({ stage, fraction }) => onProgress?.({ stage, fraction }) },
      warn:
        onWarning ?? ((warning) => process.emitWarning(explain(warning), { code: warning.code })),
      emit,
      spell: spellOption,
    };
    if (('workspace' in given || command.hasOwnWorkspace) && isNodeTooOld())
      return await relay({ name: command.name, input, options: given }, host);
    return (await withPool((jobs) => perform(command, input, given, { ...host, jobs }))).result;
  } catch (error) {
    if (error instanceof Cancelled) signal.throwIfAborted();
    throw error instanceof InputError ? withOptionRemedies(error) : error;
  }
}

/** The command's pieces as they come. Leaving the loop stops the work. */
export async function* stream<Input, Out extends Outcome, Piece>(
  command: AnyCommand<Input, Out, Piece>,
  input: Input,
  options: unknown = {},
): AsyncGenerator<Piece, void, undefined> {
  const { signal, rest, ...listeners } = controlsOf(options);
  signal?.throwIfAborted();
  const own = new AbortController();
  const stop = (): void => own.abort(signal?.reason);
  signal?.addEventListener('abort', stop);

  const ready: Piece[] = [];
  let wake = (): void => {};
  let isOver = false;
  const work = call(command, input, { ...rest, ...listeners, signal: own.signal }, (piece) => {
    ready.push(piece);
    wake();
  });
  const over = Promise.allSettled([work]).then(() => {
    isOver = true;
    wake();
  });
  try {
    while (!isOver || ready.length > 0) {
      if (ready.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      for (const piece of ready.splice(0)) yield asJson(piece);
    }
    await work;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await over;
  }
}

function controlsOf(options: unknown): Controls & { rest: Record<string, unknown> } {
  if (!isRecord(options))
    throw new SettingError(() => `The options must be an object, not ${shown(options)}.`);
  const { signal, onProgress, onWarning, ...rest } = options;
  const refuse = (name: string, takes: string): never => {
    throw new SettingError(
      (spell) => `${spell(name)} takes ${takes}, not ${shown(options[name])}.`,
    );
  };
  if (signal !== undefined && !(signal instanceof AbortSignal)) refuse('signal', 'an AbortSignal');
  for (const [name, listener] of Object.entries({ onProgress, onWarning })) {
    if (listener !== undefined && typeof listener !== 'function') refuse(name, 'a function');
  }
  return { ...({ signal, onProgress, onWarning } as Controls), rest };
}

function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value ?? null)) as Value;
}
