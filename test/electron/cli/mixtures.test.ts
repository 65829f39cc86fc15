import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { choicewright, jsonOf, refusalOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { shoppersCsv } from '#test/support/panels.ts';

const question = ['--base', 'A,B', '--objective', 'share', '--target', 'A'];

test('classes are found, described by their people, exported and resampled', async () => {
  const folder = tempFolder();
  const [out, people] = [folder.path('model.json'), folder.path('people.csv')];
  const data = [folder.write('shoppers.csv', shoppersCsv()), '--attributes', 'price,quality'];
  const asked = [...data, '--classes', '2', '--class-names', 'Thrifty,Choosy'];
  const { stdout } = await choicewright(['fit', ...asked, '--out', out, '--memberships', people]);
  expect(stdout).toContain('in 2 latent classes');
  expect(stdout).toMatch(
    /Thrifty: \d+.*\n.*minds price more.*\nAmong its people, job is student for/,
  );
  expect(stdout).not.toContain('height');

  const { data: rows } = Papa.parse(readFileSync(people, 'utf8').trim(), { header: true });
  expect(Object.keys(rows[0])).toEqual(['person', 'class', 'Thrifty', 'Choosy']);
  const right = rows.filter((row, who) => row.class === (who % 3 ? 'Thrifty' : 'Choosy'));
  expect(rows).toHaveLength(120);
  expect(right.length).toBeGreaterThan(110);
  expect(rows[1].person).toBe("'=shopper1");
  expect(readFileSync(out, 'utf8')).not.toContain('shopper1');

  const goal = ['--base', 'A,B', '--objective', 'agreement', '--pick', 'C', '--replicates', '10'];
  const { gain, resampledBy } = await jsonOf(['bootstrap', ...asked, ...goal]);
  expect(resampledBy).toBe('person');
  expect(gain.high).toBeGreaterThan(gain.low);
  expect(await refusalOf(['fit', ...data, '--model', 'mnl', '--memberships', people])).toContain(
    '--memberships needs --classes',
  );
});

test('random coefficients need no other flag, and a proof names its draws', async () => {
  const folder = tempFolder();
  const [data, out] = [folder.write('shoppers.csv', shoppersCsv()), folder.path('model.json')];
  const asked = [data, '--random', 'quality', '--log-normal', 'price', '--draws', '50'];
  const fit = await jsonOf(['fit', ...asked, '--out', out]);
  expect(fit).toMatchObject({ kind: 'mixed', attributes: ['quality', 'price'], parameters: 6 });
  expect((await choicewright(['optimize', out, ...question])).stdout).toContain(
    "That holds for the model's 50 draws",
  );
  const { candidates } = await jsonOf(['compare', ...asked, '--ridges', '0.1', '--folds', '2']);
  expect(candidates.map(({ label }) => label)).toEqual(['Mixed logit', 'MNL']);
});
