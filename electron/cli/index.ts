// The command line. Exits with 0 for a result, 2 for bad input and 1 for a fault of ours.
import { Command, CommanderError } from 'commander';
import { failureOf } from '#shared/api/failure.ts';
import { formatQuestion } from '#shared/api/question-flags.ts';
import { codeOf } from '#electron/backend/files.ts';
import { VERSION } from '#electron/backend/paths.ts';
import { SettingError } from '#electron/library/settings/setting.ts';
import { commands } from './commands/index.ts';
import { takeEarlyProcess } from './head-start.ts';
import { printNote } from './output/print.ts';
import { spellFlag, withFlagRemedies } from './output/remedies.ts';

const exitCodes = { input: 2, fault: 1, cancelled: 130 };

// A reader that has seen enough, as `head` has, is no fault.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : report(error)));

main(process.argv.slice(2))
  .catch((error: unknown) => {
    process.exitCode = report(error);
  })
  .finally(() => takeEarlyProcess()?.kill());

async function main(words: string[]): Promise<void> {
  const program = new Command('choicewright')
    .description('Fit choice models per segment, and find which options to add to a menu.')
    .version(VERSION)
    .exitOverride();
  const named = Object.entries(commands).filter(([name]) => name === words[0]);
  for (const [name, load] of named.length > 0 ? named : Object.entries(commands)) {
    (await load()).define(program.command(name));
  }
  await program.parseAsync(words, { from: 'user' });
}

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : exitCodes.input;
  const failure = failureOf(error);
  if (error instanceof SettingError) failure.message = error.phrase(spellFlag);
  const { kind, question, stack } = failure;
  const message = question ? formatQuestion(question) : withFlagRemedies(failure);
  printNote(kind === 'cancelled' ? message : `error: ${message}`);
  if (stack && process.env.CHOICEWRIGHT_DEBUG) printNote(stack);
  return exitCodes[kind];
}
