import type { Command } from 'commander';
import { inspectCommand } from '#electron/library/commands/inspect.ts';
import { print, printJson } from '../output/print.ts';
import { formatProfile } from '../output/profile.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, inspectCommand, async ({ run, json }) => {
    const { result } = await run();
    if (json) printJson(result);
    else print(...formatProfile(result));
  })
    .description('say how a file of choices is understood')
    .argument('<data>', 'the file of choices')
    .option('--json', 'print JSON alone');
}
