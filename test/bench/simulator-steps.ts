// The simulator's rows of the window's benchmark, at 50 options and 2,000 cases.
import type { Call } from '#shared/api/client.ts';
import { predict } from '#shared/models/predict.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { quartiles, range } from '#shared/support/numbers.ts';
import type { App } from '#test/e2e/support/driver.ts';
import { measure, printTable } from './measure.ts';
import { simulatedPeople } from './suites/population.ts';

const EDITS = 15;

export async function simulatorSteps<Row>(
  { page }: App,
  call: Call,
  step: (name: string, work: () => Promise<unknown>) => Promise<Row>,
) {
  const model = await simulatedPeople(2000, 50);
  await call('models.add', { name: 'Market', model });
  await page.reload();
  await page.locator('nav').waitFor();
  const settled = () => page.locator('[aria-label=Forecast][aria-busy=false]').waitFor();
  const edit = (percent: number) => page.evaluate(editCost, `+${percent}%`);

  const rows = [
    await step('Simulate 50 options and 2,000 cases, with intervals', async () => {
      await page.keyboard.press('ControlOrMeta+5');
      await settled();
    }),
    await step('Edit a scenario, the first time', () => edit(5)),
    await step('Edit it again, and wait for the intervals', () => edit(10).then(settled)),
  ];
  const times: Awaited<ReturnType<typeof edit>>[] = [];
  const plain: number[] = [];
  for (const percent of range(EDITS).map((at) => 20 + 10 * at)) {
    times.push(await edit(percent));
    await settled();
    const edits = [
      { item: 'Option 1', attribute: 'cost', operation: '*=' as const, value: percent },
    ];
    const both = () =>
      [[], edits].map((own) => predict({ ...applyScenario(model, { edits: own }) }, model.items));
    plain.push(1000 * (await measure(both)).seconds);
  }
  const series = {
    numbers: times.map(({ numbers }) => numbers),
    charts: times.map(({ charts }) => charts),
    'baseline: predict both scenarios in Node, and draw nothing': plain,
  };
  printTable(
    `A scenario: ${EDITS} edits, by the clock of the page and with no trace`,
    Object.entries(series).map(([part, values]) => {
      const [, , median, , slowest] = quartiles(values);
      return { 'Up to date': part, 'Median (ms)': median, 'Slowest (ms)': slowest };
    }),
  );
  return rows;
}

/** Runs in the page. Each time ends with the frame that shows the change. */
async function editCost(text: string) {
  const started = performance.now();
  const shown = (where: string) =>
    new Promise<number>((resolve) => {
      const observer = new MutationObserver((changes) => {
        const parts = changes.map(({ target }) =>
          target instanceof Element ? target : target.parentElement,
        );
        if (!parts.some((part) => part?.closest(where))) return;
        observer.disconnect();
        const done = () => resolve(performance.now() - started);
        requestAnimationFrame(() => scheduler.postTask(done, { priority: 'user-blocking' }));
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
  const both = Promise.all([shown('td.change'), shown('[role=img] svg')]);
  const cell = document.querySelector<HTMLInputElement>('[aria-label="cost: Option 1"]');
  cell.value = text;
  cell.dispatchEvent(new Event('change'));
  const [numbers, charts] = await both;
  return { numbers, charts };
}
