/** The IPC channels between the preload and the main process. */
export const channels = {
  request: 'request',
  acceptFile: 'accept-file',
  saveFile: 'save-file',
  savePdf: 'save-pdf',
  pickWorkspacePath: 'pick-workspace-path',
  listening: 'listening',
  // From the main process to the window:
  update: 'update',
  command: 'command',
} as const;
