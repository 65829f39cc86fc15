// A test fails on any console error, and on any request that leaves the app.
import type { Browser } from 'playwright-core';
import { expect, test as base, vi } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { launchBrowser } from '#test/support/browser.ts';
import { App } from './driver.ts';
import { makePatient } from './patience.ts';

export type { App };

// A journey has a hundred steps, and each is given its time on a busy machine.
vi.setConfig({ testTimeout: 600_000 });

/** A name that would show up as an image and a dialog if it were ever taken for HTML. */
export const MARKUP = '<img src=x onerror=alert(1)>';

/** Gives each test an `app` with an empty workspace. */
export const test = base.extend<{ browser: Browser; app: App }>({
  browser: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const browser = await launchBrowser();
      await use(browser);
      await browser.close();
    },
    { scope: 'file' },
  ],

  async app({ browser, task }, use) {
    const app = await App.start(browser, makePatient);
    await use(app);
    if (task.result?.state === 'fail') {
      await app.page.screenshot({ path: projectPath('screenshots', 'failed.png') });
    }
    await app.stop();
    expect(app.faults).toEqual([]);
  },
});
