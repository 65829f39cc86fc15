import { expect } from 'vitest';
import { test } from './support/app.ts';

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
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  for (const [index, name] of ['Data', 'Models', 'Optimize', 'Runs'].entries()) {
    await page.keyboard.press(`ControlOrMeta+${index + 1}`);
    await page.getByRole('heading', { level: 1, name }).waitFor();
    expect(await page.locator('nav [aria-current]').innerText()).toBe(name);
  }
  await app.go('Data');
  await app.screenshot('data-empty');
  await app.button('Try a sample').click();
  await app.sees('Or try a simulated sample');
});
