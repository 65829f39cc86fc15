import { utilityProcess } from 'electron';
import type { JobProcess } from '../backend/host.ts';
import { ErrorOutput } from '../backend/jobs/error-output.ts';

export function startUtilityProcess(entry: string, serviceName: string): JobProcess {
  const child = utilityProcess.fork(entry, [], {
    serviceName,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const errorOutput = new ErrorOutput(child.stderr);
  // V8 gave up, which it does when its heap is full. An 'exit' follows.
  child.on('error', (type, location) => errorOutput.add(`${type}: ${location}`));
  child.once('exit', (code) => errorOutput.add(`\nIt ended with code ${code}.`));
  return {
    send: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', () => listener(errorOutput.text)),
    // Before the process has spawned, `kill` does nothing.
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
}
