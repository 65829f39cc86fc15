import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import Sqlite from 'better-sqlite3';
import { formatModelFile } from '#shared/models/model-file.ts';
import { choicewright, jsonOf } from '#test/support/cli.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';

function setUp() {
  const folder = tempFolder();
  const model = folder.write('town.json', formatModelFile(townModel));
  const path = model.replace(/town\.json$/, 'town.choicewright');
  const workspace = ['--workspace', path];
  const sweep = ['sweep', model, '--objective', 'agreement', ...workspace, '--json'];
  return { folder, model, path, workspace, sweep };
}

test('a run after a sweep is number 1, and its id still names it', async () => {
  const { folder, model, workspace, sweep } = setUp();
  await choicewright([...sweep, '--pairs']);
  const base = ['--base', townModel.items.slice(0, 2).join(), '--objective', 'agreement'];
  const saved = await choicewright(['optimize', model, ...base, ...workspace]);
  expect(saved.stdout).toContain('Saved as run 1 (id 7)');
  expect((await choicewright(['runs', ...workspace])).stdout).toMatch(/^1 +7 /m);

  const out = folder.write('report.html', '');
  const report = ['report', ...workspace, '--out', out];
  expect(await jsonOf([...report, '--run-number', '1'])).toEqual({ run: 7, out });
  expect(readFileSync(out, 'utf8')).toContain('town, run 1,');
  const byId = await choicewright([...report, '--run', '1']);
  expect(byId.stdout).toContain('Wrote sweep result 1');
  expect(byId.stderr).toContain('give --run-number');
});

test('a resumed sweep solves what is missing, and prints what an unbroken one does', async () => {
  const { folder, path, workspace, sweep } = setUp();
  const [a, b, c] = townModel.items;
  const bases = folder.write('bases.csv', `${a},${b}\n${a},${c}\n${a},${b}\n`);
  const resumed = async () => {
    const flags = ['--bases', bases, '--solvers', 'exact,greedy', '--resume'];
    const { stdout, stderr } = await choicewright([...sweep, ...flags]);
    const lines = stdout.trim().split('\n');
    return { stderr, results: lines.map((line) => ({ ...JSON.parse(line), seconds: 0 })) };
  };
  const whole = await resumed();
  expect(whole.stderr).toContain('nothing-to-resume');

  // As a crash would leave it.
  const database = new Sqlite(path);
  database.exec('DELETE FROM runs WHERE id IN (1, 4, 6)');
  database.close();
  expect(await resumed()).toEqual({ results: whole.results, stderr: '' });
  const runs: { id: number; sweepId: number }[] = await jsonOf(['runs', ...workspace]);
  expect(runs.map(({ id, sweepId }) => [id, sweepId])).toEqual(
    [2, 3, 5, 7, 8, 9].map((id) => [id, 1]),
  );
});
