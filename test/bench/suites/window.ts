// How soon the window answers, and the longest that anything keeps it from answering. A baseline
// is the plain way to do a step's core, on a bare page of the same browser.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { projectPath } from '#electron/backend/paths.ts';
import { createHttpPlatform } from '#renderer/platform/http.ts';
import { createClient } from '#shared/api/client.ts';
import type { SweepCell } from '#shared/api/records.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { quartiles, range } from '#shared/support/numbers.ts';
import type { Result } from '#shared/optimization/result.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { countOf } from '#shared/support/text.ts';
import { App } from '#test/e2e/support/driver.ts';
import { launchBrowser } from '#test/support/browser.ts';
import { townModel } from '#test/support/examples.ts';
import { randomModel } from '#test/support/random-models.ts';
import { printTable } from '../measure.ts';
import { simulatorSteps } from '../simulator-steps.ts';

const ITEMS = 500;
const CASES = 200_000;
const SET_SIZE = 5;
const RUNS = 5000;
const SWEPT_ITEMS = 60;
const SWITCHES = 20;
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

interface Baseline {
  name: string;
  /** Is not timed. Gives the work that is. */
  prepare: (bare: Page) => Promise<() => Promise<unknown>>;
}

export async function run() {
  const browser = await launchBrowser();
  const app = await App.start(browser);
  try {
    printTable('The window', await measureSteps(app, stepper(browser, app.page)));
  } finally {
    await app.stop();
    await browser.close();
  }
}

