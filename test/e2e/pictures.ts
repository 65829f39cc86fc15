// `npm run pictures`: retakes the manual's pictures from the simulated samples, in the real window.
import { writeFileSync } from 'node:fs';
import type { Locator } from 'playwright-core';
import { projectPath } from '#electron/backend/paths.ts';
import { launchBrowser } from '#test/support/browser.ts';
import { App } from './support/driver.ts';

const browser = await launchBrowser();
const app = await App.start(browser);
const { page } = app;

const card = (title: string) => page.getByRole('region', { name: title }).first();
const tab = (name: string) => page.getByRole('tab', { name }).click();

/** A picture of one part of the window, or all of it, once two in a row look the same. */
async function atRest(part: Locator = page.locator('body')) {
  await page.mouse.move(0, 0);
  let earlier: Buffer = Buffer.alloc(0);
  for (let tries = 0; tries < 20; tries++) {
    await page.waitForTimeout(700);
    const picture = await part.screenshot({ animations: 'disabled' });
    if (picture.equals(earlier)) return picture;
    earlier = picture;
  }
  throw new Error('The window did not come to rest.');
}

async function take(name: string, part?: Locator) {
  writeFileSync(projectPath('docs/pictures', `${name}.png`), await atRest(part));
  console.log(name);
}

async function openSample(title: string) {
  await app.go('Samples');
  await app.button(title).click();
  await app.sees('Proved best');
  await card('Would fewer do?').waitFor();
  await atRest();
}

try {
  await openSample('Coffee cart');
  await app.sees('Clear gain');
  await take('answer');

  await openSample('Commuters');
  await take('frontier', card('Would fewer do?'));
  await app.go('Data');
  await app.sees('2 segments');
  await take('data');
  await app.go('Models');
  await app.sees('Converged');
  await take('fit');
  await tab('Predictions');
  await take('predictions');
  // Under the paper's nests, a dearer bus could lose nobody to the car.
  await page.getByText('Fixed preferences').click();
  await app.button('Fit').click();
  await app.button('Refit').waitFor();
  await atRest();
  await app.go('Simulate');
  await page.getByLabel('cost: Bus', { exact: true }).fill('+20%');
  await page.getByLabel('Yours: Bus').check();
  await page.locator('[aria-label=Forecast][aria-busy=false]', { hasText: 'revenue' }).waitFor();
  await take('simulator');

  await openSample('Subscription plans');
  await take('promotion');

  await openSample('Town budget vote');
  await take('verdict', card('Answer'));
  await app.button('Plan it').click();
  await take('plan', card('Plan the test'));
  await app.button('Resample').click();
  await app.sees('Beats adding nothing');
  await take('resampling', page.getByRole('img', { name: 'Gain in each refit' }));
  await app.button('Sweep…').click();
  await app.button('Start').click();
  await card('Every result').waitFor();
  await page.getByText('Sweeping').waitFor({ state: 'hidden' });
  await take('sweep', page.locator('section', { hasText: 'Click a cell' }).last());

  if (app.faults.length > 0) throw new Error(app.faults.join('\n'));
} catch (error) {
  await page.screenshot({ path: projectPath('screenshots', 'failed.png') });
  throw error;
} finally {
  await app.stop();
  await browser.close();
}
