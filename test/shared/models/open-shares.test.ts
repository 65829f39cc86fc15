import { expect, test } from 'vitest';
import { manualResult } from '#shared/advice/assessment.ts';
import { suggestProblem } from '#shared/advice/suggestion.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { openShares } from '#shared/models/open-shares.ts';
import { predict } from '#shared/models/predict.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { cellText } from '#shared/presentation/export/table.ts';
import { formatReport } from '#shared/presentation/report/report.ts';
import { scenarioSections } from '#shared/presentation/scenarios/report.ts';
import { measuresOf, segmentSides, sideColumns } from '#shared/presentation/scenarios/tables.ts';
import { finished, Simulator } from '#shared/simulator/simulator.ts';
import { forecastsIn, studyOf } from '#shared/simulator/study.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled } from '#shared/support/random.ts';
import { countedData, nest, withAttributes } from '#test/support/fitting.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

const doubtOf = (model, menu: string) =>
  predict(model, [...menu]).warnings.find(({ code }) => code === 'unidentified-share')?.message;

/** A, B and C are in every set of s0. */
const pulled = await fitModel(
  countedData(
    { ABC: [100, 200, 100], ABCD: [200, 100, 200, 100] },
    { AB: [30, 10], ABC: [100, 20, 100], ABCD: [20, 100, 200, 100] },
  ),
  { kind: 'cdm', rank: 'full', reference: 'A' },
);

function rankOf(given: number[][]) {
  let rows = given;
  for (let rank = 0; ; rank++) {
    const pivot = rows.find((row) => row.some((value) => Math.abs(value) > 1e-9));
    if (!pivot) return rank;
    const at = pivot.findIndex((value) => Math.abs(value) > 1e-9);
    rows = rows.map((row) => row.map((value, k) => value - (row[at] / pivot[at]) * pivot[k]));
  }
}

test("a CDM's menu is marked whenever its log-odds are no combination of those that were seen", async () => {
  const size = 4;
  const menus = range(2 ** size)
    .map((bits) => range(size).filter((item) => bits & (1 << item)))
    .filter(({ length }) => length > 1);
  // An option's own utility stands where its pull on itself would.
  const utility = (item: number, set: number[]) =>
    range(size * size).map((k) => Number(k % size === item && set.includes(Math.floor(k / size))));
  const logOdds = ([first, ...rest]: number[]) =>
    rest.map((item) => {
      const [own, base] = [item, first].map((each) => utility(each, [first, ...rest]));
      return own.map((value, k) => value - base[k]);
    });
  const found = { open: 0, known: 0, markedInVain: 0 };
  for (const seed of range(12)) {
    const random = seededRandom(seed);
    const seen = [range(size), ...shuffled(random, menus.slice(0, -1)).slice(0, 1 + (seed % 6))];
    const counts = seen.map((set) => [
      set.map((item) => 'ABCD'[item]).join(''),
      set.map(() => 20 + randomIndex(random, 40)),
    ]);
    const model = await fitModel(countedData(Object.fromEntries(counts)), {
      kind: 'cdm',
      rank: 'full',
    });
    const design = seen.flatMap(logOdds);
    for (const menu of menus) {
      const isOpen = rankOf([...design, ...logOdds(menu)]) > rankOf(design);
      const isMarked = openShares(model, menu)[0] !== null;
      if (isOpen) expect(isMarked, `seed ${seed}, menu ${menu}`).toBe(true);
      found[isOpen ? 'open' : isMarked ? 'markedInVain' : 'known']++;
    }
  }
  expect(found).toEqual({ open: 75, known: 57, markedInVain: 0 });
});

test('so is one with an option that a segment never had, a λ or a coefficient that nothing shows', async () => {
  const apart = await fitModel(countedData({ ABC: [5, 6, 7] }, { AB: [5, 9] }), { kind: 'mnl' });
  expect(doubtOf(apart, 'AB')).toBeUndefined();
  expect(doubtOf(apart, 'AC')).toMatch(/^The shares in "s1" .* how to weigh "C" against/);

  const together = countedData({ ABC: [50, 60, 70] });
  const nested = await fitModel(together, {
    kind: 'nl-iv',
    tree: [{ item: 'A' }, nest('N', 'B', 'C')],
  });
  expect(doubtOf(nested, 'ABC')).toBeUndefined();
  expect(doubtOf(nested, 'AB')).toContain('The shares are not identified');

  const data = withAttributes(together, { size: (_, item) => item });
  const sized = await fitModel(data, { kind: 'mnl', attributes: ['size'] });
  const edited = applyScenario(sized, { edits: [{ item: 'C', attribute: 'size', value: 1 }] });
  expect([doubtOf(sized, 'ABC'), doubtOf(edited, 'AB')]).toEqual([undefined, undefined]);
  expect(doubtOf(edited, 'ABC')).toContain('the effect of "size"');
});

test('a scenario marks the segments, the market and the changes that rest on such a menu', () => {
  const scenarios = ['AB', 'ABC'].map((name) => ({ name, menu: [...name] }));
  const study = finished(studyOf(new Simulator(pulled), { scenarios, reference: 0 }));
  const marks = (forecast, part) =>
    sideColumns(segmentSides(forecast), part)
      .slice(1)
      .map((column) => cellText(column, measuresOf([forecast])[0]).includes('?'));
  const [open, known] = forecastsIn(study.compared);
  expect(marks(open, 'value')).toEqual([true, false]);
  expect(marks(known, 'value')).toEqual([false, false]);
  expect(marks(known, 'change')).toEqual([true, false]);
  expect(open.market.shares[0].isUnidentified).toBe(true);
  const [overview, ...each] = scenarioSections(study).map(({ source }) => source);
  expect(overview).toContain('A “?” marks a figure');
  for (const source of each) expect(source).toContain('<strong>Not identified.</strong>');
});

test("a report's headline is marked, and a suggested question needs no mark", () => {
  const reportOn = (base: string[], added: string[]) => {
    const problem = problemOf({ base, objective: 'agreement' });
    const result = manualResult(pulled, problem, added);
    const run = { problem, result, settings: settingsOf(), number: 1, createdAt: '2020-01-01' };
    return formatReport(run, { name: 'Pulled', model: pulled, history: [{}] }, null);
  };
  expect(reportOn(['A', 'B'], ['C'])).toContain('<strong>Not identified.</strong>');
  const { base } = suggestProblem(pulled);
  expect(base).toEqual(['A', 'B', 'C']);
  expect(reportOn(base, ['D'])).not.toContain('Not identified');
});
