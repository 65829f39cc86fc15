// What the preload may ask. Each message is checked for its sender, then for its shape.
import { basename, isAbsolute } from 'node:path';
import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { failureOf } from '#shared/api/failure.ts';
import { requestSchema, type Reply } from '#shared/api/protocol.ts';
import { InputError } from '#shared/support/errors.ts';
import { validate } from '#shared/support/validation.ts';
import { channels } from '../preload/channels.ts';
import type { Ask } from './backend-process.ts';
import { pickExportPath, pickWorkspacePath } from './dialogs.ts';
import { printToPdf } from './pdf.ts';
import type { AppWindow } from './window.ts';

const suggestedName = z.string().max(1000);

export function answerWindow(
  appWindow: AppWindow,
  ask: Ask,
  onWorkspaceRequest: () => Promise<void>,
): void {
  function handle<Schema extends z.ZodType>(
    channel: string,
    schema: Schema,
    answer: (input: z.output<Schema>, window: BrowserWindow) => Reply | Promise<Reply>,
  ): void {
    ipcMain.handle(channel, async (event, message: unknown): Promise<Reply> => {
      try {
        const window = appWindow.senderOf(event);
        if (!window)
          throw new InputError('bad-request', 'Choicewright answers only to its own page.');
        return await answer(validate(schema, message, 'The request'), window);
      } catch (error) {
        return { failure: failureOf(error) };
      }
    });
  }

  /** False if the user backed out, and then the contents are never made. */
  async function saveAs(
    window: BrowserWindow,
    name: string,
    makeContents: () => Uint8Array | Promise<Uint8Array>,
  ): Promise<boolean> {
    const path = await pickExportPath(window, name);
    if (path !== null) await ask('writeFile', { path, contents: await makeContents() });
    return path !== null;
  }

  handle(channels.request, requestSchema, async (request, { webContents }) => {
    const reply = await ask('handle', request, (update) => {
      if (!webContents.isDestroyed()) webContents.send(channels.update, request.taskId, update);
    });
    if (request.method.startsWith('workspace.')) await onWorkspaceRequest();
    return reply;
  });

  // The preload gets the path from the system. The page cannot make up a File that has one.
  handle(channels.acceptFile, z.object({ path: z.string() }), async ({ path }) => {
    if (isAbsolute(path)) return { output: await ask('grantFile', { path, name: basename(path) }) };
    throw new InputError(
      'file-access',
      'That is not a file on this computer. Save it first, then open it.',
    );
  });

  const file = z.object({ suggestedName, contents: z.instanceof(Uint8Array) });
  handle(channels.saveFile, file, async (input, window) => ({
    output: await saveAs(window, input.suggestedName, () => input.contents),
  }));

  const page = z.object({ suggestedName, html: z.string() });
  handle(channels.savePdf, page, async (input, window) => ({
    output: await saveAs(window, input.suggestedName, () => printToPdf(input.html)),
  }));

  const choice = z.object({ purpose: z.enum(['open', 'create']) });
  handle(channels.pickWorkspacePath, choice, async ({ purpose }, window) => {
    const picked = await pickWorkspacePath(purpose, window);
    await ask('allowReplacing', picked?.replace ? picked.path : null);
    return { output: picked?.path ?? null };
  });

  handle(channels.listening, z.object({}), () => ({ output: appWindow.pageIsListening() }));
}
