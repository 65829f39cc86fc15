// Apart from the rest, so that Electron's main process can name workspaces without loading SQLite.
export const WORKSPACE_EXTENSION = '.choicewright';

export function withWorkspaceExtension(path: string): string {
  return path.endsWith(WORKSPACE_EXTENSION) ? path : path + WORKSPACE_EXTENSION;
}
