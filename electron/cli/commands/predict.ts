import type { Command } from 'commander';
import { formatPercent } from '#shared/support/text.ts';
import { predictCommand } from '#electron/library/commands/predict.ts';
import { print, printJson } from '../output/print.ts';
import { formatTable } from '../output/table.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, predictCommand, async ({ run, json, options }) => {
    const { result } = await run();
    if (json) return printJson(result);
    const { segments } = result;
    print(
      formatTable(
        ['Item', ...segments.map(({ name }) => name)],
        options.set.map((item) => [
          item,
          ...segments.map(({ probabilities }) => formatPercent(probabilities[item], 2)),
        ]),
      ),
    );
  })
    .description('give the probability that each segment chooses each item of a set')
    .argument('<model>', 'the model file')
    .option('--json', 'print JSON alone');
}
