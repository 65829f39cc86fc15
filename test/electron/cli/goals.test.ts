import { expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { repeatCommand } from '#shared/presentation/command-line/repeat.ts';
import { choicewright, inShell, jsonOf, refusalOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { modelOf } from '#test/support/random-models.ts';

// The odds are 1 : 1 : 2 : 1, so every share is a simple fraction.
const items = ['None', 'Rival', 'Cheap', 'Dear, large'];
const attributes = [{ name: 'price', coefficient: 0, values: [0, 5, 1, 9] }];
const segments = [{ name: 'all', utilities: [0, 0, Math.log(2), 0], attributes }];

function setUp() {
  const folder = tempFolder();
  const model = folder.write('shop.json', formatModelFile(modelOf('mnl', { items, segments })));
  const prices = folder.write('prices.csv', 'option,margin\nCheap,1\n"Dear, large",9\n');
  const earn = ['optimize', model, '--objective', 'revenue', '--base', 'None,Rival'];
  return { folder, model, prices, earn };
}

test('drops and adds, says where the gain comes from, and weighs revenue against share', async () => {
  const { earn, prices } = setUp();
  const more = ['--prices', prices, '--current', 'Cheap', '--trade-off', '--frontier'];
  const { stdout } = await choicewright([...earn, ...more]);
  expect(stdout).toContain(
    'Drop Cheap and add Dear, large: revenue per choice rises from 0.50 to 3.00.',
  );
  // The share falls from 1/2 to 1/3, at 9 a choice; the half that stayed pays 8 more.
  expect(stdout).toMatch(/Won from the base +-1\.5\nMoved between your own options +4\n/);
  expect(stdout).toMatch(/33\.33% +3 +optimal +drop Cheap; add "Dear, large"\n60\.00% +2\.2 /);
});

test('a stored pick with prices from an attribute is repeated by its command', async () => {
  const { earn, folder, model } = setUp();
  const workspace = folder.write('unused', '').replace(/unused$/, 'shop.choicewright');
  const limits = ['--one-of', 'Cheap,"Dear, large"', '--max-remove', '0', '--current', 'Cheap'];
  const pick = ['--pick', 'Cheap,"Dear, large"', '--workspace', workspace];
  await jsonOf([...earn, '--prices-from', 'price', ...limits, ...pick]);
  const [run] = await jsonOf(['runs', '--workspace', workspace]);
  const expected = { added: ['Dear, large'], removed: [], value: expect.closeTo(11 / 5) };
  expect(run).toMatchObject({ ...expected, status: 'unknown' });
  const { stdout } = await inShell(`${repeatCommand({ ...run, result: run }, model)} --json`);
  expect(JSON.parse(stdout)).toMatchObject({ ...expected, explanation: run.explanation });
});

test('a removal that makes way for another of its group is marked as required', async () => {
  const { earn, prices } = setUp();
  const group = ['--current', 'Cheap', '--one-of', 'Cheap,"Dear, large"'];
  const { contributions } = await jsonOf([...earn, '--prices', prices, ...group]);
  expect(contributions).toMatchObject([{ required: false }, { removed: true, required: true }]);
});

test('share takes several targets and no base; promotion takes a name with a comma', async () => {
  const ask = ['optimize', setUp().model, '--objective'];
  const share = await jsonOf([...ask, 'share', '--target', 'Cheap,"Dear, large"']);
  expect(share).toMatchObject({ targets: ['Cheap', 'Dear, large'], value: 1, baseline: 0 });
  expect(share.warnings).toMatchObject([{ code: 'no-outside-option' }, { code: 'at-means' }]);
  const base = ['--base', 'None,"Dear, large"'];
  const promotion = await jsonOf([...ask, 'promotion', ...base, '--target', 'Dear, large']);
  expect(promotion.target).toBe('Dear, large');
});

test("in a sweep, a base option is not today's to drop, and its attribute earns nothing", async () => {
  const goal = ['--objective', 'revenue', '--prices-from', 'price', '--current', 'Cheap'];
  const { stdout } = await choicewright(['sweep', setUp().model, '--pairs', ...goal, '--json']);
  const [first, second] = stdout.split('\n', 2).map((line) => JSON.parse(line));
  expect(first).toMatchObject({ removed: ['Cheap'], value: expect.closeTo(3) });
  expect(second).toMatchObject({ base: ['None', 'Cheap'], removed: [], baseline: 0 });
  expect(second.value).toBeCloseTo(14 / 5);
});

test('refuses a price that is no number, and names the place', async () => {
  const { earn, folder } = setUp();
  const file = folder.write('bad.csv', 'Cheap,-1\nRival,lots\n');
  expect(await refusalOf([...earn, '--prices', file])).toContain(
    'line 2: the price of "Rival" must be a number, not "lots".',
  );
  expect(await refusalOf([...earn, '--price-list', 'Cheap=x'])).toContain('not "Cheap=x"');
  expect(await refusalOf([...earn, '--prices-from', 'cost'])).toContain('The model has "price"');
});
