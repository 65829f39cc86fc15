import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { choicewright, jsonOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';

const sample = (name: string) => projectPath('resources/samples', name);

test.skipIf(!hasReferenceData)("Swissmetro reaches Biogeme's fit by flags alone", async () => {
  const fit = await jsonOf([
    ...['fit', referencePath('files/swissmetro.dat'), '--model', 'mnl', '--ridge', '0'],
    ...['--available', '1=TRAIN_AV,2=SM_AV,3=CAR_AV', '--where', 'PURPOSE=1,3'],
    ...['--compute', 'time=TT/100', '--compute', 'cost=CO/100*(GA==0 or option=="CAR")'],
    ...['--attributes', 'time,cost', '--price', 'cost'],
  ]);
  expect(fit).toMatchObject({ logLikelihood: expect.closeTo(-5331.252, 3), backend: null });
  expect(fit.segments[0].willingnessToPay).toMatchObject([
    { name: 'time', value: expect.closeTo(-1.2779 / 1.0838, 3) },
  ]);
});

test('the flags that inspect proposes give a fit whose report shows its worths', async () => {
  const { path } = tempFolder();
  const { stdout } = await choicewright(['inspect', sample('headphones.csv')]);
  const flags = /^The usual fit: (.*)$/m.exec(stdout)[1].split(' ');
  await jsonOf(['fit', sample('headphones.csv'), ...flags, '--out', path('m.json')]);
  const workspace = ['--workspace', path('w.choicewright')];
  const question = ['--objective', 'share', '--target', '1', '--base', 'None'];
  await jsonOf(['optimize', path('m.json'), ...question, ...workspace]);
  await choicewright(['report', ...workspace, '--run', '1', '--out', path('r.html')]);
  const report = readFileSync(path('r.html'), 'utf8');
  for (const text of ['β × battery', 'brand=Brio', 'most is price (46%)', 'noise: Off', '-34.754'])
    expect(report).toContain(text);
});

test('a bootstrap refits coefficients by option, without constants', async () => {
  const { result, gain } = await jsonOf([
    ...['bootstrap', sample('commuters.csv'), '--model', 'mnl', '--segment-by', 'home'],
    ...['--by-item', 'minutes', '--attributes', 'cost', '--no-constants', '--replicates', '10'],
    ...['--base', 'Car,Bus,Bike', '--objective', 'agreement', '--max-add', '1'],
  ]);
  expect(result.status).toBe('optimal');
  expect(gain.low).toBeLessThan(gain.high);
});
