// How soon the window answers, and the longest that anything keeps it from answering.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { createHttpPlatform } from '#renderer/platform/http.ts';
import { createClient } from '#shared/api/client.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { range } from '#shared/numbers.ts';
import { randomIndex, seededRandom } from '#shared/random.ts';
import { App } from '#test/e2e/support/driver.ts';
import { launchBrowser } from '#test/support/browser.ts';
import { townModel } from '#test/support/examples.ts';
import { randomModel } from '#test/support/random-models.ts';
import { printTable } from '../measure.ts';

const ITEMS = 500;
const CASES = 200_000;
const SET_SIZE = 5;
const RUNS = 5000;
const SETTLING_MILLISECONDS = 500;

/** Durations are in microseconds: `dur` by the clock, `tdur` in CPU time. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

export async function run() {
  const browser = await launchBrowser();
  const app = await App.start(browser);
  try {
    printTable('The window', await measureSteps(app, stopwatch(browser, app)));
  } finally {
    await app.stop();
    await browser.close();
  }
}

async function measureSteps(app: App, step: ReturnType<typeof stopwatch>) {
  const { page } = app;
  const call = createClient(createHttpPlatform(page.url()).transport);
  // Plain selectors, since a search by role would itself keep the page busy.
  const appears = (selector: string) => page.locator(selector).first().waitFor();
  const chartsDrawn = () => appears('main [role=img] svg');
  const go = (screen: number) => page.keyboard.press(`ControlOrMeta+${screen}`);

  const rows = [
    await step('Load, to the welcome', () => page.reload().then(() => appears('main h1'))),
  ];

  const path = writeChoices(app.folder);
  rows.push(
    await step(`Open a million rows of ${ITEMS} items`, async () => {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        page.keyboard.press('ControlOrMeta+o'),
      ]);
      await chooser.setFiles(path);
      await chartsDrawn();
    }),
    await step('Split them into 16 segments', async () => {
      await page.click('[aria-label="Split by region"]');
      await appears('ul[aria-label=Segments]');
    }),
    await step('Load, to that dataset', () => page.reload().then(() => appears('.lead'))),
  );

  await chartsDrawn();
  const model = randomModel('mnl', seededRandom(1), { items: ITEMS, segments: 3 });
  rows.push(
    await step(`Show a model of ${ITEMS} items`, async () => {
      await app.dropFile({ name: 'model.json', contents: formatModelFile(model) });
      await appears('main:has(h1:text-is("Models")) table');
    }),
    await step('Solve a problem on it, and show the answer', async () => {
      await go(3);
      await page.click('button:has-text("Solve and save")');
      await appears('main [role=switch]');
      await chartsDrawn();
    }),
  );
  await page.locator('main progress').first().waitFor({ state: 'detached' });
  rows.push(await step('Switch an item (what if)', () => page.evaluate(flipSwitch)));

  const { revisionId } = await call('models.add', { name: 'Town', model: townModel });
  const problem = { base: townModel.items.slice(0, 2), objective: 'agreement' } as const;
  for (const count of range(RUNS)) {
    await call('runs.pick', {
      revisionId,
      problem,
      added: townModel.items.slice(2, 2 + (count % 3)),
    });
  }
  rows.push(await step('List 5,000 runs', () => go(4).then(() => appears('[aria-label=Runs] li'))));
  return rows;
}

/** Runs in the page, and ends once the frame after the click is painted. */
async function flipSwitch() {
  document.querySelector<HTMLElement>('main [role=switch]')?.click();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** Times a step, and finds in the browser's trace the longest task on the page's thread. */
function stopwatch(browser: Browser, { page }: App) {
  return async (name: string, work: () => Promise<unknown>) => {
    await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
    const started = performance.now();
    await work();
    const milliseconds = Math.round(performance.now() - started);
    await page.waitForTimeout(SETTLING_MILLISECONDS);

    const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
    const threads = events.filter(({ args }) => args?.name === 'CrRendererMain');
    const tasks = events.filter(
      (event) =>
        event.name === 'RunTask' &&
        threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid),
    );
    const longest = (clock: 'dur' | 'tdur') =>
      Math.round(tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000);
    return {
      Step: name,
      'Done after (ms)': milliseconds,
      'Longest block (ms)': longest('dur'),
      'Longest block (CPU ms)': longest('tdur'),
    };
  };
}

function writeChoices(folder: string) {
  const random = seededRandom(1);
  const cases = range(CASES).map((id) => {
    const [first, chosen] = [randomIndex(random, ITEMS), randomIndex(random, SET_SIZE)];
    const row = (place: number) =>
      `${id},Item ${(first + 37 * place) % ITEMS},${Number(place === chosen)},Region ${id % 16}\n`;
    return range(SET_SIZE).map(row).join('');
  });
  const path = join(folder, 'million.csv');
  writeFileSync(path, `case,item,chosen,region\n${cases.join('')}`);
  return path;
}
