import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '#shared/support/errors.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { print, printNote } from '../output/print.ts';
import { startServer } from '../serve/server.ts';

export function define(command: Command): void {
  command
    .description('show the app in a browser on this machine')
    .option('--port <n>', 'the port (default: any free one)', parsePort)
    .option('--workspace <file>', "the workspace to open or create (default: the app's own)")
    .action(serve);
}

async function serve({ port, workspace }: { port?: number; workspace?: string }): Promise<void> {
  // The listeners stay: a second Ctrl+C must not cut short the storing of unfinished work.
  const stopped = new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  });
  const server = await startServer(nodeHost(), {
    port,
    workspace: workspace && resolve(workspace),
  });
  print(server.address);
  printNote(
    `Open that address in a browser, and keep it to yourself. Ctrl+C stops Choicewright.\n` +
      `Workspace: ${server.workspacePath}`,
  );
  await stopped;
  await server.close();
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InputError('bad-flag', `--port must be a whole number from 0 to 65535, not "${text}".`);
}
