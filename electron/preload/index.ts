// The bridge: the window gets these few functions, and never `ipcRenderer` itself.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Command, Platform } from '#shared/api/platform.ts';
import type { Reply, Update } from '#shared/api/protocol.ts';
import { channels } from './channels.ts';

const followers = new Map<string, (update: Update) => void>();
ipcRenderer.on(channels.update, (_, taskId: string, update: Update) => {
  followers.get(taskId)?.(update);
});

/** A failure travels as data, because IPC would wrap a thrown error's message in words of its own. */
async function ask<Output>(channel: string, input: unknown): Promise<Output> {
  const reply = (await ipcRenderer.invoke(channel, input)) as Reply<Output>;
  if ('failure' in reply) throw new Error(reply.failure.message);
  return reply.output;
}

const platform: Required<Platform<File>> = {
  async transport(request, onUpdate) {
    followers.set(request.taskId, onUpdate);
    try {
      return (await ipcRenderer.invoke(channels.request, request)) as Reply;
    } finally {
      followers.delete(request.taskId);
    }
  },
  acceptFile: (file) => ask(channels.acceptFile, { path: webUtils.getPathForFile(file) }),
  saveFile: (suggestedName, contents) => ask(channels.saveFile, { suggestedName, contents }),
  savePdf: (suggestedName, html) => ask(channels.savePdf, { suggestedName, html }),
  pickWorkspacePath: (purpose) => ask(channels.pickWorkspacePath, { purpose }),
  onCommand(listener) {
    ipcRenderer.on(channels.command, (_, command: Command) => listener(command));
    void ask(channels.listening, {});
  },
};

contextBridge.exposeInMainWorld('choicewright', platform);
