import type { Command } from 'commander';
import { describePredicted } from '#shared/population/caveats.ts';
import { formatPercent } from '#shared/support/text.ts';
import { predictCommand } from '#electron/library/commands/predict.ts';
import { formatWarnings, print, printJson } from '../output/print.ts';
import { formatTable } from '../output/table.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, predictCommand, async ({ run, json, options }) => {
    const { result } = await run();
    if (json) return printJson(result);
    const { segments, market, warnings } = result;
    const columns = segments.length > 1 ? [...segments, { name: 'Market', ...market }] : segments;
    print(
      formatTable(
        ['Option', ...columns.map(({ name }) => name)],
        options.set.map((item) => [
          item,
          ...columns.map(({ probabilities }) => formatPercent(probabilities[item], 2)),
        ]),
      ),
      describePredicted(result),
      formatWarnings(warnings),
    );
  })
    .description("give each option's share of a set, in each segment and in the market")
    .argument('<model>', 'the model file')
    .option('--json', 'print JSON alone');
}
