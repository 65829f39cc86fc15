import type { Command } from 'commander';
import { runNameWithId } from '#shared/presentation/run-names.ts';
import { reportCommand } from '#electron/library/commands/report.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, reportCommand, async ({ run, json }) => {
    const { result, number } = await run();
    if (json) printJson(result);
    else print(`Wrote ${runNameWithId({ id: result.run, number })} to ${result.out}.`);
  })
    .description('write a run as a self-contained HTML report')
    .option('--json', 'print JSON alone');
}
