import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { projectPath } from '#electron/backend/paths.ts';
import { scratchFolder } from './scratch.ts';

export interface ServeOptions {
  workspace?: string;
  port?: number;
  /** Holds the default workspace. Left out, it is a new folder that `stop` removes. */
  dataFolder?: string;
  /** The program and its first arguments. The built command by default. */
  command?: string[];
}

/** Starts `choicewright serve`, apart from the user's own data, and waits for its address. */
export async function startServe(options: ServeOptions = {}) {
  const { workspace, port } = options;
  const { root: dataFolder, remove } = options.dataFolder
    ? { root: options.dataFolder, remove: null }
    : scratchFolder();
  const [program, ...args] = options.command ?? [
    process.execPath,
    projectPath('out/electron/cli/launcher.js'),
  ];
  args.push('serve');
  if (workspace) args.push('--workspace', workspace);
  if (port) args.push('--port', String(port));

  const child = spawn(program, args, { env: { ...process.env, CHOICEWRIGHT_DATA: dataFolder } });
  const closed = once(child, 'close');
  let output = '';

  /** Gives the exit code, or the signal that ended it. */
  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    const [code, endedBy] = await closed;
    remove?.();
    return code ?? endedBy;
  }

  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      const address = /http:\S+(?=\s)/.exec((output += chunk));
      if (address) resolve(address[0]);
    });
    closed.then(() => reject(new Error(`serve ended early: ${output}`)), reject);
  }).catch(async (error) => {
    await stop();
    throw error;
  });
  return { url, dataFolder, pid: child.pid, output: () => output, stop };
}

export type Serve = Awaited<ReturnType<typeof startServe>>;
