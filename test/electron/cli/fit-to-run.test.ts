import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startBackend } from '#test/support/backend.ts';
import { jsonOf, refusalOf } from '#test/support/cli.ts';
import { townCsv, townLogLikelihood } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';

test('a fit and a run from the command line open in the app as one piece of work', async () => {
  const folder = tempFolder();
  const [data, model] = [folder.write('town.csv', townCsv()), folder.path('town.json')];
  const workspace = folder.path('work.choicewright');
  const fitFlags = ['--segment-by', 'home', '--model', 'mnl', '--ridge', '0', '--out', model];
  const fit = await jsonOf(['fit', data, ...fitFlags, '--workspace', workspace]);
  expect(fit.logLikelihood).toBeCloseTo(townLogLikelihood, 6);
  const goal = ['--base', 'Car,Bus', '--objective', 'agreement'];
  const result = await jsonOf(['optimize', model, ...goal, '--workspace', workspace]);
  expect(result.value).toBeCloseTo(1, 5);

  const { call } = startBackend(folder, workspace);
  expect(await call('datasets.list', {})).toMatchObject([{ id: 1, observations: 80 }]);
  expect(await call('models.list', {})).toMatchObject([{ id: 1, datasetId: 1 }]);
  expect((await call('runs.list', {})).runs).toMatchObject([{ modelId: 1 }]);
});

test.each([
  ['a missing file', 'none.csv', [], /none\.csv.*no such file/],
  ['a missing column', 'town.csv', ['--segment-by', 'region'], /"region"/],
  ['an unknown reference', 'town.csv', ['--reference', 'Boat'], /"Boat"/],
])('%s is refused, and nothing is stored', async (_, name, flags, message) => {
  const folder = tempFolder();
  folder.write('town.csv', townCsv());
  const [out, workspace] = [folder.path('town.json'), folder.path('work.choicewright')];
  const outputs = ['--out', out, '--workspace', workspace];
  const refusal = await refusalOf([
    'fit',
    folder.path(name),
    '--model',
    'mnl',
    ...flags,
    ...outputs,
  ]);
  expect(refusal).toMatch(message);
  expect([out, workspace].filter(existsSync)).toEqual([]);
});
