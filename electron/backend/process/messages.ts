// What passes between Electron's main process and the backend's own process.
import type { Reply, Update } from '#shared/api/protocol.ts';
import type { WorkspaceInfo } from '#shared/api/records.ts';

/** A path from one of the system's dialogs. With `replace`, the user agreed to lose what is there. */
export interface PickedPath {
  path: string;
  replace: boolean;
}

export interface Opening {
  dataFolder: string;
  sandboxed: boolean;
  /** Without one, the workspace that was used last. */
  workspace?: PickedPath;
}

/** What the main process can ask for. */
export interface Services {
  open(opening: Opening): void;
  /** A request of the window's. */
  handle(request: unknown): Reply;
  grantFile(file: { path: string; name: string }): string;
  allowReplacing(path: string | null): void;
  describeWorkspace(nothing: null): WorkspaceInfo;
  writeFile(file: { path: string; contents: Uint8Array }): void;
  close(nothing: null): void;
}

export type ServiceInput<Name extends keyof Services> = Parameters<Services[Name]>[0];
export type ServiceOutput<Name extends keyof Services> = ReturnType<Services[Name]>;

export type ToBackend =
  | { call: number; service: keyof Services; input: unknown }
  | { job: number; message: unknown }
  | { job: number; errorOutput: string };

/** Only the main process can start a utility process, so it runs the backend's jobs for it. */
export type FromBackend =
  | { call: number; update: Update }
  | { call: number; reply: Reply }
  | { job: number; order: 'start' | 'kill' }
  | { job: number; order: 'send'; message: unknown };
