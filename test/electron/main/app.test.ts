// The built main process and preload, against the stand-in for Electron.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { startBackend } from '#test/support/backend.ts';
import { eventThatCanBePrevented, pickedFile } from '#test/support/electron/browser-window.ts';
import { launchApp, loadMain } from '#test/support/electron/launch.ts';
import { tempFolder } from '#test/support/folders.ts';
import { doMainJob, endlessQuestion, sampleFile, startEndlessRun } from '#test/support/main-job.ts';

const isRunning = ({ child }) => child.exitCode === null && child.signalCode === null;

async function makeWorkspace(path) {
  await startBackend(tempFolder(), path).close();
  return path;
}

describe('jobs', () => {
  test('imports, fits and optimises through IPC, and finds the run after a restart', async () => {
    const userData = tempFolder().root;
    const first = await launchApp({ userData });
    const { run } = await doMainJob(
      first.call,
      await first.platform.acceptFile(pickedFile(sampleFile)),
    );
    expect(await first.quit()).toBe(0);
    expect(first.state.jobs).not.toEqual([]);
    expect(first.state.processes.filter(isRunning)).toEqual([]);

    const second = await launchApp({ userData });
    expect(await second.call('runs.get', { id: run.id })).toEqual(run);
  });

  test('a cancelled run keeps its best set, and so does one that quitting cuts short', async () => {
    const userData = tempFolder().root;
    const first = await launchApp({ userData });
    const cancelled = await startEndlessRun(first.call);
    cancelled.cancel();
    expect((await cancelled.run).result).toMatchObject({ stopReason: 'cancelled' });
    await startEndlessRun(first.call);
    await first.quit();
    expect(first.state.processes.filter(isRunning)).toEqual([]);

    const { runs } = await (await launchApp({ userData })).call('runs.list', {});
    expect(runs).toMatchObject(Array(2).fill({ running: false, result: { status: 'feasible' } }));
  });

  test('a job that is cancelled before its process has spawned is still killed', async () => {
    const { call, state } = await launchApp({ userData: tempFolder().root });
    const controller = new AbortController();
    const solving = call('problems.solve', await endlessQuestion(call), {
      signal: controller.signal,
    });
    while (state.jobs.length === 0) await setTimeout(1);
    controller.abort();
    await expect(solving).rejects.toThrow('Cancelled');
    await expect.poll(() => isRunning(state.jobs[0]), { timeout: 60_000 }).toBe(false);
  });

  test('a job that V8 gives up on fails alone', async () => {
    const { call, platform, state } = await launchApp({ userData: tempFolder().root });
    const importing = call('datasets.import', {
      fileId: await platform.acceptFile(pickedFile(sampleFile)),
    });
    while (state.jobs.length === 0) await setTimeout(1);
    state.jobs[0].emit('error', 'FatalError', 'Allocation failed - heap out of memory', '{}');
    state.jobs[0].child.kill('SIGKILL');
    await expect(importing).rejects.toThrow('ran out of memory');
    expect(await call('datasets.list', {})).toEqual([]);
  });
});

describe('workspaces', () => {
  test('opens the one on its command line, and that one again next time', async () => {
    const folder = tempFolder();
    const path = await makeWorkspace(folder.path('Survey.choicewright'));
    for (const args of [['--flag', path], []]) {
      const app = await launchApp({ userData: folder.root, args });
      expect((await app.call('workspace.describe', {})).path).toBe(path);
      await app.quit();
    }
  });

  test('opens the one that macOS hands over before the app is ready', async () => {
    const folder = tempFolder();
    const path = await makeWorkspace(folder.path('Survey.choicewright'));
    const main = await loadMain({ userData: folder.root });
    const event = eventThatCanBePrevented();
    main.electron.app.emit('open-file', event, path);
    main.becomeReady();
    expect((await (await main.page()).call('workspace.describe', {})).path).toBe(path);
    expect(event.defaultPrevented).toBe(true);
  });

  test('a second instance hands its workspace to the first, whose page hears of it once it listens', async () => {
    const folder = tempFolder();
    const path = await makeWorkspace(folder.path('Survey.choicewright'));
    const first = await launchApp({ userData: folder.root });
    const second = await loadMain({ userData: folder.root, hasLock: false, args: [path] });
    expect(await second.exited).toBe(0);

    first.electron.app.emit('second-instance', {}, [], folder.root, second.state.lockData);
    expect(first.window.focused).toBe(true);
    expect(await new Promise(first.platform.onCommand)).toEqual({ name: 'switch-workspace', path });
  });

  test('one that does not open is left alone, and the user can make another', async () => {
    const folder = tempFolder();
    const broken = folder.write('Broken.choicewright', 'These are notes, not a database.');
    const filePath = folder.path('New.choicewright');
    const main = await loadMain({ userData: folder.root, args: [broken] });
    const { dialog } = main.electron;
    dialog.showMessageBox.mockResolvedValue({ response: 1 });
    dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
    main.becomeReady();

    expect((await (await main.page()).call('workspace.describe', {})).path).toBe(filePath);
    expect(dialog.showMessageBox.mock.calls[0][0].detail).toContain(broken);
    expect(readFileSync(broken, 'utf8')).toBe('These are notes, not a database.');
  });

  test('the menus send commands, and list the recent workspaces', async () => {
    const { call, platform, state, window } = await launchApp({ userData: tempFolder().root });
    const listener = vi.fn();
    platform.onCommand(listener);
    const { path } = await call('workspace.describe', {});
    await call('workspace.create', { path: 'Second' });

    const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
    const items = flatten(state.menu);
    const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
    expect(new Set(keys).size).toBe(keys.length);
    items.find(({ accelerator }) => accelerator === 'CmdOrCtrl+3').click();
    items.find(({ label }) => label === path).click();
    await expect
      .poll(() => listener.mock.calls.flat())
      .toEqual([
        { name: 'show', screen: 'optimize' },
        { name: 'switch-workspace', path },
      ]);
    expect(window.hadUserGesture).toBe(true);
  });
});

