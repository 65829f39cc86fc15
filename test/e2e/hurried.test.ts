// What is on show stays true, and nothing is lost, when one thing is done in the middle of another.
import { expect } from 'vitest';
import { seededRandom } from '#shared/support/random.ts';
import { townModel } from '#test/support/examples.ts';
import { randomModel } from '#test/support/random-models.ts';
import { test } from './support/app.ts';
import { ask, saveRun } from './support/asking.ts';
import { enter } from './support/models.ts';
import { hurryPreviews } from './support/patience.ts';

test('a search outlives its settings, and its run can be completed', async ({ app }) => {
  await hurryPreviews(app.page.context());
  // As large as is previewed, and far too large to prove.
  await ask(app, randomModel('cdm', seededRandom(1), { items: 60, segments: 6 }));
  await app.choose('Base options', 'i2');
  await app.button(/^Advanced/).click();
  await enter(app, 'Tolerance of a proof', '0');
  await enter(app, 'Time limit (seconds)', '900');
  await app.sees('A preview stops within a second.');
  await app.button('Search for up to 900 s').click();
  await app.sees('Closing in');

  await enter(app, 'Add at most', '0');
  await app.sees('this search goes on with the earlier ones');
  await app.button('Stop and keep').click();
  await app.sees('It is best to add nothing');
  await app.sees('Saved as run 1.');
  await app.button('Open').click();
  await app.button('Find other sets').waitFor();
});

test('Optimize turns to a new model, and recalls what each was asked', async ({ app }) => {
  await ask(app, townModel);
  await app.button('Remove the floor').click();
  await enter(app, 'Add at most', '1');
  await ask(app, { ...townModel, items: ['Tea', 'Coffee', 'Juice', 'Water'] }, 'drinks');
  await app.sees('Adding Juice lowers');
  await app.choose('Model', 'town');
  await app.sees('Adding Tram, fast lowers');
  await app.menu('Actions for this model', 'Delete');
  await app.sees('Adding Juice lowers');
  await app.button('Undo').click();
  await app.sees('Adding Tram, fast lowers');

  await saveRun(app, 1);
  // As in a new window, which knows only the runs.
  await app.page.evaluate('sessionStorage.clear()');
  await app.page.reload();
  await app.go('Optimize');
  await app.sees('Adding Juice lowers');
  await app.choose('Model', 'town');
  await app.sees('Adding Tram, fast lowers');
});

test("while a model is opened, the last one's question and answer cannot be worked on", async ({
  app,
}) => {
  await ask(app, townModel);
  await app.sees('Proved best');
  await app.go('Samples');
  const letGo = await app.hold('models.get');
  await app.button('Coffee cart').click();
  await app.sees('Opening the model');
  expect(await app.page.getByText(/^(Proved best|Base options)$/).count()).toBe(0);
  expect(await app.button('Solve and save the run').isDisabled()).toBe(true);
  letGo();
  await app.sees('Clear gain');
});

test('a deleted run is no longer offered or compared', async ({ app }) => {
  await ask(app, townModel);
  await saveRun(app, 1);
  await app.menu('Actions for this run', 'Delete');
  await app.go('Optimize');
  await app.sees('Preview');

  await saveRun(app, 2);
  await app.button('Undo').click();
  await app.page.getByLabel('Compare run 1').check();
  await app.page.getByLabel('Compare run 2').check();
  await app.go('Optimize');
  await app.menu('Actions for this model', 'Delete');
  await app.button('Delete').click();
  await app.sees('No model to ask yet');
  await app.go('Runs');
  await app.sees('No runs yet');
});

test('a search replaces the set being tried, and a refusal offers a way on', async ({ app }) => {
  await ask(app, townModel);
  await app.page.getByRole('switch', { name: 'Bike' }).click();
  await app.button('Solve and save the run').click();
  await app.button('Open run 1').waitFor();

  await ask(app, randomModel('cdm', seededRandom(1), { items: 4, segments: 2 }), 'pulls');
  await app.button(/^Advanced/).click();
  await app.choose('Solver', 'miblp');
  await app.button('Use the automatic solver').click();
  await app.sees('Proved best');
});

test('notes are kept without leaving their field', async ({ app }) => {
  await ask(app, townModel);
  await saveRun(app, 1);
  await app.page.getByLabel('Notes', { exact: true }).fill('For the council');
  await app.restart();
  await app.go('Runs');
  expect(await app.page.getByLabel('Notes', { exact: true }).inputValue()).toBe('For the council');
});

test('resampling goes on while another answer is shown', async ({ app }) => {
  await app.button('Commuters').click();
  await enter(app, 'Refits', '100000');
  await app.button('Resample').click();
  await app.sees('Resampling');
  await enter(app, 'Add at most', '1');
  await app.sees('Resampling goes on');
  await app.go('Runs');
  await app.button('Cancel').click();
  await app.button('Resample').waitFor();
});

test('a file of costs that is opened on Optimize goes to the question', async ({ app }) => {
  await ask(app, townModel);
  await app.sees('Proved best');
  await app.openFile({ name: 'costs.csv', contents: 'Option;Cost\r\nTram, fast;5\r\n' });
  await app.sees('Costs count once there is a budget.');
  await app.button(/^More limits/).click();
  await enter(app, 'Budget', '4');
  await app.sees('Adding Bike lowers disagreement from 100 to 50 percentage points.');
});

test('costs that were saved as UTF-16 are read, as on the command line', async ({ app }) => {
  await ask(app, townModel);
  await app.sees('Proved best');
  const contents = Buffer.from('\uFEFFOption\tCost\r\nTram, fast\t5\r\n', 'utf16le');
  await app.openFile({ name: 'costs.txt', contents });
  await app.sees('Read 1 cost from costs.txt.');
});
