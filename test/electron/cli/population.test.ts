import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { projectPath } from '#electron/backend/paths.ts';
import {
  bootstrap,
  optimize,
  predict as predictFile,
  writeModel,
} from '#electron/library/index.ts';
import { choicewright, jsonOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { fitHeadphones, fitTrips, MODES, trips, tripsCsv } from '#test/support/people.ts';

test('writing a model says that it holds cases, and offers one without', async () => {
  const { path, write } = tempFolder();
  const data = write('trips.csv', tripsCsv(trips(100)));
  const fit = ['fit', data, '--model', 'mnl', '--attributes', 'time', '--out', path('m.json')];
  const { stdout, stderr } = await choicewright([...fit, '--json']);
  expect(stderr).toMatch(/holds \d+ cases of your data.*--without-cases/);
  expect(stdout).not.toContain('"faced"');

  const plain = await choicewright(['convert', path('m.json'), '--without-cases']);
  expect([plain.stderr, JSON.parse(plain.stdout).cases]).toEqual(['', undefined]);

  const model = JSON.parse(readFileSync(path('m.json'), 'utf8'));
  const heard: string[] = [];
  const onWarning = ({ code }) => heard.push(code);
  await writeModel(path('with.json'), model, { onWarning });
  await writeModel(path('without.json'), model, { onWarning, withoutCases: true });
  expect(heard).toEqual(['holds-cases']);
  expect(readFileSync(path('without.json'), 'utf8')).toBe(plain.stdout);
});

test('--at sets, multiplies and adds, for one option or for all', async () => {
  const model = await fitTrips(trips(100));
  const at = ['Bus:time*=1.1', 'time+=2', 'Car:time=9', 'Bike:comfort=low'];
  const expected = applyScenario(model, {
    absent: 'typical',
    edits: [
      { attribute: 'time', item: 'Bus', operation: '*=', value: 1.1 },
      { attribute: 'time', operation: '+=', value: 2 },
      { attribute: 'time', item: 'Car', value: 9 },
      { attribute: 'comfort', item: 'Bike', value: 'low' },
    ],
  });
  const found = await predictFile(model, { set: MODES, at, absent: 'typical' });
  expect(found).toMatchObject({ absent: 'typical', segments: predict(expected, MODES).segments });
  await expect(predictFile(model, { set: MODES, at: ['Bus:time*=x'] })).rejects.toThrow('NUMBER');
});

test('a run on combinations records its products, and its model repeats it', async () => {
  const { path, write } = tempFolder();
  const model = write('m.json', formatModelFile(await fitHeadphones()));
  const rivals = write(
    'rivals.csv',
    'name,brand,style,noise,battery,price\nRival,Brio,In-ear,Basic,20,120',
  );
  const result = await jsonOf([
    ...['optimize', model, '--objective', 'revenue', '--base', 'None,Rival', '--max-add', '2'],
    ...['--products', rivals, '--combine', 'brand=Duet', '--combine', 'battery=20'],
    ...[
      '--combine',
      'price=120,200',
      '--forbid',
      'style=In-ear,noise=Adaptive',
      '--unit-cost',
      '30',
    ],
    ...['--level-cost', 'noise=Adaptive:25', '--workspace', path('w.choicewright')],
  ]);
  expect(result).toMatchObject({ status: 'optimal', population: 'cases', baseline: 0 });
  expect(result.added).toHaveLength(2);

  const { Workspace } = await import('#electron/backend/workspace/workspace.ts');
  const workspace = new Workspace(path('w.choicewright'));
  const stored = workspace.models.get(workspace.runs.get(result.id).revisionId).model;
  workspace.close();
  const again = await optimize(stored, {
    objective: 'revenue',
    base: ['None', 'Rival'],
    maxAdd: 2,
  });
  expect(again).toMatchObject({ added: result.added, value: result.value });
});

test("a bootstrap's refits are predicted for the same cases, edits and products", async () => {
  const { gain, result } = await bootstrap(projectPath('resources/samples/commuters.csv'), {
    model: 'mnl',
    attributes: ['cost', 'minutes'],
    products: [{ name: 'Shuttle', like: 'Bus', cost: 1, minutes: 20 }],
    at: ['Car:cost*=3'],
    objective: 'share',
    target: 'Shuttle',
    base: ['Car', 'Walk'],
    replicates: 20,
  });
  expect(result.added).toEqual(['Shuttle']);
  expect(gain.low).toBeLessThan(Number(result.value));
  expect(gain.high).toBeGreaterThan(Number(result.value));
});

test('predict gives intervals, revenue and a sensitivity', async () => {
  const model = await fitTrips(trips(200));
  const file = tempFolder().write('m.json', formatModelFile(model));
  const flags = ['--set', 'Bike,Bus', '--price-list', 'Bus=2', '--vary', 'Bus:time*=0.5..1.5'];
  const { stdout } = await choicewright(['predict', file, ...flags]);
  expect(stdout).toMatch(/95% interval.*\n(.*\n)?Bike +[\d.]+% to [\d.]+%/);
  expect(stdout).toMatch(/\*=1\.5 \(mean [\d.]+\)/);

  const set = ['Bike', 'Bus'];
  const vary = 'Bus:time+=0,10';
  const { market, sensitivity } = await predictFile(model, { set, prices: { Bus: 2 }, vary });
  const [low, high] = market.intervals.Bus;
  expect([low < market.probabilities.Bus, market.probabilities.Bus < high]).toEqual([true, true]);
  expect(market.revenue).toEqual({
    value: 2 * market.probabilities.Bus,
    interval: [2 * low, 2 * high],
  });
  const slower = await predictFile(model, { set, at: ['Bus:time+=10'], noIntervals: true });
  expect(sensitivity.points[1].market.probabilities).toEqual(slower.market.probabilities);
  expect(slower.market.intervals).toBeUndefined();
  await expect(predictFile(model, { set, vary: 'Bus:time=1..x' })).rejects.toThrow('FROM..TO');
});

test("the paper's solvers stand at the means, and say so, unless the cases are asked for", async () => {
  const model = await fitTrips(trips(100));
  const question = { base: MODES.slice(0, 2), objective: 'agreement' };
  const atMeans = await optimize(model, { ...question, population: 'means' });
  const approximate = await optimize(model, { ...question, solver: 'approx' });
  expect(approximate).toMatchObject({ population: 'means', baseline: atMeans.baseline });
  expect(approximate.warnings.map(({ code }) => code)).toContain('at-means');
  await expect(
    optimize(model, { ...question, solver: 'approx', population: 'cases' }),
  ).rejects.toMatchObject({
    code: 'solver-refused',
  });
});
