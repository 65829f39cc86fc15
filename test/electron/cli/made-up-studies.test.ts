// What the commands' tests on public data check, on studies whose answers follow from a formula.
import { expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { sum } from '#shared/support/numbers.ts';
import { choicewright, jsonOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { madeUpStudy, paperKinds } from '#test/support/plain-answers.ts';

test("Table 2 holds Greedy's summed error, as enumeration gives it", async () => {
  const folder = tempFolder();
  const lines = paperKinds.flatMap((kind) => {
    const { model, rows } = madeUpStudy(kind, 6);
    folder.write(`${kind}.json`, formatModelFile(model));
    return [...Map.groupBy(rows, ({ objective }) => objective)].map(([objective, pairs]) => {
      const error = sum(pairs.map(({ greedy, best }) => Math.abs(greedy - best)));
      return `${kind} ${objective} ${error.toFixed(2)} 0.00`;
    });
  });
  expect(lines.some((line) => !line.endsWith('0.00 0.00'))).toBe(true);
  const { stdout } = await choicewright(['experiments', folder.root, '--only', 'table2']);
  expect(stdout.replace(/ +/g, ' ').trim().split('\n').slice(2)).toEqual(lines);
});

// A beats B, B beats C and C beats A, each by `wins` in 400, and all three together tie. By symmetry
// the MNL gives equal shares with 2 parameters, while the full CDM's 5 match every set's shares.
const winsIn = { north: 300, south: 240 };
const statisticOf = (wins: number) =>
  2 * 3 * (wins * Math.log(wins / 200) + (400 - wins) * Math.log((400 - wins) / 200));

test.each([
  [[], 3, 2 * statisticOf(270)],
  [['--segment-by', 'region'], 6, statisticOf(300) + statisticOf(240)],
])('a cycle %j has context effects on %d degrees of freedom', async (flags, degrees, statistic) => {
  const rows = Object.entries(winsIn).flatMap(([region, wins]) =>
    ['AB', 'BC', 'CA'].flatMap(([winner, loser]) => [
      `${region},${winner}|${loser},${winner}\n`.repeat(wins),
      `${region},${winner}|${loser},${loser}\n`.repeat(400 - wins),
      `${region},A|B|C,${winner}\n`.repeat(100),
    ]),
  );
  const file = tempFolder().write('cycle.csv', `region,offered,chosen\n${rows.join('')}`);
  const { tests } = await jsonOf(['compare', file, '--models', 'mnl', ...flags]);
  expect(tests[0]).toMatchObject({ degreesOfFreedom: degrees, designEffect: 1, bartlettFactor: 1 });
  expect(tests[0].statistic).toBeCloseTo(statistic, 2);
});
