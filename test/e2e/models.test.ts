import { expect } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { modelOf } from '#test/support/random-models.ts';
import { MARKUP, test } from './support/app.ts';
import { countedTrips, enter, savedModel, showTab, splitAndFit } from './support/models.ts';

const trips = countedTrips({
  city: { Car: 20, '=1+1': 60, [MARKUP]: 20 },
  suburb: { Car: 60, '=1+1': 20, [MARKUP]: 20 },
});

test('a model is fitted, read, refitted, compared and converted', async ({ app }) => {
  await splitAndFit(app, trips);
  await app.button(/^Advanced/).click();
  await app.choose('Back end', 'WebAssembly');
  await app.screenshot('models-advanced');
  await enter(app, 'Penalty', '0');
  await app.choose('Reference option', MARKUP);
  await app.button('Refit').click();
  await app.sees('Revision 2 has a log-likelihood of -190.1');
  // log(60/20), with a standard error of √(1/60 + 1/20).
  expect((await app.rows('Estimates'))[1]).toEqual([
    'city',
    '=1+1',
    '1.099',
    '0.593',
    '1.605',
    '0.258',
    '< 0.001',
    expect.any(String),
    '< 0.001',
  ]);
  const chart = app.page.getByRole('img', { name: 'Utilities by segment' });
  const dot = chart.locator('path[fill="#0072b2"][d^="M1 0A1 1"]').last();
  await app.seesTip(() => dot.hover(), `${MARKUP}: 0`);
  await app.checkAccessibility();
  const table = await app.download(() => app.menu('Export table: Estimates', 'Save as CSV'));
  expect(String(table.bytes)).toContain("'=1+1");

  await showTab(app, 'Goodness of fit');
  expect((await app.rows('Shares'))[1].slice(-3)).toEqual(['100', '60.0%', '60.0%']);
  expect((await app.rows('Fit statistics'))[2].slice(0, 5)).toEqual([
    'Total',
    '200',
    '-190.1',
    '-219.7',
    '4',
  ]);
  await app.checkAccessibility();

  await showTab(app, 'Predictions');
  await app.choose('On offer', MARKUP);
  await app.sees('The likeliest choice is =1+1 for city (75%) and Car for suburb (75%).');

  await app.button(/^1 /).click();
  await app.sees('Revision 1 of 2');
  await showTab(app, 'Which model?');
  await app.choose('Ranks of the CDM', '2', 'Full');
  await enter(app, 'Folds', '2');
  await app.button('Compare models').click();
  await app.sees('Do these segments differ?');
  expect(await app.rows('Models side by side')).toHaveLength(4);
  await app.checkAccessibility();
  await app.button('Fit this one').click();
  await app.sees('Revision 3 has');

  const logit = await savedModel(app);
  await app.menu('Save as', 'An equivalent EBA');
  await app.sees('This elimination-by-aspects model says how 2 segments choose among 3 options.');
  const carShare = (model) => predict(model, model.items).segments[0].probabilities.Car;
  expect(carShare(await savedModel(app))).toBeCloseTo(carShare(logit), 12);
  expect(await app.page.locator('img[src=x]').count()).toBe(0);
});

test('a fit is cancelled, diagnosed, and follows what happens to its data', async ({ app }) => {
  const counts = { Car: 30, Bus: 10, Tram: 0 };
  await splitAndFit(app, countedTrips({ city: counts, suburb: { ...counts, Bus: 20 } }));
  await app.sees(/Tram/, app.page.getByRole('list', { name: 'Warnings' }));
  await app.sees('unbounded');

  await app.button(/^Advanced/).click();
  await app.page.getByText("Use the paper's method").click();
  await enter(app, 'Epochs', '100000000');
  await app.button('Refit').click();
  await app.button('Cancel').click();
  await app.button('Cancel').waitFor({ state: 'hidden' });
  expect(await app.page.getByRole('list', { name: 'Revisions' }).getByRole('button').count()).toBe(
    1,
  );

  await app.go('Data');
  await app.button('Remove the split by home').click();
  await app.go('Models');
  await app.sees('The data has been read differently since this fit.');
  await app.menu('Actions for this model', 'Delete');
  await app.sees('Ready to fit trips');
  await app.checkAccessibility();
  await app.button('Undo').click();
  await app.sees('Over 90 choices in 2 segments');
});

test('halving a cost moves the probabilities, and is saved with the fit', async ({ app }) => {
  await app.button('Commuters').click();
  await app.sees('Proved best');
  await app.go('Models');
  const before = await savedModel(app, 'Save with the cases');
  await showTab(app, 'Predictions');
  await app.choose('Of', 'Bus');
  await app.button('Multiply').click();
  const [, bus] = (await app.rows('Probabilities')).find(([item]) => item === 'Bus') ?? [];
  const [was, is] = bus.split('→').map(parseFloat);
  expect(is).toBeGreaterThan(was);
  await app.sees(/^Bus moves most: from/);
  await app.screenshot('models-attributes');
  await app.checkAccessibility();

  await app.button('Save as a new revision').click();
  await app.sees('Other attribute values, from revision 1');
  const after = await savedModel(app, 'Save with the cases');
  const cost = (model) => model.segments[1].attributes[0].values[model.items.indexOf('Bus')];
  expect(cost(after)).toBe(cost(before) / 2);
  expect(after.fit).toEqual(before.fit);
});

