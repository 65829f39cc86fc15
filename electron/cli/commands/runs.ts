import type { Command } from 'commander';
import { runsCommand } from '#electron/library/commands/runs.ts';
import { print, printJson } from '../output/print.ts';
import { formatResults } from '../output/results.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, runsCommand, async ({ run, json }) => {
    const { result: runs } = await run();
    if (json) return printJson(runs);
    if (runs.length === 0) return print('The workspace has no runs yet.');
    print(
      formatResults(runs, {
        Run: ({ number, sweepId, name, running }) =>
          `${number ?? `in sweep ${sweepId}`} ${name}${running ? ' (running)' : ''}`.trim(),
        ...(runs.some(({ id, number }) => id !== number) && { Id: ({ id }) => String(id) }),
        Date: ({ createdAt }) => new Date(createdAt).toLocaleString('sv-SE').slice(0, -3),
        Model: ({ modelName }) => modelName,
        Goal: ({ objective }) => objective,
      }),
    );
  })
    .description("list a workspace's runs, oldest first")
    .option('--json', 'print JSON alone');
}
