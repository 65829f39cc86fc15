import { expect, test } from 'vitest';
import type { ChoiceData } from '#shared/data/choices.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { formatFit } from '#electron/cli/output/fit.ts';
import { countedData, nest } from '#test/support/fitting.ts';
import { randomModel } from '#test/support/random-models.ts';

/** With one space between the columns. */
async function printed(data: ChoiceData, settings: GivenFitSettings, options = {}) {
  const model = await fitModel(data, { ridge: 0, ...settings });
  return formatFit(model, model.fit, options).join('\n').replace(/ +/g, ' ');
}

test('prints goodness of fit, estimates, shares and warnings', async () => {
  const text = await printed(countedData({ AB: [30, 10] }, { ABC: [20, 20, 0] }), { kind: 'mnl' });
  expect(text).toContain('Multinomial logit: 80 choices among 3 options in 2 segments.');
  expect(text).toContain('s0 40 -22.493 -27.726 1 0.1887 0.1527 47.0 48.7');
  expect(text).toContain('Total 80 -50.219');
  expect(text).toContain('B -1.09861 0.36515 -1.81429 -0.38293 -3.01 0.003 0.36515 0.003 **\n');
  expect(text).toContain('A 100.0% 75.0% 75.0%');
  expect(text).toMatch(/^C \S+( -){7} not identified$/m);
  expect(text).toMatch(/^C \S+( -){7} unbounded$/m);
  expect(text).toContain('Warning (never-chosen): In the segment "s1", "C"');
});

test('says which nested logit this is', async () => {
  const tree = [{ item: 'A' }, nest('N', 'B', 'C')];
  const text = await printed(countedData({ ABC: [20, 30, 10] }), { kind: 'nl', tree });
  expect(text).toContain('C B -1.09861');
  expect(text).toMatch(/not the\sinclusive-value/);
});

test("an aspect's z is against a weight of 0", async () => {
  const aspects = { A: ['a'], B: ['b'] };
  const text = await printed(countedData({ AB: [30, 10] }), { kind: 'eba', aspects });
  expect(text).toContain('b 0.33333 0.12172 0.16295 0.68186 2.74 0.006');
});

test('shows the clearest pulls, and the rest on request', async () => {
  const truth = randomModel('cdm', seededRandom(1), { items: 6, segments: 1 });
  const data = simulate(truth, { choices: 3000 });
  const settings = { kind: 'cdm', rank: 'full' } as const;
  const pullsIn = (text: string) => text.match(/^i\d → /gm)?.length;
  const short = await printed(data, settings);
  expect(pullsIn(short)).toBe(12);
  expect(short).toContain('--all shows 12 more rows.');
  expect(pullsIn(await printed(data, settings, { all: true }))).toBe(24);
});
