import type { Command } from 'commander';
import { print, printJson } from '../output/print.ts';
import { formatResults } from '../output/results.ts';
import { withWorkspace } from '../workspaces.ts';

export function define(command: Command): void {
  command
    .description("list a workspace's runs, oldest first")
    .requiredOption('--workspace <file>', 'the workspace')
    .option('--json', 'print JSON alone')
    .action(listRuns);
}

async function listRuns(flags: { workspace: string; json?: boolean }): Promise<void> {
  const stored = await withWorkspace(flags.workspace, { create: false }, ({ runs }) => runs.all());
  const runs = stored.map(({ result, insights, ...run }) => ({ ...run, ...result, ...insights }));
  if (flags.json) return printJson(runs);
  if (runs.length === 0) return print('The workspace has no runs yet.');
  print(
    formatResults(runs, {
      Run: ({ id, name, running }) => `${id} ${name}${running ? ' (running)' : ''}`.trim(),
      Date: ({ createdAt }) => new Date(createdAt).toLocaleString('sv-SE').slice(0, -3),
      Model: ({ modelName }) => modelName,
      Goal: ({ objective }) => objective,
    }),
  );
}
