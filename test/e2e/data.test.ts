import readWorkbook from 'read-excel-file/node';
import { expect } from 'vitest';
import { routes } from '#shared/api/wire.ts';
import { formatXlsx } from '#shared/presentation/export/xlsx.ts';
import { range } from '#shared/support/numbers.ts';
import { zipOf } from '#test/support/file-writers.ts';
import { formatFixture } from '#test/support/files.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';
import { MARKUP, test, type App } from './support/app.ts';
import { csv, trips, tripsFile } from './support/files.ts';

async function type(app: App, label: string, text: string) {
  const input = app.page.getByLabel(label, { exact: true });
  await input.fill(text);
  await input.press('Enter');
}

const expand = (app: App, group: string) =>
  app.button(new RegExp(`^${group} `), app.page.getByRole('region', { name: 'Settings' })).click();

test('a file is understood, split, filtered and tidied, and goes on to a fit', async ({ app }) => {
  const rows = [...trips(), [41, 'Car', 0, 'South', 60, 1], [41, 'Bus', 0, 'South', 60, 1]];
  await app.openFile({ name: 'trips.csv', contents: csv(rows) }, () =>
    app.button('Open a file').click(),
  );
  await app.sees('40 choices among 3 options, offered in 2 different sets.');
  expect((await app.rows('First choices'))[0]).toEqual(['2', 'Bus', 'Car, Bus and Bike']);
  await app.sees('See line 102');

  await app.button('Split by region').click();
  await app.sees('2 segments');
  await app.checkAccessibility();
  await app.choose('Split people by', 'age');
  await app.button('Remove the split by region').click();
  await type(app, 'Number of parts', '4');
  await app.sees('4 segments');
  await app.choose('How to split age', 'Cut at values');
  await type(app, 'Cut at', '25, 50');
  await app.sees('3 segments');
  await app.sees('25 choices', app.page.getByRole('list', { name: 'Segments' }));
  await app.choose('How to split age', 'Groups of values');
  await type(app, 'Name for all other values', 'Older');
  await app.choose('Values in group 1', '20', '21');
  await app.sees('38 choices');
  await app.screenshot('data-groups');

  await expand(app, 'Filters');
  await app.button('Add a filter').click();
  await app.choose('Keep rows where', 'region');
  await app.choose('Values', 'North');
  await app.sees('20 choices among 3 options');

  await expand(app, 'Options');
  await app.button('Rename, merge or drop…').click();
  await app.page.getByLabel('New name for Car').fill('Drive');
  await app.page.getByLabel('Keep Bike').press('Space');
  await app.checkAccessibility();
  await app.screenshot('data-options');
  await app.button('Apply').click();
  await app.sees('17 choices among 2 options');
  expect((await app.rows('Offered and chosen')).map(([name]) => name)).toEqual(['Drive', 'Bus']);

  await app.restart();
  await app.sees('17 choices among 2 options');
  await app.button('Fit a model').click();
  await app.page.getByRole('heading', { level: 1, name: 'Models' }).waitFor();
});

test('a role that cannot work says why, and loses nothing', async ({ app }) => {
  await app.dropFile(tripsFile());
  await app.choose('Choice', 'region');
  await app.sees(/Column "region" does not mark a chosen row.*“Choice”/);
  expect(await app.button('Fit a model').isDisabled()).toBe(true);
  await app.checkAccessibility();
  await app.screenshot('data-failed');
  await app.button('Back to the last reading').click();
  await app.sees('40 choices among 3 options');

  await app.dropFile({ name: 'empty.csv', contents: '' });
  await app.sees(/empty\.csv is empty/);
  await app.button('Close this file').click();
  await app.sees('40 choices among 3 options');
});

test('an import that is cancelled leaves nothing behind', async ({ app }) => {
  const upload = Promise.withResolvers();
  await app.page.route(
    ({ pathname }) => pathname.endsWith(routes.files),
    (route) => upload.promise.then(() => route.continue()),
  );
  await app.dropFile(tripsFile());
  await app.sees('Opening trips.csv');
  await app.screenshot('data-working');
  await app.button('Cancel').click();
  await app.sees('Open your choice data as it is');
  upload.resolve(null);

  await app.dropFile({ ...tripsFile(), name: 'second.csv' });
  await app.sees('40 choices among 3 options');
  await app.menu('Actions for this dataset', 'Delete');
  await app.sees('Open your choice data as it is');
});

