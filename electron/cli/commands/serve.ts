import type { Command } from 'commander';
import { serveCommand, type Served } from '#electron/library/commands/serve.ts';
import { print, printNote } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, serveCommand, async ({ run }) => {
    // The listeners stay: a second Ctrl+C must not cut short the storing of unfinished work.
    const controller = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.on(signal, () => controller.abort());
    await run({ controller, emit: announce });
  }).description('show the app in a browser on this machine');
}

function announce({ address, workspacePath }: Served): void {
  print(address);
  printNote(
    `Open that address in a browser, and keep it to yourself. Ctrl+C stops Choicewright.\n` +
      `Workspace: ${workspacePath}`,
  );
}
