import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { repeatCommand } from '#shared/presentation/command-line/repeat.ts';
import { startBackend } from '#test/support/backend.ts';
import { inShell, jsonOf, refusalOf } from '#test/support/cli.ts';
import { townModel } from '#test/support/examples.ts';

const items = ['"Car"', "Bus, Bob's", '</text><script>', '$HOME=1'];
const model = { ...townModel, items };
const problem = problemSchema.parse({
  base: items.slice(0, 2),
  objective: 'agreement',
  constraints: { costs: [{ item: items[3], cost: 2.5 }], budget: 2, minBaseShare: 0.1, maxAdd: 2 },
});
const settings = solverSettingsSchema.parse({ solver: 'exact', timeLimit: 60, seed: -3 });

async function withRun() {
  const started = startBackend();
  const { revisionId } = await started.call('models.add', { name: 'Town', model });
  const run = await started.call('runs.solve', { revisionId, problem, settings });
  return { ...started, run, ...(await started.call('workspace.describe', {})) };
}

test('the report of a revenue run has its prices, removals, sources and trade-off', async () => {
  const { call, folder } = startBackend();
  const { revisionId } = await call('models.add', { name: 'Town', model: townModel });
  const prices = [
    { item: 'Bike', price: 10 },
    { item: 'Tram, fast', price: 1 },
  ];
  const asked = { base: ['Car', 'Bus'], current: ['Tram, fast'], objective: 'revenue', prices };
  await call('runs.solve', { revisionId, problem: asked, wanted: ['frontier', 'tradeOff'] });
  expect((await call('runs.list', { search: 'tram' })).total).toBe(1);
  const [{ path }, out] = [await call('workspace.describe', {}), folder.path('report.html')];
  await jsonOf(['report', '--workspace', path, '--out', out]);
  const report = readFileSync(out, 'utf8');
  for (const text of [
    'rises from 0.67 to 5.00',
    'Bike: 10',
    'Won from the base',
    'Changes, at most',
    'Drop Tram, fast; add Bike',
    'Every set within the limits was tried',
  ])
    expect(report).toContain(text);
});

test('the report is one file in which names are text', async () => {
  const { folder, path } = await withRun();
  const out = folder.path('report.html');
  expect(await jsonOf(['report', '--workspace', path, '--out', out])).toEqual({ run: 1, out });
  const report = readFileSync(out, 'utf8');
  expect(report).toContain(
    'Adding &#60;/text&#62;&#60;script&#62; lowers disagreement from 100 to 50 percentage points.',
  );
  expect(report).toContain('<svg');
  expect(report).not.toMatch(/<script|<link|<img|\ssrc=|\shref=/);
  expect(await refusalOf(['report', '--workspace', path, '--out', out, '--run', '9'])).toMatch(
    /no run 9/,
  );
});

test.skipIf(process.platform === 'win32')('the command that repeats a run does', async () => {
  const { folder, run, call, path } = await withRun();
  const command = repeatCommand(run, folder.write('the model.json', formatModelFile(model)));
  const { code, stderr } = await inShell(`${command} --workspace '${path}'`);
  expect(code, stderr).toBe(0);
  const { revisionId, result } = run;
  expect(await call('runs.get', { id: 2 })).toMatchObject({
    revisionId,
    problem,
    settings,
    result: { added: result.added },
  });
});