test('where two readings fit, the window asks', async ({ app }) => {
  const rows = trips().map((row, index) => [
    ...row,
    index === 0 ? 'second' : Number(row[1] === (Number(row[0]) % 3 ? 'Car' : 'Bus')),
  ]);
  const [header, ...body] = rows;
  header[2] = 'first';
  const sheets = [
    { name: 'Pilot', header, rows: body.slice(0, 50) },
    { name: 'Main', header, rows: body },
  ];
  await app.dropFile({ name: 'survey.xlsx', contents: await formatXlsx(sheets) });
  const question = app.page.getByRole('region', { name: 'Question' });
  await app.button(/^Main/, question).click();
  await app.button(/first/, question).waitFor();
  await app.checkAccessibility();
  await app.screenshot('data-question');
  await app.button(/first/, question).click();
  await app.sees('40 choices among 3 options');
});

test('a wide file is corrected code by code, and weighted', async ({ app }) => {
  const rows = range(30).map((row) => [1 + (row % 3), 1, 1, Number(row % 3 === 2 || row < 6), 2]);
  const header = ['choice', 'av_car', 'av_bus', 'av_air', 'times'];
  await app.dropFile({ name: 'wide.csv', contents: csv([header, ...rows]) });
  await app.sees('30 choices among 3 options');
  await app.choose('Code 1', 'av_bus');
  await app.choose('Code 2', 'av_car');
  await app.sees('bus, car and air');
  expect((await app.rows('First choices'))[0]).toEqual(['2', 'bus', 'bus, car and air']);

  await expand(app, 'Weights and people');
  await app.choose('Count', 'times');
  await app.sees('60 choices among 3 options');
});

test('a conjoint study is recognised, named by its attributes, and given a computed column', async ({
  app,
}) => {
  const rows = range(60).map((row) => [
    ...[['van', 'car'][row % 2], ['van', 'car'][(row >> 1) % 2]],
    ...[['gas', 'electric'][(row >> 2) % 2], ['gas', 'electric'][(row >> 3) % 2]],
    ...[10 + (row % 7), 10 + (row % 5), 1 + Number(row % 3 === 0), 20 + row],
  ]);
  const header = ['type1', 'type2', 'fuel1', 'fuel2', 'price1', 'price2', 'choice', 'age'];
  await app.dropFile({ name: 'cars.csv', contents: csv([header, ...rows]) });
  await app.sees(/This looks like a conjoint study/);
  await app.checkAccessibility();
  await app.screenshot('data-conjoint');
  await app.button('Set to “type, fuel”').click();
  await app.sees(/60 choices among 4 options, offered/);

  await expand(app, 'Computed columns');
  await app.button('Add a computed column').click();
  await type(app, 'Name', 'older');
  await type(app, 'Formula', 'age >= 65');
  await app.button('Split by older').click();
  await app.sees('15 choices', app.page.getByRole('list', { name: 'Segments' }));
  await app.button('Add a code for “not offered”').click();
  await app.choose('Not offered where', 'price');
  await type(app, 'Has the value', '16');
  await app.sees(/^52 choices among 4 options/);
  await app.checkAccessibility();
  await app.screenshot('data-computed');
});

test('a wrong encoding is corrected in place', async ({ app }) => {
  const text = csv(trips({ modes: ['Vélo', 'Métro', 'Bus'] }));
  await app.dropFile({ name: 'trajets.csv', contents: Buffer.from(text, 'latin1') });
  await app.sees('Vélo, Métro and Bus');
  await expand(app, 'File');
  await app.choose('Encoding', 'Cyrillic (Windows-1251)');
  await app.sees('Vйlo, Mйtro and Bus');
  await app.menu('Actions for this dataset', 'Delete');
  await app.sees('Open your choice data as it is');
});

