// The desktop app's backend process. SQLite is synchronous, so a locked or large workspace would
// freeze the window and its menus if it ran in Electron's main process.
import { EventEmitter } from 'node:events';
import { failureOf } from '#shared/api/failure.ts';
import type { Reply, Update } from '#shared/api/protocol.ts';
import { Backend } from '../backend.ts';
import { writeFileWhole } from '../files.ts';
import type { JobProcess } from '../host.ts';
import { dieWithParent } from '../watchdog.ts';
import { replaceDatabase } from '../workspace/format.ts';
import { recentWorkspaces } from '../workspace/recent.ts';
import type { FromBackend, ServiceInput, ServiceOutput, Services, ToBackend } from './messages.ts';
import { joiningPieces } from './pieces.ts';

type Implementations = {
  [Name in keyof Services]: (
    input: ServiceInput<Name>,
    onUpdate: (update: Update) => void,
  ) => ServiceOutput<Name> | Promise<ServiceOutput<Name>>;
};

const post = (message: FromBackend): void => process.parentPort.postMessage(message);
const jobs = new Map<number, EventEmitter>();
let jobsStarted = 0;
/** The main process asks for nothing else until `open` has succeeded. */
let backend: Backend;

const services: Implementations = {
  open({ dataFolder, sandboxed, workspace }) {
    if (workspace?.replace) replaceDatabase(workspace.path);
    const path = workspace?.path ?? recentWorkspaces(dataFolder).at(0);
    backend = new Backend({ dataFolder, sandboxed, startJobProcess }, path);
  },
  handle: (request, onUpdate) => backend.handle(request, onUpdate),
  grantFile: ({ path, name }) => backend.grantFile(path, name),
  allowReplacing: (path) => backend.allowReplacing(path),
  describeWorkspace: () => backend.describeWorkspace(),
  writeFile: ({ path, contents }) => writeFileWhole(path, contents),
  close: () => backend.close(),
};

dieWithParent();
// Ctrl+C reaches the whole process group. The main process decides what it means.
process.on('SIGINT', () => {});
process.parentPort.on('message', ({ data }: { data: ToBackend }) => {
  if ('call' in data) {
    void serve(data).then((reply) => post({ call: data.call, reply }));
  } else if ('message' in data) {
    jobs.get(data.job)?.emit('message', data.message);
  } else {
    jobs.get(data.job)?.emit('exit', data.errorOutput);
    jobs.delete(data.job);
  }
});

async function serve({
  call,
  service,
  input,
}: Extract<ToBackend, { call: number }>): Promise<Reply> {
  try {
    return { output: await services[service](input as never, (update) => post({ call, update })) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

function startJobProcess(): JobProcess {
  const job = jobsStarted++;
  const events = new EventEmitter();
  jobs.set(job, events);
  post({ job, order: 'start' });
  return {
    send: (message) => post({ job, order: 'send', message }),
    onMessage: (listener) => events.on('message', joiningPieces(listener)),
    onExit: (listener) => events.once('exit', listener),
    kill: () => post({ job, order: 'kill' }),
  };
}
