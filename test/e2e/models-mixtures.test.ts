import { expect } from 'vitest';
import { shoppersCsv } from '#test/support/panels.ts';
import { MARKUP, test } from './support/app.ts';
import { enter, showTab } from './support/models.ts';

test('classes are found, renamed and exported, and tastes then vary by person', async ({ app }) => {
  await app.dropFile({ name: 'shoppers.csv', contents: shoppersCsv() });
  await app.button('Fit a model').click();
  await app.sees('Converged');
  await app.choose('Latent classes', '2');
  await app.button('Refit').click();
  await app.sees(/job is student for/);
  await app.screenshot('models-classes');
  await enter(app, 'Name of class 2', MARKUP);
  await app.button('Save the names').click();
  await app.sees('Classes renamed');
  await app.sees('Converged');
  const { bytes } = await app.download(() => app.button('Save who is in which…').click());
  expect(String(bytes)).toContain(`person,class,Class 1,${MARKUP}`);
  await app.checkAccessibility();

  await app.page.getByText('Tastes that vary by person').click();
  await app.choose('Keep their sign', 'price');
  await app.choose('Draws', '200');
  await app.button(/^Fit$/).click();
  await showTab(app, 'Tastes');
  await app.sees('Simulated with 200 draws a person.');
  expect((await app.rows('Random coefficients')).map((row) => row.slice(0, 2))).toEqual([
    ['price', 'log-normal'],
    ['quality', 'normal'],
  ]);
  await app.screenshot('models-tastes');
  await app.checkAccessibility();
});
