// The window with its largest values: a CDM of 500 options, and a sweep of all pairs of 300.
import { createHttpPlatform } from '#renderer/platform/http.ts';
import { createClient } from '#shared/api/client.ts';
import { seededRandom } from '#shared/support/random.ts';
import { countOf } from '#shared/support/text.ts';
import { App } from '#test/e2e/support/driver.ts';
import { launchBrowser } from '#test/support/browser.ts';
import { randomModel } from '#test/support/random-models.ts';
import { printTable } from '../measure.ts';
import { stepper } from './window.ts';

type Step = ReturnType<typeof stepper>;

const OPTIONS = 500;
const SWEPT_OPTIONS = 300;

export async function run(parts = [editModel, openSweep]) {
  const browser = await launchBrowser();
  const app = await App.start(browser);
  try {
    const rows = [];
    for (const part of parts) rows.push(...(await part(app, stepper(browser, app.page))));
    printTable('The window with large values', rows);
  } finally {
    await app.stop();
    await browser.close();
  }
}

const clientOf = ({ page }: App) => createClient(createHttpPlatform(page.url()).transport);

export async function editModel(app: App, step: Step) {
  const { page } = app;
  const model = randomModel('cdm', seededRandom(1), { items: OPTIONS, segments: 3 });
  await clientOf(app)('models.add', { name: 'Large', model });
  await page.reload();
  await app.go('Models');
  await page.click('button:has-text("Edit parameters")');
  await page.waitForTimeout(1000);
  const saving = await step(
    `Save an edit of a CDM of ${OPTIONS} options`,
    async () => {
      await page.click('button:has-text("Save as a new revision")');
      await page.locator('button:has-text("Edit parameters")').waitFor();
    },
    inOnePiece(model),
  );
  await page.click('button:has-text("Save as")');
  const writing = await step(
    'Write its model file',
    () => app.download(() => page.click('[role=menuitem]:has-text("A model file")')),
    inOnePiece(model),
  );
  return [saving, writing];
}

function inOnePiece(model: object): Parameters<Step>[2] {
  return {
    name: 'JSON.stringify of the model',
    async prepare(bare) {
      const text = JSON.stringify(model);
      await bare.evaluate((text) => void Object.assign(window, { model: JSON.parse(text) }), text);
      return () =>
        bare.evaluate(
          'new Promise((done) => setTimeout(() => done(JSON.stringify(model).length)))',
        );
    },
  };
}

export async function openSweep(app: App, step: Step) {
  const { page } = app;
  const call = clientOf(app);
  const model = randomModel('mnl', seededRandom(1), { items: SWEPT_OPTIONS, segments: 2 });
  const { answered } = await call('sweeps.start', {
    revisionId: (await call('models.add', { name: 'Swept', model })).revisionId,
    plan: { objective: 'agreement', bases: 'pairs', constraints: { maxAdd: 1 } },
    settings: { solver: 'greedy' },
    withCells: false,
  });
  await page.reload();
  await app.go('Runs');
  await page.waitForTimeout(1000);
  const opening = await step(`Open a sweep of ${countOf(answered, 'pair')}`, async () => {
    await page.click('label:has-text("Sweeps")');
    await page.locator('[aria-label="Gain for each base pair"] svg').waitFor();
  });
  await app.screenshot('sweep-large');
  return [opening];
}