test('a model is typed in and edited, and no edit is dropped unasked', async ({ app }) => {
  await app.go('Models');
  await app.checkAccessibility();
  await app.button('Type in a model').click();
  await enter(app, 'Options, one a line', 'a\na');
  await app.sees('Line 2 repeats the option "a".');
  expect(await app.button('Save the model').isDisabled()).toBe(true);
  await enter(app, 'Options, one a line', `__proto__\n=1+1\n${MARKUP}`);
  await enter(app, 'Segments, one a line', 'all');
  await enter(app, 'Utilities: __proto__, all', 'high');
  await app.sees('"high" is not a number.');
  await enter(app, 'Utilities: __proto__, all', 'never');
  await app.page.getByText('Options sway each other').click();
  await app.choose('Pulls of', MARKUP);
  await enter(app, 'Pulls: =1+1, all', String(Math.log(3)));
  expect((await app.rows('Probabilities')).map((row) => row[1])).toEqual([
    '0.0%',
    '75.0%',
    '25.0%',
  ]);
  await app.checkAccessibility();
  await app.button('Save the model').click();

  await showTab(app, 'Pulls');
  await app.sees(`offering ${MARKUP} raises the utility of =1+1 by 1.1.`);
  const heatMap = app.page.getByRole('img', { name: 'Heat map of pulls' });
  await app.seesTip(
    () => heatMap.getByText('1.10').hover({ force: true }),
    `Offering ${MARKUP} adds 1.1 to =1+1`,
  );
  await app.checkAccessibility();

  await app.button('Edit parameters').click();
  await enter(app, 'Utilities: __proto__, all', '2');
  const dialog = app.page.getByRole('dialog');
  await app.button('Cancel').click();
  await app.sees('Your changes to the model are not saved yet.');
  await app.button('Cancel', dialog).click();
  await dialog.waitFor({ state: 'hidden' });
  await app.menu('Workspace', /^New/);
  await dialog.getByRole('textbox').fill('other');
  await app.button('Create').click();
  await app
    .button('Cancel', app.page.getByRole('dialog', { name: 'Discard your changes?' }))
    .click();
  await app.button('Save as a new revision').click();
  await app.sees('Edited from revision 1');
  expect((await savedModel(app)).segments[0].utilities).toEqual([2, 0, 0]);

  const file = { name: 'again.json', contents: JSON.stringify(await savedModel(app)) };
  await app.openFile(file, () => app.menu('New model', 'Import a model file…'));
  await app.sees('again');
  expect(await app.rows('Utilities')).toEqual([
    ['__proto__', '2'],
    ['=1+1', '0'],
    [MARKUP, '0'],
  ]);
  expect(await app.page.locator('img[src=x]').count()).toBe(0);

  // The screen's first load opens the newest model, which must not close a draft.
  await app.restart();
  await app.go('Samples');
  await app.button(/^Type/).click();
  await enter(app, 'Name', 'Second thoughts');
  await app.button('Save the model').click();
  await app.sees('Second thoughts');
});

test('a table that shows its segments a page at a time exports them all', async ({ app }) => {
  const segments = [...'abcdefgh'].map((name) => ({ name, utilities: [0, 0] }));
  const model = modelOf('mnl', { items: ['Car', 'Bus'], segments });
  await app.dropFile({ name: 'many.json', contents: formatModelFile(model) });
  const exported = async (table: string) =>
    String((await app.download(() => app.menu(`Export table: ${table}`, 'Save as CSV'))).bytes);

  await showTab(app, 'Predictions');
  expect(await exported('Probabilities')).toMatch(/,a,b,c,d,e,f,g,h,Market\s+Car(,0\.5){9}\s/);
  await app.button('Edit parameters').click();
  expect(await exported('Utilities')).toMatch(/,a,b,c,d,e,f,g,h\s+Car(,0){8}\s/);
});

test('Optimize shows the same model, says when it is stale, and fits go side by side', async ({
  app,
}) => {
  await app.dropFile(countedTrips({ city: { Car: 10, Bus: 30 }, farm: { Car: 30, Bus: 10 } }));
  await app.button('Fit a model').click();
  await app.button('Optimize with this model').click();
  await app.button('Solve and save the run').click();
  await app.button('Open run 1').waitFor();
  await app.go('Data');
  await app.button('Split by home').click();
  await app.sees(/2 segments/);
  await app.go('Optimize');
  await app.sees('and the data now has "city" and "farm"');
  await app.screenshot('optimize-stale');
  await app.button('Refit it in Models').click();
  await app.button('Refit').click();
  await app.sees(/in 2 segments/);

  await showTab(app, 'Side by side');
  await app.sees(/, revision 1$/, app.page.getByRole('table'));
  const rows = await app.rows('Models side by side');
  expect(rows).toContainEqual(['Log-likelihood', '-55.45', '-44.99', '']);
  await app.button('Copy').click();
  await app.sees('Copied the table.');
  await app.checkAccessibility();
  const { bytes } = await app.download(() => app.menu('Export', 'As LaTeX'));
  expect(String(bytes)).toContain('\\begin{tabular}{lccc}');

  await app.go('Runs');
  await app.button('Open in Optimize').click();
  await app.sees('Revision 1 of 2');
  await app.go('Models');
  await app.sees('Revision 1 of 2');
});
