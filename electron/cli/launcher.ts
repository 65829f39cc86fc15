#!/usr/bin/env node
// The `choicewright` command. It starts on the machine's own Node, where SQLite may crash, so it
// loads nothing until it runs on a new enough one: the `node` package installs that beside us.
import { spawn } from 'node:child_process';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { isNodeTooOld, needsNewerNode, packagedNode } from '../backend/packaged-node.ts';
import { COMPILE_CACHE } from '../backend/paths.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

if (isNodeTooOld()) handOver();
else void runHere();

async function runHere(): Promise<void> {
  const launcher = Number(process.env.CHOICEWRIGHT_LAUNCHER);
  delete process.env.CHOICEWRIGHT_LAUNCHER;
  (await import('./head-start.ts')).startEarly(process.argv.slice(2));
  if (COMPILE_CACHE) module.enableCompileCache(COMPILE_CACHE);
  if (launcher) (await import('../backend/watchdog.ts')).dieWithParent(launcher);
  await import('./index.ts');
}

function handOver(): void {
  const node = packagedNode();
  // A second hand-over would mean that the package holds an old Node too, and would never end.
  if (!node || process.env.CHOICEWRIGHT_LAUNCHER) return refuse('it is missing');

  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, CHOICEWRIGHT_LAUNCHER: String(process.pid) },
  });
  // On Windows the console tells the child itself, and `kill` would end it without warning.
  const pass = (signal: NodeJS.Signals): unknown =>
    process.platform === 'win32' || child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, pass);

  child.on('error', (error) => refuse(`it did not start (${error.message})`));
  child.on('exit', (code, signal) => {
    for (const passed of SIGNALS) process.off(passed, pass);
    process.exitCode = code ?? 1;
    if (signal) process.kill(process.pid, signal);
  });
}

function refuse(reason: string): void {
  console.error(needsNewerNode('The command', reason));
  process.exitCode = 1;
}
