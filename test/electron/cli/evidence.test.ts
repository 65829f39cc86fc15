import { expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { choicewright, jsonOf, refusalOf } from '#test/support/cli.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';

const goal = ['--base', 'Car,Bus', '--objective', 'agreement'];

async function simulatedTown() {
  const folder = tempFolder();
  const file = folder.path('town.csv');
  const model = folder.write('town.json', formatModelFile(townModel));
  const written = await jsonOf(['simulate', model, '--choices', '2000', '--out', file]);
  return { folder, written, data: [file, '--segment-by', 'segment'] };
}

test('simulated data reads back, and the comparison finds its model', async () => {
  const { written, data } = await simulatedTown();
  expect(written.segments).toEqual([
    { name: 'city', observations: 1000 },
    { name: 'suburb', observations: 1000 },
  ]);
  const { stdout } = await choicewright(['compare', ...data, '--cdm-ranks', 'full']);
  expect(stdout).toMatch(/^Use the MNL /);
  expect(stdout).toContain('Do these segments differ?\nYes:');
});

test('an answer carries its evidence from the model file alone, and plans its test', async () => {
  const { folder, data } = await simulatedTown();
  const [model, bare, design] = ['fitted.json', 'bare.json', 'design.csv'].map((name) =>
    folder.path(name),
  );
  await jsonOf(['fit', ...data, '--model', 'mnl', '--out', model]);
  const plan = ['--robust', '--power', '0.9', '--design', design];
  const answer = await jsonOf(['optimize', model, ...goal, ...plan]);
  expect(answer).toMatchObject({
    status: 'optimal',
    verdict: 'from-leaving',
    trial: { power: 0.9 },
  });
  expect(answer.expected.gain).toBeCloseTo(0.75, 1);
  expect(
    (await jsonOf(['simulate', model, '--sets', design, '--out', folder.path('next.csv')])).rows,
  ).toBe(4000);

  await jsonOf(['fit', ...data, '--model', 'mnl', '--no-evidence', '--out', bare]);
  expect(await jsonOf(['optimize', bare, ...goal])).toMatchObject({
    expected: null,
    noEvidence: expect.stringMatching(/skipped/),
  });
});

test('a bootstrap of a file is that of the same run in a workspace', async () => {
  const { folder, data } = await simulatedTown();
  const [model, workspace] = [
    folder.path('fitted.json'),
    ['--workspace', folder.path('w.choicewright')],
  ];
  const direct = await jsonOf([
    'bootstrap',
    ...data,
    '--model',
    'mnl',
    ...goal,
    '--replicates',
    '40',
  ]);
  expect(direct.added).toEqual(['Bike', 'Tram, fast']);
  expect(direct.gain.estimate).toBeCloseTo(0.75, 1);

  await jsonOf(['fit', ...data, '--model', 'mnl', '--out', model, ...workspace]);
  const { id } = await jsonOf(['optimize', model, ...goal, ...workspace]);
  const stored = await jsonOf([
    'bootstrap',
    ...workspace,
    '--run',
    String(id),
    '--replicates',
    '40',
  ]);
  expect(stored.gains).toEqual(direct.gains);
});

test.skipIf(!hasReferenceData).each([
  [[], 16, 2 * (4132.916 - 4045.877)],
  [['--segment-by', 'corredis'], 31, 2 * (892.066 + 3090.175 - 871.326 - 2987.881)],
])('SFWork %j has context effects on %d degrees of freedom', async (flags, degrees, statistic) => {
  const { tests } = await jsonOf([
    'compare',
    referencePath('sfwork.csv'),
    '--models',
    'mnl',
    ...flags,
  ]);
  expect(tests[0]).toMatchObject({ degreesOfFreedom: degrees, designEffect: 1, bartlettFactor: 1 });
  expect(tests[0].statistic).toBeCloseTo(statistic, 1);
});

test.each([
  [['simulate', 'model.json', '--json'], '--json needs --out'],
  [['compare', 'data.csv', '--models', 'probit'], 'Give one of mnl, cdm, nl, eba'],
  [['compare', 'data.csv', '--folds', '1'], 'at folds'],
  [['bootstrap'], 'Name a file of choices'],
  [['bootstrap', 'data.csv', ...goal], 'needs --model'],
  [['bootstrap', '--run', '1', '--max-add', '2'], 'cannot be used with'],
])('%j is refused', async (args, message) => {
  expect(await refusalOf(args)).toContain(message);
});
