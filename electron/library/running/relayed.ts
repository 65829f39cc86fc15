// The process at the other end of relay.ts. It performs one command.
import { failureOf } from '#shared/api/failure.ts';
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { dieWithParent } from '#electron/backend/watchdog.ts';
import { workspaceCommands } from '../commands/index.ts';
import { spellOption } from '../settings/setting.ts';
import { perform } from './command.ts';
import type { RelayMessage, RelayRequest } from './relay.ts';

const controller = new AbortController();
const send = (message: RelayMessage): unknown => process.send?.(message);

dieWithParent();
// Ctrl+C reaches the whole process group. The parent decides what it means.
process.on('SIGINT', () => {});
process.on('message', (message: RelayRequest | 'stop') => {
  if (message === 'stop') controller.abort();
  else void answer(message).then(send);
});

async function answer({ name, input, options }: RelayRequest): Promise<RelayMessage> {
  const jobs = new JobQueue(nodeHost());
  try {
    const command = workspaceCommands.find((known) => known.name === name);
    if (!command) throw new Error(`The command ${name} is not among those with a workspace.`);
    const { result } = await perform(command, input, options, {
      jobs,
      task: {
        signal: controller.signal,
        onUpdate: ({ stage, fraction }) => send({ progress: { stage, fraction } }),
      },
      warn: (warning) => send({ warning }),
      emit: (piece) => send({ piece }),
      spell: spellOption,
    });
    return { result };
  } catch (error) {
    return { failure: failureOf(error) };
  } finally {
    await jobs.close();
  }
}
