import type { Command } from 'commander';
import { fitCommand } from '#electron/library/commands/fit.ts';
import { formatFit } from '../output/fit.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, fitCommand, async ({ run, json, all, options }) => {
    const { result: model } = await run();
    if (json) return printJson(model.fit);
    print(
      ...formatFit(model, model.fit, { all }),
      ...[options.out, options.memberships].map((file) =>
        file === undefined ? '' : `Wrote ${file}.`,
      ),
    );
  })
    .description('fit a choice model to each segment')
    .argument('<data>', 'the file of choices')
    .option('--all', 'print every row of long tables')
    .option('--json', 'print JSON alone');
}