describe('saving', () => {
  const contents = new TextEncoder().encode('new');

  async function launchToSave(name) {
    const folder = tempFolder();
    const app = await launchApp({ userData: tempFolder().root });
    const filePath = folder.path(name);
    const { showSaveDialog } = app.electron.dialog;
    showSaveDialog.mockResolvedValue({ canceled: false, filePath });
    return { ...app, folder, filePath, showSaveDialog };
  }

  test('replaces the file that the user picks, and a name cannot pick the folder', async () => {
    const { platform, folder, filePath, showSaveDialog } = await launchToSave('runs.csv');
    folder.write('runs.csv', 'old');
    expect(await platform.saveFile('../a/b.csv', contents)).toBe(true);
    expect(showSaveDialog.mock.calls[0][1].defaultPath).toMatch(/documents.\.\.-a-b\.csv$/);
    expect(readFileSync(filePath, 'utf8')).toBe('new');
    expect(readdirSync(folder.root)).toEqual(['runs.csv']);
  });

  test('writes nothing if the user backs out, and says why if it cannot write', async () => {
    const { platform, folder, filePath, showSaveDialog } = await launchToSave('runs.csv');
    showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
    expect(await platform.saveFile('runs.csv', contents)).toBe(false);
    expect(existsSync(filePath)).toBe(false);

    chmodSync(folder.write('runs.csv', 'old'), 0o444);
    await expect(platform.saveFile('runs.csv', contents)).rejects.toThrow(
      /^Cannot write .*read-only/,
    );
    expect(readFileSync(filePath, 'utf8')).toBe('old');
  });

  test('prints a report in a hidden window without scripts or bridge, then forgets it', async () => {
    const { platform, filePath, state, fetch } = await launchToSave('report.pdf');
    expect(await platform.savePdf('report.pdf', '<h1>Café</h1>')).toBe(true);
    expect(readFileSync(filePath, 'utf8')).toBe('%PDF <h1>Café</h1>');

    const printer = state.windows[1];
    expect(printer.options).toMatchObject({ show: false, webPreferences: { sandbox: true } });
    expect(printer.globals).toEqual({});
    expect(printer.page.headers.get('content-security-policy')).toMatch(
      /^default-src 'none'(?!.*script)/,
    );
    expect(printer.isDestroyed()).toBe(true);
    expect((await fetch(printer.page.url)).status).toBe(404);
  });
});

test('quitting with unsaved edits asks first, and keeping them keeps the backend open', async () => {
  const { window, electron, call, quit } = await launchApp({ userData: tempFolder().root });
  window.hasUnsavedEdits = true;
  electron.dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValue(1);
  electron.app.quit();
  expect(window.isDestroyed()).toBe(false);
  expect(await call('models.list', {})).toEqual([]);
  expect(await quit()).toBe(0);
});

test('a page that crashes can be loaded again', async () => {
  const { window, electron } = await launchApp({ userData: tempFolder().root });
  const before = window.globals.choicewright;
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.contents.emit('render-process-gone', {}, { reason: 'oom' });
  await expect.poll(() => window.globals.choicewright, { timeout: 60_000 }).not.toBe(before);
});
