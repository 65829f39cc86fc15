import { expect } from 'vitest';
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
import { nestedStudy } from '#test/support/nested-studies.ts';
import { test } from './support/app.ts';
import { enter, savedModel, showTab } from './support/models.ts';

test('a tree is suggested, fitted with its λ, and edited', async ({ app }) => {
  await app.dropFile({ name: 'nests.csv', contents: formatLongCsv(nestedStudy(['ADG', 'BE'], 1)) });
  await app.button('Fit a model').click();
  await app.sees('Converged');
  await app.page.getByText('Similar options in nests').click();
  const letGo = await app.hold('models.suggestTree');
  await app.button('Suggest a tree').click();
  await app.sees('Searching for a tree');
  await app.screenshot('models-tree-searching');
  await app.button('Cancel').click();
  letGo();
  await app.button('Suggest a tree').click();
  await app.sees('The data suggests 2 nests');
  await app.button('Fit').click();
  await app.sees(/^λ 0\.[45]\d?$/, app.page.getByRole('treeitem', { name: '2 more' }));
  await app.screenshot('models-tree-lambda');
  await app.checkAccessibility();

  await showTab(app, 'Summary');
  await app.page.getByText('The p-values test a λ of 1.').scrollIntoViewIfNeeded();
  await app.screenshot('models-lambda-table');
  const { name, tree } = (await savedModel(app)).segments[0];
  const { nest } = tree.find(({ children }) => children?.length === 2);

  await app.button('Edit parameters').click();
  await enter(app, `λ of each nest: ${nest}, ${name}`, '1.5');
  await app.sees('has a λ of 1.5, above 1.');
  await app.screenshot('models-lambda-draft');
  expect(await app.page.getByRole('treeitem', { name: nest }).textContent()).toContain('λ 1.5');
});
