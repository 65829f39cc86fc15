import { expect, test } from 'vitest';
import { choicewright, jsonOf, refusalOf } from '../../support/cli.ts';
import { tempFolder } from '../../support/folders.ts';

const trips = () =>
  tempFolder().write(
    'trips.csv',
    'trip,mode,chosen,area\n1,Car,0,city\n1,Bus,1,city\n2,Car,1,town\n2,Bus,0,town\n2,Bike,0,town\n3,Car,0,town\n3,Bus,0,town\n',
  );

test('people are shown the first choices, the items and what was left out', async () => {
  const { stdout } = await choicewright(['inspect', trips(), '--segment-by', 'area']);
  expect(stdout).toContain('2 choices among 3 options, from 2 distinct sets of 2 to 3.');
  expect(stdout).toContain('Line 2: offered Car and Bus; chose Bus');
  expect(stdout).toMatch(/Bus +2 +1 +50\.0% +100\.0% +0\.0%/);
  expect(stdout).toMatch(/1 case with no choice +2 +left out +line 7/);
});

test.each([
  ['list', 's,t,choice\na|b,a|b|c,a\na|c,a|b|c,c\n', 's'],
  ['slots', 'p,q,r,choice\na,b,c,a\na,c,b,c\n', 'p,q'],
])('--item names the columns of items in the %s layout', async (layout, text, item) => {
  const path = tempFolder().write('menus.csv', text);
  expect(await jsonOf(['inspect', path, '--layout', layout, '--item', item])).toMatchObject({
    choiceSets: 2,
    setSizes: [{ size: 2, observations: 2 }],
  });
});

test('the JSON has the counts, the roles and the warnings', async () => {
  expect(await jsonOf(['inspect', trips(), '--segment-by', 'area'])).toMatchObject({
    layout: 'long',
    observations: 2,
    items: ['Car', 'Bus', 'Bike'],
    choiceSets: 2,
    segments: [
      { name: 'city', observations: 1 },
      { name: 'town', observations: 1 },
    ],
    options: { case: ['trip'], item: ['mode'], chosen: 'chosen' },
    warnings: [{ code: 'no-choice' }, { code: 'never-chosen' }],
  });
});

test('a doubt names the flag, and the flag that is offered settles it', async () => {
  const path = tempFolder().write(
    'codes.tsv',
    `TRAIN_AV\tCAR_AV\tSM_AV\tCHOICE\n${'1\t0\t1\t1\n1\t0\t1\t2\n1\t1\t1\t3\n'.repeat(5)}`,
  );
  const [, ...flags] = /\n {2}(--available) (\S+)/.exec(await refusalOf(['inspect', path])) ?? [];
  expect((await jsonOf(['inspect', path, ...flags])).items).toEqual(['TRAIN', 'SM', 'CAR']);
});
