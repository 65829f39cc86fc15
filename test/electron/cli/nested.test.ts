import { expect, test } from 'vitest';
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
import { choicewright, jsonOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { nestedStudy } from '#test/support/nested-studies.ts';

test('a suggested tree is written, and fitted with one λ', async () => {
  const folder = tempFolder();
  const data = folder.write('data.csv', formatLongCsv(nestedStudy(['AB', 'CD'], 1)));
  const tree = folder.path('tree.json');
  const { stdout } = await choicewright(['suggest-tree', data, '--folds', '2', '--out', tree]);
  expect(stdout).toContain('The data suggests 2 nests');
  const flags = ['--tree', tree, '--shared-lambda'];
  const { segments } = await jsonOf(['fit', data, '--model', 'nl-iv', ...flags]);
  expect(segments[0].estimates.at(-1)).toMatchObject({
    name: 'lambda',
    value: expect.closeTo(0.5, 1),
  });
});
