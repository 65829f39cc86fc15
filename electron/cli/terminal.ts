// A library command in a terminal: its flags, a progress bar, and Ctrl+C as a cancel.
import type { Command as Program } from 'commander';
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { perform, type Command, type Outcome } from '#electron/library/running/command.ts';
import type { OptionsOf, Settings } from '#electron/library/settings/setting.ts';
import { addFlags } from './flags.ts';
import { takeEarlyProcess } from './head-start.ts';
import { formatWarnings, printNote } from './output/print.ts';
import { ProgressBar } from './output/progress-bar.ts';
import { spellFlag } from './output/remedies.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface Invocation<Declared, Out, Piece> {
  options: OptionsOf<Declared>;
  /** The flags that the command line added itself. */
  json: boolean;
  all: boolean;
  run(hooks?: { emit?: (piece: Piece) => void; controller?: AbortController }): Promise<Out>;
}

/** Adds the command's settings to the program as flags, and has `act` run it and print. */
export function attach<Input, Declared extends Settings, Out extends Outcome, Piece>(
  program: Program,
  command: Command<Input, Declared, Out, Piece>,
  act: (invocation: Invocation<Declared, Out, Piece>) => Promise<void>,
): Program {
  const typedOptions = addFlags(program, command.settings);
  return program.action(() => {
    const options = typedOptions() as OptionsOf<Declared>;
    const { json = false, all = false } = program.opts<{ json?: boolean; all?: boolean }>();
    const input = program.processedArgs[0] as Input;
    return act({ options, json, all, run: (hooks) => run(command, input, options, hooks) });
  });
}

async function run<Input, Declared extends Settings, Out extends Outcome, Piece>(
  command: Command<Input, Declared, Out, Piece>,
  input: Input,
  options: unknown,
  {
    emit,
    controller = new AbortController(),
  }: Parameters<Invocation<Declared, Out, Piece>['run']>[0] = {},
): Promise<Out> {
  const bar = new ProgressBar();
  const cancel = (): void => controller.abort();
  const stopListening = (): void => STOP_SIGNALS.forEach((signal) => process.off(signal, cancel));
  const jobs = new JobQueue({
    ...nodeHost(),
    // Before the first job there is nothing to keep, and Ctrl+C ends the command outright.
    startJobProcess() {
      for (const signal of STOP_SIGNALS) {
        if (!process.listeners(signal).includes(cancel)) process.on(signal, cancel);
      }
      return takeEarlyProcess() ?? nodeHost().startJobProcess();
    },
  });
  try {
    return await perform(command, input, options, {
      jobs,
      task: { signal: controller.signal, onUpdate: (progress) => bar.show(progress) },
      warn: (warning) => printNote(formatWarnings([warning])),
      emit(piece) {
        if (process.stdout.isTTY) bar.clear();
        emit?.(piece);
      },
      spell: spellFlag,
    });
  } finally {
    bar.clear();
    await jobs.close();
    stopListening();
  }
}
