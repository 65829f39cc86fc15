import { expect } from 'vitest';
import { WORKSPACE_EXTENSION } from '#electron/backend/workspace/names.ts';
import { createHttpPlatform } from '#renderer/platform/http.ts';
import { test } from './support/app.ts';
import { tripsFile } from './support/files.ts';

test('the welcome, the help and the empty screens work from the keyboard', async ({ app }) => {
  const { page } = app;
  await app.sees('Or try a simulated sample');
  await app.checkAccessibility();
  await app.screenshot('welcome');

  await page.keyboard.press('F1');
  await page.getByRole('tab', { name: 'Responsible use' }).click();
  await app.sees('Mind who gains');
  await app.checkAccessibility();
  await app.screenshot('help');
  await page.getByRole('tab', { name: 'Check this installation' }).click();
  await app.sees('This installation works.');
  await app.checkAccessibility();
  await app.screenshot('help-check');
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  for (const [index, name] of ['Data', 'Models', 'Optimize', 'Runs'].entries()) {
    await page.keyboard.press(`ControlOrMeta+${index + 1}`);
    await page.getByRole('heading', { level: 1, name }).waitFor();
    expect(await page.locator('nav [aria-current]').innerText()).toBe(name);
  }
  await app.go('Data');
  await app.screenshot('data-empty');
  await app.go('Samples');
  await app.sees('Or try a simulated sample');
});

test('a sample is fitted and leads to Optimize', async ({ app }) => {
  await app.button('Town budget vote').click();
  await app.page.getByRole('heading', { level: 1, name: 'Optimize' }).waitFor();

  await app.go('Data');
  await app.sees('5 segments');
  await app.screenshot('data-sample');
  await app.menu('Actions for this dataset', 'Delete');
  await app.sees(/1 model was fitted to it: "Town budget vote \(simulated\)/);
  await app.checkAccessibility();
  await app.screenshot('delete');
  await app.button('Delete').click();
  await app.sees('Open your choice data as it is');
  await app.button('Undo').click();
  await app.sees('5 segments');
});

test('a dropped model file goes to Models, and a broken one says what is wrong', async ({
  app,
}) => {
  const model = {
    format: 'choicewright-model',
    version: 1,
    kind: 'mnl',
    items: ['Tea', 'Coffee'],
    segments: [{ name: 'Everyone', utilities: [0, 1] }],
  };
  await app.dropFile({ name: 'broken.json', contents: JSON.stringify({ ...model, items: [] }) });
  await app.sees(/broken\.json/, app.page.getByRole('alert'));
  await app.checkAccessibility();
  await app.dropFile({ name: 'drinks.json', contents: JSON.stringify(model) });
  await app.page.getByRole('heading', { level: 1, name: 'Models' }).waitFor();
});

test('workspaces are created, copied and reopened, and outlast a restart', async ({ app }) => {
  const { page } = app;
  async function type(text: string) {
    await page.getByRole('dialog').getByRole('textbox').fill(text);
    await page.keyboard.press('Enter');
  }

  await app.dropFile(tripsFile());
  await app.sees('40 choices among 3 options');
  await app.menu('Actions for this dataset', 'Rename…');
  await type('Spring survey');
  await app.sees('Spring survey');
  await app.menu('Workspace', 'Save a copy…');
  await type('Backup');
  await app.sees(/Saved a copy/);

  await app.menu('Workspace', 'New workspace…');
  await type('Autumn');
  await app.sees('Or try a simulated sample');
  expect(await page.title()).toBe('Autumn – Choicewright');
  await app.go('Data');
  await app.sees('Open your choice data as it is');

  await app.menu('Workspace', /My workspace/);
  await app.sees('Spring survey');
  await app.restart();
  await app.sees('Spring survey');

  await app.menu('Workspace', 'Open a workspace…');
  await type('Nowhere');
  await app.sees(/Nowhere/, page.getByRole('alert'));
  await app.menu('Workspace', 'Open a workspace…');
  await type(`Backup${WORKSPACE_EXTENSION}`);
  await page.waitForFunction(() => document.title === 'Backup – Choicewright');
  await app.sees('40 choices among 3 options');
});

test('under a desktop host, the native menus and dialogs are used', async ({ app }) => {
  const { page } = app;
  const { transport } = createHttpPlatform(page.url());
  await page.exposeFunction('relay', (request) => transport(request, () => {}));
  await page.addInitScript(`window.choicewright = {
    transport: (request) => relay(request),
    pickWorkspacePath: async (purpose) => 'Picked to ' + purpose,
    onCommand(listener) {
      window.command = listener;
      listener({ name: 'show', screen: 'runs' });
    },
  }`);
  await page.reload();
  await page.getByRole('heading', { level: 1, name: 'Runs' }).waitFor();

  await page.evaluate(`command({ name: 'new-workspace' })`);
  await app.sees('Or try a simulated sample');
  expect(await page.title()).toBe('Picked to create – Choicewright');
  await page.evaluate(`command({ name: 'help' })`);
  await page.getByRole('dialog', { name: 'Help' }).waitFor();
});
