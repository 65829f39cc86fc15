// The host under plain Node: the library and the commands.
import { fork } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Host, JobProcess } from './host.ts';
import { ErrorOutput } from './jobs/error-output.ts';
import { isNodeTooOld, packagedNode } from './packaged-node.ts';
import { COMPILE_CACHE, jobProcessEntry } from './paths.ts';

export function nodeHost(): Host {
  return {
    startJobProcess: () => startNodeProcess(jobProcessEntry()),
    dataFolder: process.env.CHOICEWRIGHT_DATA ?? defaultDataFolder(),
  };
}

/** Where Electron keeps `userData`, so that the app and `serve` open the same default workspace. */
function defaultDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  const byPlatform: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA ?? join(homedir(), 'AppData', 'Roaming'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  };
  const parent = byPlatform[process.platform] ?? (XDG_CONFIG_HOME || join(homedir(), '.config'));
  return join(parent, 'Choicewright');
}

export function startNodeProcess(entry: string, words: string[] = []): JobProcess {
  const child = fork(entry, words, {
    // A script then gets the command's answers to the last digit, and as fast.
    execPath: isNodeTooOld() ? packagedNode() : undefined,
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    execArgv: [],
    env: { NODE_COMPILE_CACHE: COMPILE_CACHE, ...process.env },
  });
  // After a long message Node stops waiting for the channel, and this process could then end
  // before 'close', silently and with its work undone.
  child.channel?.ref();
  const errorOutput = new ErrorOutput(child.stderr);
  // A failure to start or to send ends in 'close' like any other death.
  child.on('error', (error) => errorOutput.add(error.message));
  child.once('close', (code, signal) =>
    errorOutput.add(`\nIt ended with ${signal ?? `code ${code}`}.`),
  );
  return {
    send: (message) => child.send(message as object),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('close', () => listener(errorOutput.text)),
    kill: () => child.kill('SIGKILL'),
  };
}
