import { expect } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';
import { test, type App } from './support/app.ts';
import { enter, showTab } from './support/models.ts';

const formulaOf = (app: App) => app.page.getByRole('status', { name: 'Formula' });
const cardOf = (app: App, name: string) => app.page.getByRole('region', { name, exact: true });

async function picture(app: App, card: string) {
  await cardOf(app, card).evaluate((element) => element.scrollIntoView());
  await app.screenshot(`utility-${card.toLowerCase().replaceAll(' ', '-')}`);
}

test('a conjoint study gets its usual model, which is then changed without typing', async ({
  app,
}) => {
  await app.dropFile(projectPath('resources/samples/headphones.csv'));
  await app.button('Fit a model').click();
  await app.sees('What matters most is price (46%).');
  await app.sees(/^The fit is penalised/);
  await app.screenshot('utility-summary');
  await picture(app, 'Part-worths');
  await picture(app, 'Willingness to pay');
  expect((await app.rows('Willingness to pay'))[0].slice(0, 2)).toEqual(['brand=Brio', '-34.754']);
  await app.checkAccessibility();

  await showTab(app, 'Utility');
  await app.choose('Role of battery', 'One for each level');
  await app.choose('Role of style', 'Not used');
  await app.sees('20 and 40 against 10', formulaOf(app));
  await app.button('Use the usual model').waitFor();
  await app.screenshot('utility-roles');
  await app.checkAccessibility();
  await app.button('Refit').click();
  await app.sees('Revision 2 has');
  const estimates = await app.rows('Attribute estimates');
  expect(estimates.map(([term]) => term).toSpliced(1, 3)).toEqual([
    'None',
    'noise=Basic',
    'noise=Off',
    'battery=20',
    'battery=40',
    'price',
  ]);
});

test.skipIf(!hasReferenceData)(
  'Swissmetro goes from its raw file to its published fit',
  async ({ app }) => {
    const expand = (group: string) =>
      app
        .button(new RegExp(`^${group} `), app.page.getByRole('region', { name: 'Settings' }))
        .click();
    await app.dropFile(referencePath('files/swissmetro.dat'));
    await app.button(/^1 is TRAIN, 2 is SM/).click();
    await app.sees(/^10,719 choices/);
    await expand('Filters');
    await app.button('Add a filter').click();
    await app.choose('Keep rows where', 'PURPOSE');
    await app.choose('Values', '1', '3');
    await app.sees(/^6,768 choices/);
    await expand('Computed columns');
    for (const column of [
      { Name: 'time', Formula: 'TT/100' },
      { Name: 'cost', Formula: 'CO/100*(GA==0 or option=="CAR")' },
    ]) {
      await app.button('Add a computed column').click();
      for (const [label, text] of Object.entries(column)) {
        const field = app.page.getByLabel(label, { exact: true }).last();
        await field.fill(text);
        await field.press('Enter');
      }
    }
    await app.button('Fit a model').click();
    await app.sees('Converged');

    await showTab(app, 'Utility');
    await app.choose('Role of time', 'One coefficient');
    await app.choose('Role of cost', 'One coefficient');
    await app.choose('Price', 'cost');
    await app.screenshot('utility-swissmetro');
    await app.button(/^Advanced/).click();
    await enter(app, 'Penalty', '0');
    await app.button('Refit').click();
    await app.sees('Revision 2 has a log-likelihood of -5,331.3');
    expect((await app.rows('Elasticities')).map(([label]) => label)).toContain('cost of CAR');
    await picture(app, 'Elasticities');
    await app.checkAccessibility();
  },
);
