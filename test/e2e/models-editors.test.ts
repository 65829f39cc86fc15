import { expect } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { range } from '#shared/support/numbers.ts';
import { modelOf } from '#test/support/random-models.ts';
import { MARKUP, test, type App } from './support/app.ts';
import {
  countedTrips,
  enter,
  giveName,
  savedModel,
  showTab,
  splitAndFit,
} from './support/models.ts';

const trips = countedTrips({
  city: { Car: 10, Bus: 40, Tram: 30, '=1+1': 20 },
  suburb: { Car: 60, Bus: 10, Tram: 10, '=1+1': 20 },
});

const line = (app: App, name: string) => app.page.getByRole('treeitem', { name });

/** The lines in view, with a dash for each level down. */
function outline(app: App) {
  return app.page
    .getByRole('treeitem')
    .evaluateAll((lines) =>
      lines.map(
        (one) => '-'.repeat(Number(one.ariaLevel) - 1) + one.querySelector('[title]')?.textContent,
      ),
    );
}

async function press(app: App, ...keys: string[]) {
  for (const key of keys) await app.page.keyboard.press(key);
}

test('a tree is arranged by keyboard and by drag, and fitted', async ({ app }) => {
  await splitAndFit(app, trips);
  await app.page.getByText('A group first, then an option').click();
  await app.page.getByRole('tree').focus();
  await press(app, 'ArrowDown', 'Shift+ArrowDown', 'n');
  await giveName(app, 'Transit');
  expect(await outline(app)).toEqual(['Car', 'Transit', '-Bus', '-Tram', '=1+1']);
  await press(app, 'F2');
  await giveName(app, MARKUP);
  await press(app, 'End', 'Alt+ArrowRight', 'Alt+ArrowUp');
  expect(await outline(app)).toEqual(['Car', MARKUP, '-Bus', '-=1+1', '-Tram']);
  await press(app, 'ArrowLeft', 'Delete');
  expect(await outline(app)).toEqual(['Car', 'Bus', '=1+1', 'Tram']);
  await press(app, 'Control+z', 'Control+z', 'Control+z', 'Control+Shift+z');
  expect(await outline(app)).toEqual(['Car', MARKUP, '-Bus', '-Tram', '-=1+1']);
  await line(app, '=1+1').dragTo(line(app, 'Car'), { targetPosition: { x: 40, y: 4 } });
  expect(await outline(app)).toEqual(['=1+1', 'Car', MARKUP, '-Bus', '-Tram']);

  await app.button('Fit').click();
  const drawing = app.page.getByRole('img', { name: 'The tree with its probabilities' });
  await app.sees('<img src=x on…', drawing);
  await app.sees(/^(70\.0|69\.\d)%$/, drawing);
  await app.sees('this is not the inclusive-value nested logit');
  await app.checkAccessibility();

  await app.page.getByText('A tree for each segment').click();
  await app.choose('Segment', 'suburb');
  await line(app, 'Car').dragTo(line(app, MARKUP));
  await app.menu('New model', 'Fit one to data');
  await app.sees('Your changes to the tree are not saved yet.');
  await app.button('Cancel').click();
  await app.button('Refit').click();
  await app.sees('Revision 2 has');
  const { segments } = await savedModel(app);
  expect(segments.map(({ tree }) => tree.at(-1).children.map(({ item }) => item))).toEqual([
    ['Bus', 'Tram'],
    ['Bus', 'Tram', 'Car'],
  ]);

  const faulty = [{ item: 'Car' }, { item: 'Boat' }, { nest: 'Void', children: [] }];
  const file = { name: 'tree.json', contents: JSON.stringify(faulty) };
  await app.openFile(file, () => app.menu('More', 'Import a tree…'));
  await app.sees('Unknown option', line(app, 'Boat'));
  await app.sees('Empty', line(app, 'Void'));
  expect(await app.button('Refit').isDisabled()).toBe(true);
  await app.screenshot('models-tree-problems');
  await app.checkAccessibility();
  await app.button('Add at the top level').click();
  await line(app, 'Boat').click();
  await app.button('Remove').click();
  await line(app, 'Tram').click();
  await app.menu('Move to', 'Void');
  expect(await outline(app)).toEqual(['Car', 'Void', '-Tram', 'Bus', '=1+1']);
  expect(await app.button('Refit').isEnabled()).toBe(true);
  expect(await app.page.locator('img[src=x]').count()).toBe(0);
});

test('aspects are ticked, imported and fitted, and keep their weights when renamed', async ({
  app,
}) => {
  await splitAndFit(app, trips);
  await app.page.getByText('Narrowing down by features').click();
  const importAspects = (aspects: object) =>
    app.openFile({ name: 'aspects.json', contents: JSON.stringify(aspects) }, () =>
      app.menu('File', 'Import aspects…'),
    );
  await importAspects({ Boat: ['wet'] });
  await app.sees('aspects.json does not suit these options: "Boat" is not one of the options');
  await importAspects({ Car: [], Bus: [], Tram: [], '=1+1': [] });
  await app.button('Fit').click();
  await app.sees('The model could not be fitted');
  await app.button('Undo').click();
  await app.page.getByText('The model could not be fitted').waitFor({ state: 'hidden' });

  await app.button('New aspect').click();
  await giveName(app, MARKUP);
  for (const item of ['Bus', 'Tram']) await app.page.getByLabel(`${item}: ${MARKUP}`).check();
  await app.page.getByLabel('Bus: Its own').uncheck();
  await app.sees('Never chosen beside Tram');
  await app.screenshot('models-aspect-problems');
  await app.checkAccessibility();
  await press(app, 'Control+z');
  await app.button('Fit').click();
  await app.button('Refit').waitFor();
  const fitted = await savedModel(app);
  expect(fitted.aspects.Bus).toEqual(['Bus', MARKUP]);

  await app.button('Edit parameters').click();
  await app.menu('Rename', MARKUP);
  await giveName(app, 'transit');
  await enter(app, 'Aspect weights: Car, city', '7');
  await app.button('Save as a new revision').click();
  await app.sees('Edited from revision 1');
  expect((await savedModel(app)).segments[0].aspectUtilities).toMatchObject({
    Car: 7,
    transit: fitted.segments[0].aspectUtilities[MARKUP],
  });
  expect(await app.page.locator('img[src=x]').count()).toBe(0);
});

test('with 500 items few lines are in the page, and the charts say what they leave out', async ({
  app,
}) => {
  const items = range(500).map((item) => `Item ${item}`);
  const tree = items.map((item, at) => ({ item, utility: at / 100 }));
  const model = modelOf('nl', { items, segments: [{ name: 'all', tree }] });
  await app.dropFile({ name: 'large.json', contents: formatModelFile(model) });
  await app.sees('The chart shows the 45 highest of 500.');
  await showTab(app, 'Tree');
  await app.sees('471 others');
  await app.button('Edit the tree').click();
  await app.page.getByRole('tree').focus();
  await press(app, 'End', 'Alt+ArrowUp');
  const lines = await outline(app);
  expect(lines.length).toBeLessThan(50);
  expect(lines.slice(-2)).toEqual(['Item 499', 'Item 498']);
});
