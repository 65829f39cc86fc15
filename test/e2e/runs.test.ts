import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSheet } from 'read-excel-file/node';
import { expect } from 'vitest';
import { townModel } from '#test/support/examples.ts';
import { MARKUP, test, type App } from './support/app.ts';
import { ask, saveRun } from './support/asking.ts';

const model = { ...townModel, items: ['Car', 'Bus', '=1+1', MARKUP] };

async function askWithNoFloor(app: App) {
  await ask(app, model);
  await app.button('Remove the floor').click();
}

test('runs are named, searched, compared, reopened, rerun and deleted', async ({ app }) => {
  await askWithNoFloor(app);
  await saveRun(app, 1);
  await app.menu('Actions for this run', 'Rename…');
  await app.page.getByRole('dialog').getByRole('textbox').fill(`Both ${MARKUP}`);
  await app.button('Rename').click();
  await app.sees(`Both ${MARKUP}`);
  await app.page.getByLabel('Notes').fill('For the council');
  await app.button('Open in Optimize').click();
  await app.page.getByLabel('Add at most').fill('1');
  await app.page.getByLabel('Add at most').press('Tab');
  await saveRun(app, 2);
  await app.sees('at most 1 option');
  await app.checkAccessibility();

  await app.page.getByLabel('Compare run 1').check();
  await app.page.getByLabel('Compare run 2').check();
  const compared = await app.rows('Compared runs');
  expect(compared).toContainEqual(['Disagreement (points)', '100 → 25', '100 → 33.33']);
  expect(compared.filter(({ length }) => length === 1).flat()).toEqual([
    'Menu',
    'Shares of all choices, before and after',
    'Outcome',
    'Question',
    'Search',
  ]);
  await app.screenshot('runs-compared');
  await app.checkAccessibility();
  await app.button('Stop comparing').click();

  await app.menu('Actions for this run', 'Run again');
  await app.sees('Run 3 · 100 → 33');
  await app.menu('Actions for this run', 'Delete');
  await app.sees('2 runs.');
  await app.button('Undo').click();
  await app.sees('3 runs.');
  await app.page.getByLabel('Search runs').fill('council');
  await app.sees('1 run.');
  await app.sees('Run 1 · 100 → 25');
});

test("a run is exported, and users' names stay text", async ({ app }) => {
  await askWithNoFloor(app);
  await saveRun(app, 1);
  const exported = (item: string) => app.download(() => app.menu('Export', item));

  const { bytes } = await exported('Tables as an Excel workbook');
  const rows = await readSheet(bytes, 'Contributions');
  expect(rows.map(([name]) => name)).toEqual(['Option', '=1+1', MARKUP]);
  expect(JSON.parse(String((await exported('Model file')).bytes))).toEqual(model);
  await app.menu('Export', 'Command that repeats it…');
  await app.sees('choicewright optimize town.json --base Car,Bus --objective agreement');
  await app.button('Done').click();

  const report = await exported('Report as a web page');
  expect(report.name).toBe('Agree on Car and Bus.html');
  writeFileSync(join(app.folder, 'report.html'), report.bytes);
  await app.page.goto(`file://${join(app.folder, 'report.html')}`);
  await app.sees(`Adding =1+1 and ${MARKUP} lowers disagreement from 100 to 25 percentage points.`);
  expect(await app.page.locator('img, script').count()).toBe(0);
  await app.checkAccessibility();
});

test('a sweep compares solvers, and its heat map opens a result', async ({ app }) => {
  await askWithNoFloor(app);
  await app.button('Sweep…').click();
  await app.choose('Solvers', 'greedy');
  await app.button('Start').click();
  await app.sees('12 results, 6 proved best.');
  await app.sees(
    'Adding options does most for Car and Bus: disagreement from 100 to 25 percentage points.',
  );
  expect((await app.rows('Solvers')).map((row) => row.slice(0, 4))).toEqual([
    ['auto', '6', '6', '6'],
    ['greedy', '6', '6', '0'],
  ]);
  await app.checkAccessibility();

  const map = app.page.getByRole('img', { name: 'Gain for each base pair' });
  await map.locator('path[fill="rgb(30,63,158)"]').first().click();
  await app.sees('Agree on Car and Bus');
  await app.button('Find other sets').click();
  await app.sees('Would fewer do?');
  await app.button('Sweep').click();
  await app.sees('Solvers compared');

  await app.go('Optimize');
  await saveRun(app, 1);
  await app.sees('Run 1 · 100 → 25');
});
