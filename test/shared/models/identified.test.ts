import { expect, test } from 'vitest';
import { manualResult } from '#shared/advice/assessment.ts';
import { promotionEffects } from '#shared/advice/target-effects.ts';
import type { CdmModel } from '#shared/families/cdm/model.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { restsOnUnidentified } from '#shared/models/identified.ts';
import { pullChart } from '#shared/presentation/charts/pulls.ts';
import { chartColors } from '#shared/presentation/charts/theme.ts';
import { describePulls, readPulls } from '#shared/presentation/fit/pulls.ts';
import { countedData } from '#test/support/fitting.ts';
import { problemOf } from '#test/support/random-problems.ts';

// A, B and C are in every set, so only the pulls of D are seen: it quarters B's odds against A.
const data = countedData({ ABC: [100, 200, 100], ABCD: [200, 100, 200, 100] });
const model = (await fitModel(data, { kind: 'cdm', rank: 'full', reference: 'A' })) as CdmModel;

test('a pull that the sets cannot show is neither the headline nor coloured', () => {
  const pulls = readPulls(model, 0);
  expect(pulls.unsettled).toEqual([0, 1, 2]);
  expect(pulls.values[3][1]).toBeCloseTo(Math.log(1 / 4), 1);
  expect(describePulls(pulls)).toContain('offering D lowers the log-odds of B against A');
  const { series } = pullChart(pulls, [0, 1, 2, 3], chartColors.light);
  const [coloured] = series as { data: { value: number[] }[] }[];
  expect(coloured.data.map(({ value }) => value.slice(0, 2))).toEqual([
    [1, 3],
    [2, 3],
  ]);
});

test('the sets that were seen tell the same where the pulls are too many to list', () => {
  const unlisted = structuredClone(model);
  for (const own of unlisted.fit?.segments ?? [])
    own.estimates = own.estimates.filter(({ role }) => role !== 'pull');
  expect(readPulls(unlisted, 0)).toEqual(readPulls(model, 0));
});

test('what helps or hurts, and advice, say when they rest on such a pull', () => {
  const problem = problemOf({ base: ['A', 'B'], objective: 'promotion', target: 'A' });
  const effects = promotionEffects(model, problem, []);
  expect(effects.map(({ item, segments }) => [item, segments[0].isUnidentified])).toEqual([
    ['C', true],
    ['D', undefined],
  ]);
  const isMarked = (base: string, added: string) =>
    restsOnUnidentified(manualResult(model, { ...problem, base: [...base] }, [added]));
  // Adding C, or doing without it, goes where no set went.
  expect([isMarked('AB', 'C'), isMarked('AB', 'D'), isMarked('ABC', 'D')]).toEqual([
    true,
    true,
    false,
  ]);
});
