import { expect } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { endlessModel, townModel } from '#test/support/examples.ts';
import { modelOf } from '#test/support/random-models.ts';
import { MARKUP, test, type App } from './support/app.ts';
import { ask } from './support/asking.ts';
import { enter } from './support/models.ts';

const chooseGoal = (app: App, goal: string) =>
  app.page.getByRole('radiogroup', { name: 'Goal' }).getByText(goal).click();

test('the answer follows the limits, a switch and the frontier', async ({ app }) => {
  await ask(app, townModel);
  await app.sees('This question is a suggestion');
  await app.sees("The base options keep 50% of each segment's choices.");
  await app.sees('Gain from people leaving');
  await app.button('Remove the floor').click();
  await app.sees(
    'Adding Bike and Tram, fast lowers disagreement from 100 to 25 percentage points.',
  );
  await app.sees("The base options keep 25% of each segment's choices.");
  expect(await app.rows('Contributions')).toEqual([
    ['Bike', '33.33', '8.33'],
    ['Tram, fast', '50.00', '25.00'],
  ]);
  await app.checkAccessibility();

  await app.page.getByRole('switch', { name: 'Bike' }).press('ArrowRight');
  await app.page.keyboard.press('Space');
  await app.sees('Adding Bike lowers disagreement from 100 to 50 percentage points.');
  await app.sees('Your pick');
  await app.button('Save as a run').click();
  await app.sees('Saved as run 1.');

  const frontier = app.page.getByRole('img', { name: 'Best set of each size' });
  await frontier.locator('path[d^="M1 0A1 1"]').first().click();
  await app.sees('With nothing added, disagreement is 100 percentage points.');
  await app.button('Back to the answer').click();
  await app.sees('Proved best');

  await app.button(/^More limits/).click();
  await app.button('Costs…').click();
  await enter(app, 'Cost of Tram, fast', '5');
  await app.button('Done').click();
  await enter(app, 'Budget', '4');
  await app.sees('Adding Bike lowers disagreement from 100 to 50 percentage points.');
  await app.choose('Always offer', 'Tram, fast');
  await app.sees('The required options cost 5, which is over the budget of 4.');
});

test('promotion shows who is won, who cannot be, and what helps', async ({ app }) => {
  const pulls = (pull: number) => [
    [0, 0, 0],
    [0, 0, 0],
    [0, pull, 0],
  ];
  const segments = [
    { name: MARKUP, utilities: [1, 0, 0], pulls: pulls(2) },
    { name: 'stubborn', utilities: [1, 0, 0], pulls: pulls(-1) },
  ];
  await ask(app, modelOf('cdm', { items: ['Basic', 'Premium', MARKUP], segments }));
  await chooseGoal(app, 'Which menu makes one the favourite?');
  await app.sees(`Adding ${MARKUP} makes Premium the favourite of 1 of 2 segments, up from 0.`);
  expect((await app.rows('Favourites')).map((row) => row.toSpliced(3, 1))).toEqual([
    [MARKUP, 'Won', '-46.2', 'Basic', 'Premium'],
    ['stubborn', 'Cannot be won', '-46.2', 'Basic', 'Basic'],
  ]);
  expect(await app.rows('Effects on the target')).toEqual([[MARKUP, 'wins ×7.39', 'hurts ×0.368']]);

  const chart = app.page.getByRole('img', { name: 'Choices before and after' });
  await app.seesTip(() => chart.locator('path[fill="#0072b2"]').first().hover(), /Basic: 73\.1%/);
  expect(await app.page.locator('main img[src=x]').count()).toBe(0);
  await app.checkAccessibility();
});

test('a file of choices becomes a proved profit, and the question outlives a reload', async ({
  app,
}) => {
  await app.dropFile(projectPath('resources/samples/cafe.csv'));
  await app.button('Split by crowd').click();
  await app.sees(/2 segments/);
  await app.button('Fit a model').click();
  await app.button('Optimize with this model').click();
  await app.sees('Proved best');

  await chooseGoal(app, 'Which menu earns most?');
  await app.sees('Say what each option earns');
  await app.choose('Base options', 'Chain', 'Bakery');
  await app.choose("Today's menu", 'Filter', 'Mocha', 'Latte at 3.50');
  await app.button('Prices or margins…').press('Enter');
  const paste = (text: string) =>
    app.page.getByLabel('Price of Filter').evaluate((field, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, text);
  await paste('Filter\t0.5\nMocha\tlots');
  await app.sees('line 2: the price of "Mocha" must be a number');
  await paste(
    'Drink\tMargin\nFilter\t0.5\nMocha\t2.2\nLatte at 3.50\t1.6\nLatte at 4.50\t2.6\nLatte at 5.50\t3.6\n',
  );
  await enter(app, 'Price of Cold brew', '3');
  await app.screenshot('prices');
  await app.button('Done').click();
  await app.button(/^More limits/).click();
  await app.choose('At most one of', 'Latte at 3.50', 'Latte at 4.50', 'Latte at 5.50');
  const answer = /^Drop .*Filter.*, and add .*Latte at 4\.50.*: revenue per choice rises/;
  await app.sees(answer);

  await app.page.reload();
  await app.go('Optimize');
  await app.sees(answer);
  await app.sees('Proved best');
  await app.sees('Moved between your own options');
  await app.screenshot('profit');
  await app.page.getByRole('switch', { name: 'Mocha' }).press('Space');
  await app.sees(/^Drop .*Mocha/);
  await app.page.getByRole('img', { name: 'Revenue against share' }).scrollIntoViewIfNeeded();
  await app.screenshot('trade-off');
  await app.checkAccessibility();
});

test('a long search can be watched, stopped and kept', async ({ app }) => {
  await ask(app, endlessModel);
  await app.choose('Base options', 'i2');
  await app.button(/^Advanced/).click();
  await enter(app, 'Time limit (seconds)', '900');
  await enter(app, 'Tolerance of a proof', '0');
  await app.button('Solve and save the run').click();
  await app.sees('Closing in');
  await app.screenshot('optimize-searching');
  await app.button('Stop and keep').click();
  await app.sees('The search was cancelled before this set was proved best.');
  await app.button('Open run 1').waitFor();
});

test("a sample's advice can be resampled, and a warning's remedy taken", async ({ app }) => {
  await app.button('Commuters').click();
  await app.sees('Proved best');
  await app.screenshot('optimize');
  await enter(app, 'Refits', '10');
  await app.button('Resample').click();
  await app.sees('Beats adding nothing');
  const outcome = await app.page
    .getByText('Is the best set again', { exact: true })
    .elementHandle();
  await app.page.waitForFunction(
    (shown) => shown.getBoundingClientRect().top < innerHeight - 100,
    outcome,
  );
  await app.page.getByRole('table', { name: 'Smaller sets' }).scrollIntoViewIfNeeded();
  await app.screenshot('optimize-bootstrap');
  await app.checkAccessibility();

  await enter(app, 'Add at most', '');
  await app.button('Keep to the sets that were seen').click();
  await app.sees(/only the sets seen/);
});
