import { expect } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { test } from './support/app.ts';
import { enter } from './support/models.ts';

test('a conjoint study goes from its CSV to the most profitable line of three', async ({ app }) => {
  const { page } = app;
  await app.dropFile(projectPath('resources/samples/headphones.csv'));
  await app.button('Fit a model').click();
  await app.sees('Converged');
  await app.button('Optimize with this model').click();
  await app.sees("This study's options are places on a card.");
  await app.screenshot('products-needed');

  await app.button('Define products…').click();
  const dialog = page.getByRole('dialog');
  for (const brand of await dialog
    .getByRole('group', { name: 'brand' })
    .locator('.el-checkbox')
    .all())
    if ((await brand.innerText()).trim() !== 'Duet') await brand.click();
  await enter(app, 'Values of price', '120, 160, 200');
  await enter(app, 'Cost of any unit', '40');
  await enter(app, 'Cost of noise Adaptive', '25');
  await enter(app, 'Cost of battery 40', '15');
  await app.choose('Never together', 'style: In-ear', 'battery: 40');
  await app.screenshot('products-levels');
  await app.checkAccessibility();
  await app.button(/^Add \d+ products to the table$/).click();

  await app.openFile(
    {
      name: 'rivals.csv',
      contents:
        'name,brand,style,noise,battery,price,competitor\nRival,Brio,In-ear,Basic,20,120,yes',
    },
    () => app.button('Import a CSV…', dialog).click(),
  );
  await app.screenshot('products-table');
  await app.checkAccessibility();
  await app.button(/^Use \d+ products$/).click();
  await app.button('Solve and save the run').click();
  await app.button('Open run 1').waitFor();
  await app.sees('Proved best');
  await app.screenshot('products-answer');
  expect(await page.getByRole('switch', { name: /^\d$/ }).count()).toBe(0);

  // The saved model's own numbers give the best line by brute force.
  await app.menu('Export', 'Model file');
  await app.sees('The model holds');
  await app.screenshot('products-privacy');
  const { bytes } = await app.download(() => app.button('Save without them').click());
  const { items, products, cases, segments } = JSON.parse(String(bytes));
  expect(cases).toBeUndefined();
  const weightOf = (name) => Math.exp(segments[0].utilities[items.indexOf(name)]);
  const own = products.filter(({ isCompetitor }) => !isCompetitor);
  const profitOf = (line) =>
    line.reduce(
      (total, { name, values, cost }) => total + (values.price - cost) * weightOf(name),
      0,
    ) /
    line.reduce((total, { name }) => total + weightOf(name), weightOf('None') + weightOf('Rival'));
  const best = own
    .flatMap((a) => own.flatMap((b) => own.map((c) => [a, b, c])))
    .filter((line) => new Set(line.map(({ group }) => group)).size === 3)
    .reduce((a, b) => (profitOf(b) > profitOf(a) ? b : a));
  const answer = await page.getByRole('region', { name: 'Answer' }).innerText();
  for (const { name } of best) expect(answer).toContain(name);
  expect(answer).toContain(profitOf(best).toFixed(2));
});

test('the window asks what it means that someone was not offered an option', async ({ app }) => {
  await app.page.getByRole('button', { name: /Commuters/ }).click();
  await app.sees('Someone who was not offered an option cannot choose it.');
  await app.page.getByText('It just was not shown').click();
  await app.sees("Someone who was not offered an option can choose it, at the segment's mean");
  await app.screenshot('population');
  await app.go('Models');
  await app.page.getByRole('tab', { name: 'Predictions' }).click();
  await app.page.getByRole('columnheader', { name: 'Market' }).waitFor();
  await app.screenshot('population-predictions');
});
