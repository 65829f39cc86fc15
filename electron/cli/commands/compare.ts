import type { Command } from 'commander';
import { compareCommand } from '#electron/library/commands/compare.ts';
import { formatComparison } from '../output/evidence.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, compareCommand, async ({ run, json }) => {
    const { result } = await run();
    if (json) printJson(result);
    else print(...formatComparison(result));
  })
    .description('cross-validate models side by side, and recommend one')
    .argument('<data>', 'the file of choices')
    .option('--json', 'print JSON alone');
}
