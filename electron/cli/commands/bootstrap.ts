import type { Command } from 'commander';
import { describeResult } from '#shared/advice/headline.ts';
import { bootstrapCommand } from '#electron/library/commands/bootstrap.ts';
import { formatBootstrap } from '../output/evidence.ts';
import { formatWarnings, print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, bootstrapCommand, async ({ run, json }) => {
    const { result, tested } = await run();
    if (json) return printJson(result);
    const { headline, proof } = describeResult(tested.result, tested);
    print(
      `${headline}\n${proof}`,
      ...formatBootstrap(tested.bootstrap),
      formatWarnings(tested.result.warnings),
    );
  })
    .description('say how sure the advice is, by refitting to resampled data')
    .usage(
      '<data> --model <kind> --objective <name> [options]\n   or: choicewright bootstrap --workspace <file> --run <id> [options]',
    )
    .argument('[data]', 'the file of choices, to fit and optimise first')
    .option('--json', 'print JSON alone');
}
