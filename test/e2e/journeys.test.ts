// Three studies from the file to the decision, on simulated data, by keyboard alone.
import { expect } from 'vitest';
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { commutesCsv, trueBusShare } from '#test/support/commutes.ts';
import { modelOf } from '#test/support/random-models.ts';
import { MARKUP, test, type App } from './support/app.ts';
import { Keys } from './support/keys.ts';

const sample = (name: string) => projectPath('resources/samples', `${name}.csv`);
const region = (app: App, name: string) => app.page.getByRole('region', { name, exact: true });
const numbersIn = (text: string) =>
  (text.replaceAll('−', '-').match(/-?\d+\.\d+/g) ?? []).map(Number);

async function look(app: App, name: string, card?: string) {
  if (card) await region(app, card).evaluate((element) => element.scrollIntoView());
  await app.screenshot(name);
  if (!card) await app.checkAccessibility();
}

const settled = (app: App) => app.page.locator('[aria-label=Forecast][aria-busy=false]').waitFor();

test('a transport study: a raw file, a nested logit, and what if the fare rises', async ({
  app,
}) => {
  const { page } = app;
  const keys = new Keys(app);
  await keys.press('ControlOrMeta+5');
  await app.sees('No market to simulate yet');
  await app.screenshot('transport-0-empty');
  await app.openFile({ name: 'survey.csv', contents: commutesCsv() });
  await keys.button('Split by area');
  await app.sees(/2 segments/);
  await look(app, 'transport-1-data');
  await keys.button('Fit a model');
  await app.sees('Converged');
  await app.screenshot('transport-2-first-fit');
  await keys.choose('Attributes', 'fare', 'minutes');
  await keys.tick('radio', /^Similar options in nests/);
  await keys.button('Suggest a tree');
  await app.sees(/The data suggests .*Bus and Train/);
  await keys.button('Fit');
  await app.sees(/^λ \d/);
  await look(app, 'transport-3-nests');

  await keys.press('ControlOrMeta+5');
  await app.sees('Against “Today”, no share moves.');
  await keys.type('fare: Bus', 'dear');
  await app.sees('"fare" takes a number, not "dear". Nothing was changed.');
  await keys.type('fare: Bus', '+20%');
  await app.sees(/Against “Today”, Bus falls from/);
  await keys.tick('checkbox', 'Yours: Bus');
  await app.sees(/Your revenue (rises|falls) from/);
  await keys.choose('Attribute to vary', 'fare');
  await app.sees(/^As fare of Bus goes from/);
  await settled(app);
  await region(app, 'Results').evaluate((element) => element.scrollTo(0, 0));
  await look(app, 'transport-4-fare');
  await look(app, 'transport-5-moves', 'Who moves where');
  await look(app, 'transport-6-sides', 'Side by side');
  await look(app, 'transport-7-range', 'Sensitivity');

  await app.sees('The largest move is from Bus to Train');
  const bus = (await app.rows('Scenarios side by side')).find(([name]) => name === 'Bus');
  const [[today], [dearer, low, high]] = bus.slice(1).map(numbersIn);
  expect(100 * trueBusShare(1.2)).toBeGreaterThan(low);
  expect(100 * trueBusShare(1.2)).toBeLessThan(high);
  expect(dearer - today).toBeCloseTo(100 * (trueBusShare(1.2) - trueBusShare(1)), 0);

  await app.restart();
  await keys.press('ControlOrMeta+5');
  await app.sees(`Against “Today”, Bus falls from ${today.toFixed(1)}% to ${dearer.toFixed(1)}%`);
  expect(await page.getByLabel('fare: Bus').inputValue()).toBe('+20%');
  await keys.menu('Actions for this scenario', 'Offer none, and tick a few');
  await app.sees('Nothing is on offer.');
  await keys.menu('Actions for this scenario', 'Offer every option');
  await app.sees(/Against “Today”, Bus falls from/);
});

