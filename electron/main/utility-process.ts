import { utilityProcess } from 'electron';
import type { JobProcess } from '../backend/host.ts';
import { ErrorOutput } from '../backend/jobs/error-output.ts';
import { jobProcessEntry } from '../backend/paths.ts';

export function startUtilityProcess(): JobProcess {
  const child = utilityProcess.fork(jobProcessEntry(), [], {
    serviceName: 'Choicewright job',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const errorOutput = new ErrorOutput(child.stderr);
  // V8 gave up, which it does when its heap is full. An 'exit' follows.
  child.on('error', (type, location) => errorOutput.add(`${type}: ${location}`));
  return {
    send: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', () => listener(errorOutput.text)),
    // Before the process has spawned, `kill` does nothing.
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
}
