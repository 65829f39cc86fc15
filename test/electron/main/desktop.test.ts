// Where the desktop's habits matter: its dialogs, its About box and its one main thread.
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { VERSION } from '#electron/backend/paths.ts';
import { joiningPieces, sendInPieces } from '#electron/backend/process/pieces.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { launchApp } from '#test/support/electron/launch.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';
import { startEndlessRun } from '#test/support/main-job.ts';

function workspaceWith(path, name) {
  const workspace = new Workspace(path);
  workspace.models.add(name, { model: townModel, note: '' });
  workspace.close();
  return path;
}

function modelsIn(path) {
  const workspace = Workspace.existing(path);
  const names = workspace.models.list().map(({ name }) => name);
  workspace.close();
  return names;
}

test('while another program holds the lock, the window opens and its menus answer', async () => {
  const folder = tempFolder();
  const path = workspaceWith(folder.path('Shared.choicewright'), 'Town');
  // This thread is the main thread too: were it blocked, it could never give the lock up.
  const other = new Sqlite(path).exec('BEGIN EXCLUSIVE');
  onTestFinished(() => void other.close());
  const { call, platform, state } = await launchApp({ userData: folder.root, args: [path] });
  const adding = call('models.add', { name: 'Second', model: townModel });

  const command = new Promise(platform.onCommand);
  state.menu.find(({ label }) => label === '&View').submenu[0].click();
  expect(await command).toEqual({ name: 'show', screen: 'data' });
  other.exec('COMMIT');
  expect(await adding).toMatchObject({ name: 'Second' });
});

test('a large message crosses the main process in small pieces, and arrives whole', () => {
  const large = { chunks: [new Uint8Array(randomBytes(3e6))], values: Float64Array.of(0.1, NaN) };
  const [parts, received] = [[], []];
  for (const message of [large, { small: 1 }])
    sendInPieces(message, (part) => parts.push(structuredClone(part)));
  parts.forEach(joiningPieces((message) => received.push(message)));
  expect(parts.filter(({ piece }) => piece?.buffer.byteLength < 1e6)).toHaveLength(
    parts.length - 1,
  );
  expect(Buffer.compare(received[0].chunks[0], large.chunks[0])).toBe(0);
  expect([received[0].values, received[1]]).toEqual([large.values, { small: 1 }]);
});

test("a crash of the backend's process fails the work in hand, ends its jobs, and loses nothing", async () => {
  const { call, state } = await launchApp({ userData: tempFolder().root });
  const { path } = await call('workspace.create', { path: 'Second' });
  const { run } = await startEndlessRun(call);
  await expect.poll(async () => (await call('runs.list', {})).total, { timeout: 60_000 }).toBe(1);
  state.processes[0].child.kill('SIGKILL');
  await expect(run).rejects.toThrow('Finished work is saved');

  expect(await call('workspace.describe', {})).toMatchObject({ path });
  expect((await call('runs.list', {})).runs).toMatchObject([
    { running: false, result: { stopReason: 'interrupted' } },
  ]);
  await expect.poll(() => state.jobs[0].pid, { timeout: 60_000 }).toBeUndefined();
});

test('a workspace is replaced if, and only if, the user said so to the dialog', async () => {
  const folder = tempFolder();
  const open = workspaceWith(folder.path('Open.choicewright'), 'Kept');
  const old = workspaceWith(folder.path('Old.choicewright'), 'Old');
  const { call, platform, user } = await launchApp({ userData: folder.root, args: [open] });
  const pickAnd = async (method, typed) => {
    user.types = typed;
    return call(method, { path: await platform.pickWorkspacePath('create') });
  };

  await expect(pickAnd('workspace.saveCopy', folder.path('Old'))).rejects.toThrow('exists already');
  expect([user.askedToReplace, modelsIn(old)]).toEqual([[], ['Old']]);
  await expect(pickAnd('workspace.create', open)).rejects.toThrow('the workspace that is open');

  const journal = folder.write('Old.choicewright-journal', 'of the file that is replaced');
  await pickAnd('workspace.saveCopy', old);
  expect(existsSync(journal)).toBe(false);
  expect([user.askedToReplace.at(-1), modelsIn(old)]).toEqual([old, ['Kept']]);
  await expect(call('workspace.create', { path: old })).rejects.toThrow('exists already');

  expect(await pickAnd('workspace.create', old)).toMatchObject({ path: old });
  expect([await call('models.list', {}), modelsIn(open)]).toEqual([[], ['Kept']]);
});

test('dialogs open in Documents, then where they were last used, after a restart too', async () => {
  const folder = tempFolder();
  const [documents, reports, studies] = ['documents', 'reports', 'studies'].map(folder.path);
  for (const path of [reports, studies]) mkdirSync(path);
  const first = await launchApp({ userData: folder.root });
  first.user.types = folder.path('reports/runs.csv');
  await first.platform.saveFile('runs.csv', new Uint8Array(1));
  first.user.types = folder.path('studies/New.choicewright');
  await first.platform.pickWorkspacePath('create');
  expect(first.user.foldersShown).toEqual([documents, documents]);
  await first.quit();

  const { platform, user } = await launchApp({ userData: folder.root });
  await platform.savePdf('report.pdf', '');
  await platform.pickWorkspacePath('open');
  rmSync(studies, { recursive: true });
  await platform.pickWorkspacePath('open');
  expect(user.foldersShown).toEqual([reports, studies, documents]);
});

test('About has a name, a version and an icon', async () => {
  const { about } = (await launchApp({ userData: tempFolder().root })).state;
  expect(about).toMatchObject({ applicationName: 'Choicewright', applicationVersion: VERSION });
  expect(readFileSync(about.iconPath).subarray(1, 4).toString()).toBe('PNG');
});
