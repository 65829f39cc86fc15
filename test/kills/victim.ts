// The desktop app's backend process as built, with this process in the place of Electron's main.
// Job processes outlive it and serve the next one, which is what makes a kill cheap. They never
// write to a workspace, so that hides nothing.
import { fork } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { createClient } from '#shared/api/client.ts';
import { errorOf } from '#shared/api/failure.ts';
import { projectPath } from '#electron/backend/paths.ts';

const parentPort = stripTypeScriptTypes(
  readFileSync(projectPath('test/support/electron/parent-port.ts'), 'utf8'),
);
const execArgv = ['--import', `data:text/javascript,${encodeURIComponent(parentPort)}`];

function start(name) {
  const child = fork(projectPath(`out/electron/${name}/index.js`), {
    execArgv,
    serialization: 'advanced',
  });
  child.channel.ref();
  // A message to a process that was just killed.
  child.on('error', () => {});
  return { child, closed: new Promise((resolve) => child.once('close', resolve)) };
}

const jobs = new Set();

function takeJob(owner) {
  const job = [...jobs].find(({ owner, busy }) => !owner && !busy) ?? startJob();
  return Object.assign(job, { owner });
}

function startJob() {
  const job = { ...start('worker'), busy: false, owner: null };
  jobs.add(job);
  job.child.on('message', (message) => {
    if ('reply' in message) job.busy = false;
    job.owner?.({ message });
  });
  void job.closed.then(() => {
    jobs.delete(job);
    job.owner?.({ errorOutput: '' });
  });
  return job;
}

function killJob(job) {
  jobs.delete(job);
  job.child.kill('SIGKILL');
}

export const killJobs = () => jobs.forEach(killJob);

export async function startVictim(scratchFile) {
  const { child, closed } = start('backend/process');
  const calls = [];
  const ownJobs = new Map();
  child.on('message', ({ call, reply, job, order, message }) => {
    if (reply) calls[call](reply);
    if (order === 'start')
      ownJobs.set(
        job,
        takeJob((news) => child.send({ job, ...news })),
      );
    if (order === 'send') Object.assign(ownJobs.get(job), { busy: true }).child.send(message);
    if (order === 'kill') killJob(ownJobs.get(job));
  });
  const gone = closed.then(() => {
    for (const job of ownJobs.values()) job.owner = null;
    const kind = child.killed ? 'cancelled' : 'fault';
    return { failure: { kind, message: 'The backend did not start, or ended by itself.' } };
  });

  async function ask(service, input) {
    const answered = new Promise((resolve) =>
      child.send({ call: calls.push(resolve) - 1, service, input }),
    );
    const reply = await Promise.race([answered, gone]);
    if ('failure' in reply) throw errorOf(reply.failure);
    return reply.output;
  }
  // Once it has done this it is loaded, and no kill is wasted on its start.
  await ask('writeFile', { path: scratchFile, contents: new Uint8Array() });
  const kill = () => (child.kill('SIGKILL'), gone);
  const retire = () => new Promise((resolve) => child.once('exit', resolve).disconnect());
  return { retire, ask, call: createClient((request) => ask('handle', request)), kill };
}