async function measureSteps(app: App, step: ReturnType<typeof stepper>) {
  const { page } = app;
  const call = createClient(createHttpPlatform(page.url()).transport);
  // Plain selectors, since a search by role would itself keep the page busy.
  const appears = (selector: string) => page.locator(selector).first().waitFor();
  const chartsDrawn = () => appears('main [role=img] :is(svg, canvas)');
  const go = (screen: number) => page.keyboard.press(`ControlOrMeta+${screen}`);

  const rows = [
    await step('Load, to the welcome', () => page.reload().then(() => appears('main h1')), {
      name: 'An empty page',
      prepare: async (bare) => () => bare.reload(),
    }),
  ];

  const path = writeChoices(app.folder);
  rows.push(
    await step(
      `Open a million rows of ${ITEMS} items`,
      async () => {
        const [chooser] = await Promise.all([
          page.waitForEvent('filechooser'),
          page.keyboard.press('ControlOrMeta+o'),
        ]);
        await chooser.setFiles(path);
        await chartsDrawn();
      },
      parsedInPage(path),
    ),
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
  const [{ revisionId: solved, problem: asked, result }] = (await call('runs.list', {})).runs;
  const pick = { revisionId: solved, problem: asked, added: result.added?.slice(1) ?? [] };
  rows.push(
    await step('Switch an item (what if), the first time', () => page.evaluate(flipSwitch), {
      name: 'Have the backend score and store it, and draw nothing',
      prepare: async () => () => call('runs.pick', pick),
    }),
  );
  const switches: Awaited<ReturnType<typeof flipSwitch>>[] = [];
  while (switches.length < SWITCHES) {
    switches.push(await page.evaluate(flipSwitch));
    await page.waitForTimeout(SETTLING_MILLISECONDS);
  }
  printTable(
    `What if: ${SWITCHES} switches, by the clock of the page and with no trace`,
    (['numbers', 'charts'] as const).map((part) => {
      const [, , median, , slowest] = quartiles(switches.map((times) => times[part]));
      return { 'Up to date': part, 'Median (ms)': median, 'Slowest (ms)': slowest };
    }),
  );

  const { revisionId } = await call('models.add', { name: 'Town', model: townModel });
  const problem = { base: townModel.items.slice(0, 2), objective: 'agreement' } as const;
  for (const count of range(RUNS)) {
    await call('runs.pick', {
      revisionId,
      problem,
      added: townModel.items.slice(2, 2 + (count % 3)),
    });
  }
  const pages = range(RUNS / 1000).map((at) =>
    call('runs.list', { offset: 1000 * at, limit: 1000 }),
  );
  const results = (await Promise.all(pages)).flatMap(({ runs }) => runs.map((run) => run.result));
  rows.push(
    await step(
      'List 5,000 runs',
      () => go(4).then(() => appears('[aria-label=Runs] li')),
      listedInFull(results),
    ),
  );

  const swept = randomModel('mnl', seededRandom(1), { items: SWEPT_ITEMS, segments: 3 });
  const { cells } = await call('sweeps.start', {
    revisionId: (await call('models.add', { name: 'Swept', model: swept })).revisionId,
    plan: { objective: 'agreement', bases: 'pairs', solvers: ['greedy'] },
  });
  await go(1);
  await go(4);
  await page.waitForTimeout(SETTLING_MILLISECONDS);
  rows.push(
    await step(
      `Show a sweep of ${countOf(cells.length, 'pair')}`,
      async () => {
        await page.click('label:has-text("Sweeps")');
        await appears('[aria-label="Gain for each base pair"] :is(svg, canvas)');
      },
      listedInFull(cells),
    ),
  );
  return [...rows, ...(await simulatorSteps(app, call, step))];
}

function parsedInPage(path: string): Baseline {
  return {
    name: 'Parse the CSV in the page',
    async prepare(bare) {
      await bare.addScriptTag({ path: projectPath('node_modules', 'papaparse', 'papaparse.js') });
      await bare.evaluate(
        (text) => void Object.assign(window, { text }),
        readFileSync(path, 'utf8'),
      );
      return () => bare.evaluate(inTask('Papa.parse(text)'));
    },
  };
}

function listedInFull(results: SweepCell[] | Result[]): Baseline {
  const rows = results.map(
    ({ base, added, baseline, value, status }) =>
      `<tr><td>${[base, added, baseline, value, status].join('<td>')}`,
  );
  return {
    name: 'A plain table of them all',
    async prepare(bare) {
      await bare.evaluate((rows) => void Object.assign(window, { rows }), rows.join(''));
      return () =>
        bare.evaluate(
          inTask('document.body.innerHTML = "<table>" + rows; document.body.offsetHeight'),
        );
    },
  };
}

/** A script that runs as a task of the page, where the trace looks for it. */
const inTask = (script: string) =>
  `new Promise((done) => setTimeout(() => { ${script}; done(); }))`;

/** Runs in the page. The numbers are in the first frame after the click, and the charts in the next. */
async function flipSwitch() {
  const started = performance.now();
  const painted = () =>
    new Promise<number>((resolve) =>
      requestAnimationFrame(() => {
        scheduler.postTask(() => resolve(performance.now() - started), {
          priority: 'user-blocking',
        });
      }),
    );
  document.querySelector<HTMLElement>('main [role=switch]')?.click();
  const numbers = await painted();
  await new Promise((resolve) => setTimeout(resolve));
  return { numbers, charts: await painted() };
}

export function stepper(browser: Browser, page: Page) {
  async function timeBaseline({ prepare }: Baseline) {
    const bare = await browser.newPage();
    return time(browser, bare, await prepare(bare)).finally(() => bare.close());
  }

  return async (name: string, work: () => Promise<unknown>, baseline?: Baseline) => {
    const own = await time(browser, page, work);
    const plain = baseline && (await timeBaseline(baseline));
    return {
      Step: name,
      'Done after (ms)': own.done,
      'Longest block (ms)': own.block,
      'Longest block (CPU ms)': own.cpuBlock,
      Baseline: baseline?.name ?? '',
      'Baseline done (ms)': plain?.done ?? '',
      'Baseline block (ms)': plain?.block ?? '',
    };
  };
}

/** Times the work, and finds in the browser's trace the longest task on a page's thread. */
async function time(browser: Browser, page: Page, work: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  const started = performance.now();
  await work();
  const done = Math.round(performance.now() - started);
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
  return { done, block: longest('dur'), cpuBlock: longest('tdur') };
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