test('a zip asks for its file and table, and labels are shown', async ({ app }) => {
  const files = {
    'drinks.sav': formatFixture('bytes.sav'),
    'all.RData': formatFixture('workspace.RData'),
  };
  await app.dropFile({ name: 'study.zip', contents: zipOf(files) });
  await app.button('all.RData').click();
  await app.button('factors, 90 rows').click();
  await app.sees('Café crème, Tea and Juice');
  await expand(app, 'File');
  await app.choose('File in the archive', 'drinks.sav');
  await app.sees('drinks.sav in study.zip: ');
  expect(await app.rows('Column labels')).toEqual([['price', 'Price in €']]);
  await app.page.getByRole('region', { name: 'What the columns hold' }).scrollIntoViewIfNeeded();
  await app.screenshot('data-labels');
});

test('names that look like markup or formulas stay text, on screen and in exports', async ({
  app,
}) => {
  const { page } = app;
  const modes = [MARKUP, '=1+1', '__proto__'];
  await app.dropFile(tripsFile({ modes, regions: [`${MARKUP}!`, 'constructor'] }));
  await app.button('Split by region').click();
  await app.sees('2 segments');
  expect((await app.rows('Offered and chosen')).map(([name]) => name)).toEqual(modes);

  const chart = page.getByRole('img', { name: 'Share chosen when offered' });
  const point = () => chart.locator('svg').hover({ position: { x: 400, y: 50 } });
  await app.seesTip(point, `${MARKUP}!`, chart.locator('> div').last());
  expect(await page.locator('main img').count()).toBe(0);

  const save = (what: string, as: string) => app.download(() => app.menu(what, `Save as ${as}`));
  const table = 'Export table: Offered and chosen';
  expect(String((await save(table, 'CSV')).bytes)).toContain("\n'=1+1,40,");
  const [{ data }] = await readWorkbook((await save(table, 'Excel workbook')).bytes);
  expect(data.slice(1).map(([name]) => name)).toEqual(modes);

  const picture = 'Export chart: Share chosen when offered';
  const svg = await save(picture, 'SVG');
  expect(svg.name).toBe('Share chosen when offered.svg');
  expect(String(svg.bytes)).toContain('&lt;img');
  expect(String(svg.bytes)).not.toContain('<img');
  expect((await save(picture, 'PNG')).bytes.toString('latin1', 1, 4)).toBe('PNG');
});

test('a long table keeps few rows in the page, and sorts and scrolls through all', async ({
  app,
}) => {
  const rows = range(1000).flatMap((pair) => [
    [pair, `Item ${2 * pair}`, 1],
    [pair, `Item ${2 * pair + 1}`, 0],
  ]);
  await app.dropFile({ name: 'many.csv', contents: csv([['case', 'item', 'chosen'], ...rows]) });
  await app.sees('among 2,000 options');
  const table = app.page.getByRole('group', { name: 'Offered and chosen' });
  await app.button('Option', table).click();
  await app.button('Option', table).click();
  const shown = await app.rows('Offered and chosen');
  expect(shown.length).toBeLessThan(50);
  expect(shown[0][0]).toBe('Item 1999');
  await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await table.getByRole('cell', { name: 'Item 0', exact: true }).waitFor();
});

test('segments split by a code are named after its column, until they are renamed', async ({
  app,
}) => {
  await app.openFile(tripsFile({ regions: ['0', '1'] }));
  await app.sees('40 choices among 3 options, offered in 2 different sets.');
  await app.button('Split by region').click();
  await app.sees('region = 1');
  await app.page.getByText('Name the segments').click();
  await type(app, '1', 'City core');
  await app.sees('City core', app.page.getByRole('list', { name: 'Segments' }));
  await app.sees('region = 0');
});

test.skipIf(!hasReferenceData)(
  'SFWork opens with no settings, and splits as in the paper',
  async ({ app }) => {
    await app.openFile(referencePath('sfwork.csv'));
    await app.sees('5,029 choices among 6 options, offered in 12 different sets.');
    await app.screenshot('sfwork-opened');
    await app.button('Split by corredis').click();
    await app.sees('798 choices');
    await app.page.getByText('Name the segments').click();
    await type(app, '1', 'City core');
    await app.sees('City core', app.page.getByRole('list', { name: 'Segments' }));
    await app.sees('corredis = 0');
    await app.screenshot('sfwork');
    await app.page.getByRole('region', { name: 'Sizes of the sets' }).scrollIntoViewIfNeeded();
    await app.screenshot('sfwork-profile');
  },
);
