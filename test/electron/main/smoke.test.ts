// The main job in real Electron: the packaged app that CHOICEWRIGHT_APP names, or else the binary
// that `npm start` has downloaded. Without either, or without a display, it is skipped.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { createClient } from '#shared/api/client.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { tempFolder } from '#test/support/folders.ts';
import { doMainJob, sampleFile } from '#test/support/main-job.ts';

function findApp() {
  const { CHOICEWRIGHT_APP, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (CHOICEWRIGHT_APP) return [resolve(CHOICEWRIGHT_APP)];
  // Importing 'electron' to ask for its path would start a download.
  const note = projectPath('node_modules/electron/path.txt');
  const hasDisplay = process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY;
  if (!existsSync(note) || !hasDisplay) return null;
  return [projectPath('node_modules/electron/dist', readFileSync(note, 'utf8')), projectPath()];
}

/** Over the DevTools port, since the packaged app's fuses rule out Playwright's own launcher. */
async function openApp([program, ...args], dataFolder) {
  const env = { ...process.env, CHOICEWRIGHT_DATA: dataFolder, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, [...args, '--remote-debugging-port=0'], { env });
  const exited = once(child, 'exit');
  const quit = async () => void (child.kill(), await exited);
  onTestFinished(quit);
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  await expect.poll(() => log, { timeout: 60_000 }).toMatch(/ws:\S+\s/);

  const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(log)[0])).contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await page.getByRole('navigation').first().waitFor();
  const call = createClient(async (request, onUpdate) => {
    const { reply, updates } = await page.evaluate(async (request) => {
      const updates = [];
      const reply = await globalThis.choicewright.transport(
        request,
        (next) => void updates.push(next),
      );
      return { reply, updates };
    }, request);
    updates.forEach(onUpdate);
    return reply;
  });

  async function pickFile(path) {
    const devTools = await context.newCDPSession(page);
    const expression = `globalThis.picker = Object.assign(document.createElement('input'), { type: 'file' })`;
    const { result } = await devTools.send('Runtime.evaluate', { expression });
    await devTools.send('DOM.setFileInputFiles', { objectId: result.objectId, files: [path] });
    return page.evaluate('choicewright.acceptFile(picker.files[0])');
  }
  return { page, call, pickFile, quit };
}

const command = findApp();

test.skipIf(!command)(
  'real Electron imports, fits, optimises and reopens',
  async ({ annotate }) => {
    const dataFolder = tempFolder().root;
    const first = await openApp(command, dataFolder);
    expect(await first.page.evaluate('[typeof require, typeof process]')).toEqual([
      'undefined',
      'undefined',
    ]);
    const { run, model } = await doMainJob(first.call, await first.pickFile(sampleFile));
    await annotate(`The fit ran on ${model.fit.backend}.`);
    await first.quit();

    const second = await openApp(command, dataFolder);
    expect((await second.call('runs.get', { id: run.id })).result).toEqual(run.result);
  },
);
