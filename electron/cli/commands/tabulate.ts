import type { Command } from 'commander';
import { layOut } from '#shared/presentation/model-table/layout.ts';
import { tabulateCommand } from '#electron/library/commands/tabulate.ts';
import { print, printJson } from '../output/print.ts';
import { formatTable } from '../output/table.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, tabulateCommand, async ({ run, json, options: { out } }) => {
    const { result } = await run();
    if (json) return printJson(result);
    const { head, estimates, fit, notes } = layOut(result);
    const [titles, ...rest] = head;
    const gap = titles.map(() => '');
    print(
      formatTable(titles, [...rest, gap, ...estimates, gap, ...fit]),
      notes.join('\n'),
      out === undefined ? '' : `Wrote ${out}.`,
    );
  })
    .description('put fitted models side by side, as a table for a paper')
    .argument('<models...>', 'the model files')
    .option('--json', 'print JSON alone');
}
