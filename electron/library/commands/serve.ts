import { resolve } from 'node:path';
import { nodeHost } from '#electron/backend/node-host.ts';
import { stream } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { number, path } from '../settings/kinds.ts';
import type { OptionsOf } from '../settings/setting.ts';

const settings = {
  port: number('n', 'the port (default: any free one)', 'port'),
  workspace: path("the workspace to open or create (default: the app's own)"),
};
export type ServeOptions = OptionsOf<typeof settings> & Controls;

export interface Served {
  /** To open in a browser. It holds the key to the workspace. */
  address: string;
  workspacePath: string;
}

/**
 * Shows the app in a browser on this machine, until it is closed or `signal` is aborted.
 *
 * @param options - The `workspace` to open or create, and the `port`.
 * @example
 * const server = await serve({ workspace: 'study.choicewright' });
 * console.log(server.address);
 * await server.close();
 */
export async function serve(
  options: ServeOptions = {},
): Promise<Served & { close(): Promise<void> }> {
  // The empty path stands for the app's own workspace, which needs SQLite like any other.
  const started = stream(serveCommand, undefined, {
    ...options,
    workspace: options.workspace ?? '',
  });
  const { done, value } = await started.next();
  if (done) throw new Error('The server stopped before it had started.');
  return { ...value, close: async () => void (await started.return()) };
}

/** @internal */
export const serveCommand = command(
  'serve',
  settings,
  async (_: undefined, { port, workspace }, { task: { signal }, emit }: Work<Served>) => {
    const { startServer } = await import('#electron/cli/serve/server.ts');
    const server = await startServer(nodeHost(), {
      port,
      workspace: workspace ? resolve(workspace) : undefined,
    });
    emit({ address: server.address, workspacePath: server.workspacePath });
    if (!signal.aborted) await new Promise<void>((stop) => signal.addEventListener('abort', stop));
    await server.close();
    return { result: null };
  },
);
