import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { choicewright, jsonOf, refusalOf } from '#test/support/cli.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';

/** Car is chosen 3 times in 4, and income is the same for both items of a case. */
const trips = [
  'case,item,chosen,income',
  ...Array.from({ length: 40 }, (_, trip) => [
    `${trip},Car,${Number(trip % 4 > 0)},${100 + 7 * trip}`,
    `${trip},Bus,${Number(trip % 4 === 0)},${100 + 7 * trip}`,
  ]).flat(),
].join('\n');

test('a flag with no effect is named on standard error, and one with an effect is not', async () => {
  const model = tempFolder().write('town.json', formatModelFile(townModel));
  const args = ['optimize', model, '--base', 'Car,Bus', '--objective', 'agreement', '--json'];
  const idle = await choicewright([...args, '--epsilon', '0.1', '--cost', 'Bike=1']);
  expect(idle.stderr.match(/(?<=flag-ignored\): )\S+/g)).toEqual(['--cost', '--epsilon']);
  expect(JSON.parse(idle.stdout).status).toBe('optimal');
  expect((await choicewright([...args, '--epsilon', '0.1', '--solver', 'approx'])).stderr).toBe('');
});

test("another model's flags are named, and the fit goes on", async () => {
  const folder = tempFolder();
  const tree = folder.write('tree.json', '[{"item": "Car"}, {"item": "Bus"}]');
  const args = ['fit', folder.write('trips.csv', trips), '--model', 'mnl'];
  const { code, stderr } = await choicewright([...args, '--rank', '3', '--tree', tree]);
  expect(code).toBe(0);
  expect(stderr.match(/(?<=flag-ignored\): )\S+/g)).toEqual(['--rank', '--tree']);
});

test('an attribute that is constant within cases is diagnosed, in any letter case', async () => {
  const data = tempFolder().write('trips.csv', trips);
  const fit = await jsonOf([
    'fit',
    data,
    '--model',
    'mnl',
    '--ridge',
    '0',
    '--attributes',
    'INCOME',
  ]);
  expect(fit.logLikelihood).toBeCloseTo(30 * Math.log(0.75) + 10 * Math.log(0.25), 6);
  expect(fit.warnings).toMatchObject([
    { code: 'not-identified', message: expect.stringContaining('"income"') },
  ]);
});

test('--out does not overwrite the data, however its path is spelled', async () => {
  const data = tempFolder().write('trips.csv', trips);
  const out = data.replace('trips.csv', './trips.csv');
  expect(await refusalOf(['fit', data, '--model', 'mnl', '--out', out])).toContain('overwrite');
  expect(readFileSync(data, 'utf8')).toBe(trips);
});

test("a bootstrap gives each of the reading's warnings once", async () => {
  const data = tempFolder().write('trips.csv', `${trips}\n40,Car,0,1\n40,Bus,0,1`);
  const goal = ['--base', 'Car,Bus', '--objective', 'promotion', '--target', 'Car'];
  const { warnings } = await jsonOf(['bootstrap', data, '--model', 'mnl', ...goal]);
  const { warnings: read } = await jsonOf(['inspect', data]);
  expect(read).toHaveLength(1);
  expect(warnings.filter(({ code }) => code === read[0].code)).toEqual(read);
});

test('a comparison is recorded with its data', async () => {
  const folder = tempFolder();
  const [data, path] = [folder.write('trips.csv', trips), folder.path('w.choicewright')];
  const comparison = await jsonOf(['compare', data, '--models', 'mnl', '--workspace', path]);
  const workspace = Workspace.existing(path);
  const stored = workspace.datasets.get(1);
  workspace.close();
  expect(stored).toMatchObject({ name: 'trips', comparison });
});