test('a conjoint study: classes, the most profitable line, and a report', async ({ app }) => {
  const { page } = app;
  const keys = new Keys(app);
  await app.openFile(sample('headphones'));
  await app.sees(/^2,400 choices/);
  await app.screenshot('conjoint-1-data');
  await keys.button('Fit a model');
  await app.sees('Converged');
  await keys.choose('Latent classes', '3');
  await keys.button('Refit');
  await app.sees('Save who is in which…');
  await look(app, 'conjoint-2-classes');

  await keys.button('Optimize with this model');
  await keys.button('Define products…');
  for (const brand of ['Aria', 'Brio', 'Coda']) await keys.tick('checkbox', brand);
  await keys.type('Values of price', '120, 160, 200');
  await keys.type('Cost of any unit', '40');
  await look(app, 'conjoint-3-levels');
  await keys.button(/^Add \d+ products to the table$/);
  await page.locator('button:focus', { hasText: /Use \d+ products/ }).waitFor();
  await keys.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await keys.button('Solve and save the run');
  await app.button('Open run 1').waitFor();
  await app.sees('Proved best');
  await look(app, 'conjoint-4-line');
  const answer = await region(app, 'Answer').locator('.lead').innerText();

  await keys.button('Simulate it');
  await app.sees(/Your profit rises from 0.00 to/);
  const [, profit] = numbersIn((await region(app, 'Forecast').innerText()).split('Your profit')[1]);
  expect(numbersIn(answer)).toContainEqual(expect.closeTo(profit, 1));
  await keys.button('New scenario');
  await keys.reach(page.getByRole('checkbox', { name: 'On offer: None' }));
  await keys.paste(
    `Option\tbrand\tstyle\tnoise\tbattery\tprice\tYours\n${MARKUP}\tBrio\tIn-ear\tBasic\t20\t90\tno\n`,
  );
  await page.getByLabel(`Name: ${MARKUP}`).waitFor();
  await keys.use(page.getByRole('tab', { name: /^The answer/ }));
  await keys.menu('Actions for this scenario', 'Compare the others with this one');
  await keys.use(page.getByRole('tab', { name: /^Scenario 3/ }));
  await app.sees(`Your profit falls from ${profit.toFixed(2)} to`);
  await settled(app);
  await look(app, 'conjoint-5-rival');
  await look(app, 'conjoint-6-moves', 'Who moves where');

  await keys.press('ControlOrMeta+3');
  const { bytes } = await app.download(() => keys.menu('Export', 'Report as a web page'));
  expect(String(bytes)).toContain('Scenario: Scenario 3');
  expect(String(bytes)).toContain(`Your profit falls from ${profit.toFixed(2)} to`);
  expect(String(bytes)).not.toContain(MARKUP);

  await keys.press('ControlOrMeta+5');
  await keys.button('Search from here');
  await app.sees('The search asks a copy of the model');
  await app.sees(/raises revenue per choice from [1-9]/, region(app, 'Answer'));
  await app.sees('Proved best');
  await app.screenshot('conjoint-7-search');
});

/** The old favour the Library and the young the Park. Offering Market narrows that, and Pool widens it. */
function ballotsCsv() {
  const items = ['Library', 'Park', 'Market', 'Pool', 'Cinema', 'Clinic'];
  const segments = [1, -1].map((side) => ({
    name: side > 0 ? 'Old' : 'Young',
    utilities: [1 + 0.6 * side, 1 - 0.6 * side, -1, -1, -0.5, -0.5],
    pulls: [0, 0, -1, 0.5, 0, 0].map((pull) =>
      [0.5, -0.5, 0, 0, 0, 0].map((to) => side * pull * to),
    ),
  }));
  return formatLongCsv(simulate(modelOf('cdm', { items, segments }), { choices: 4000, seed: 1 }));
}

test("the paper's study: segments, a CDM, agreement, and a plan for testing it", async ({
  app,
}) => {
  const keys = new Keys(app);
  await app.openFile({ name: 'ballots.csv', contents: ballotsCsv() });
  // A first answer takes a file and three steps.
  await keys.button('Split by segment');
  await app.sees(/2 segments/);
  await keys.button('Fit a model');
  await keys.button('Optimize with this model');
  await region(app, 'Answer').waitFor();
  await app.screenshot('paper-1-first-answer');

  await keys.press('ControlOrMeta+2');
  await keys.tick('radio', /^Options sway each other/);
  await keys.choose('Rank', 'Full');
  await keys.button('Fit');
  await keys.use(app.page.getByRole('tab', { name: 'Pulls' }));
  await look(app, 'paper-2-pulls');
  await keys.button('Optimize with this model');
  await region(app, 'Answer').waitFor();
  await keys.tick('radio', 'Which menu makes segments agree?');
  await keys.use(app.page.getByRole('combobox', { name: 'Base options' }), 'Backspace');
  await keys.press('Backspace');
  await keys.choose('Base options', 'Library', 'Park');
  await keys.type('Add at most', '1');
  await keys.button('Solve and save the run');
  await app.button('Open run 1').waitFor();
  await app.screenshot('paper-3-answer');
  await app.sees('Adding Market lowers disagreement from');
  await app.sees('Proved best');
  await keys.button('Plan it');
  await app.sees(/^To confirm the gain with a power of 80%, have each segment make [\d,]+ choices/);
  await look(app, 'paper-4-plan', 'Plan the test');
  await app.checkAccessibility();

  await app.restart();
  await keys.press('ControlOrMeta+4');
  await keys.button(/Run 1 ·/);
  await app.sees('Adding Market lowers disagreement from');
  await app.sees('Proved best');
});
