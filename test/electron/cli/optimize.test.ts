import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { choicewright, jsonOf, refusalOf } from '#test/support/cli.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';
import { modelOf } from '#test/support/random-models.ts';

function setUp() {
  const folder = tempFolder();
  const model = folder.write('town.json', formatModelFile(townModel));
  const agree = ['optimize', model, '--base', 'Car,Bus', '--objective', 'agreement'];
  return { folder, model, agree };
}

describe('predict', () => {
  test('reads a quoted name with a comma', async () => {
    const { segments } = await jsonOf(['predict', setUp().model, '--set', 'Car, "Tram, fast"']);
    expect(segments[0]).toEqual({
      name: 'city',
      probabilities: { Car: expect.closeTo(1 / 9), 'Tram, fast': expect.closeTo(8 / 9) },
    });
  });

  test('takes another value of an attribute', async () => {
    const attributes = [{ name: 'cost', coefficient: -Math.log(3), values: [2, 2] }];
    const segments = [{ name: 'all', utilities: [0, 0], attributes }];
    const model = modelOf('mnl', { items: ['Car', 'Bus'], segments });
    const path = tempFolder().write('model.json', formatModelFile(model));
    const prediction = await jsonOf(['predict', path, '--set', 'Car,Bus', '--at', 'Bus:cost=1']);
    expect(prediction.segments[0].probabilities.Bus).toBeCloseTo(3 / 4);
    const blank = await refusalOf(['predict', path, '--set', 'Car,Bus', '--at', 'Bus:cost= ']);
    expect(blank).toContain('--at takes OPTION:ATTRIBUTE=NUMBER');
  });

  test('keeps escape codes in a name away from the terminal', async () => {
    const segments = [{ name: '\x1b[2Jall', utilities: [0, 0] }];
    const model = modelOf('mnl', { items: ['Car', 'Bus'], segments });
    const path = tempFolder().write('model.json', formatModelFile(model));
    const { stdout } = await choicewright(['predict', path, '--set', 'Car,Bus']);
    expect(stdout).toContain('\uFFFD[2Jall');
  });
});

describe('optimize', () => {
  test('gives every promised field, with the frontier and runners-up', async () => {
    const result = await jsonOf([...setUp().agree, '--frontier', '--runners-up']);
    expect(result).toMatchObject({
      objective: 'agreement',
      target: null,
      solver: 'auto',
      base: ['Car', 'Bus'],
      added: ['Bike', 'Tram, fast'],
      value: expect.closeTo(1 / 4),
      baseline: expect.closeTo(1),
      status: 'optimal',
      bound: expect.closeTo(1 / 4),
      stopReason: 'finished',
      evaluated: expect.any(Number),
      seconds: expect.any(Number),
      warnings: expect.any(Array),
      frontier: [1, 1 / 3, 1 / 4].map((value, size) => ({ size, value: expect.closeTo(value) })),
      runnersUp: [{ added: ['Tram, fast'] }, { added: ['Bike'] }, { added: [] }],
      contributions: [1 / 3, 1 / 2].map((value) => ({ valueWithout: expect.closeTo(value) })),
    });
  });

  test('leads with a sentence for people', async () => {
    const { stdout } = await choicewright([...setUp().agree, '--max-add', '1', '--frontier']);
    expect(stdout).toMatch(/^1 +0\.333333 +optimal +"Tram, fast"$/m);
    expect(stdout).toMatch(/^Adding Tram, fast lowers disagreement from 1 to 0\.33\.\nNo other/);
  });

  test.each([
    ['plain', 'Bike,2\n"Tram, fast",5\n'],
    ['with a header and a mark', '\uFEFFitem,cost\r\nBike,2\r\n"Tram, fast",5\r\n'],
    ['with semicolons', 'sep=;\nBike;2,5\nTram, fast;5,5\n'],
  ])('keeps to a budget from a costs file, %s', async (_, text) => {
    const { agree, folder } = setUp();
    const costs = folder.write('costs.csv', text);
    const { added } = await jsonOf([...agree, '--costs', costs, '--budget', '4']);
    expect(added).toEqual(['Bike']);
  });

  test('an infeasible problem is a result', async () => {
    const result = await jsonOf([...setUp().agree, '--require', 'Bike', '--max-add', '0']);
    expect(result).toMatchObject({ status: 'infeasible', value: null, bound: null });
  });

  test('assesses a picked set without calling it optimal', async () => {
    const result = await jsonOf([...setUp().agree, '--pick', 'Bike']);
    expect(result).toMatchObject({ value: expect.closeTo(1 / 2), status: 'feasible' });
  });

  test('records runs, and their model once', async () => {
    const { agree, folder } = setUp();
    const workspace = ['--workspace', folder.path('work.choicewright')];
    await jsonOf([...agree, ...workspace]);
    await jsonOf([...agree, ...workspace, '--max-add', '0']);
    expect(await jsonOf(['runs', ...workspace])).toMatchObject([
      { modelName: 'town', revisionId: 1, added: ['Bike', 'Tram, fast'], status: 'optimal' },
      { modelName: 'town', revisionId: 1, added: [], value: expect.closeTo(1) },
    ]);
  });

  test.each([
    [['--base', 'Car,Boat'], /Unknown option "Boat"/],
    [['--objective', 'promotion', '--target', 'Bike'], /"Bike".*base/],
    [['--objective', 'promotion'], /target/],
    [['--max-add', '1.5'], /--max-add.*whole number/],
    [['--time-limit', 'soon'], /--time-limit.*above 0/],
    [['--budget', '3'], /--budget needs --costs/],
    [['--solver', 'best'], /Allowed choices are auto/],
  ])('refuses %j and stores nothing', async (flags, message) => {
    const { agree, folder } = setUp();
    const workspace = folder.path('work.choicewright');
    expect(await refusalOf([...agree, ...flags, '--workspace', workspace])).toMatch(message);
    expect(existsSync(workspace)).toBe(false);
  });

  test('names the line of a bad cost', async () => {
    const { agree, folder } = setUp();
    const costs = folder.write('costs.csv', 'Bike,2\n\nBus,cheap\n');
    expect(await refusalOf([...agree, '--costs', costs])).toMatch(/costs\.csv, line 3.*"cheap"/);
  });

  test('refuses a model file that is missing or malformed', async () => {
    const { folder } = setUp();
    const predict = (path: string) => refusalOf(['predict', path, '--set', 'Car']);
    expect(await predict(folder.path('none.json'))).toMatch(/none\.json.*no such file/);
    expect(await predict(folder.write('cut.json', '{"format":'))).toMatch(/cut\.json.*not valid/);
  });
});

describe('sweep', () => {
  const sweep = async (args: string[]) => {
    const { stdout, stderr, code } = await choicewright(['sweep', ...args, '--json']);
    expect(code, stderr).toBe(0);
    return stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  };

  test('prints every pair in order, and an excluded item still takes its turn', async () => {
    const flags = ['--pairs', '--objective', 'agreement', '--exclude', 'Bike'];
    const results = await sweep([setUp().model, ...flags]);
    expect(
      results.map(({ base }) => base.map((item: string) => item.slice(0, 2)).join('')),
    ).toEqual(['CaBu', 'CaBi', 'CaTr', 'BuBi', 'BuTr', 'BiTr']);
    expect(results.map(({ status }) => status)).toEqual(Array(6).fill('optimal'));
    expect(results[0].added).toEqual(['Tram, fast']);
  });

  test('tries each base item as the target, and records the runs', async () => {
    const { model, folder } = setUp();
    const bases = folder.write('bases.csv', 'Car,Bus\nCar,Bike,"Tram, fast"\n');
    const workspace = ['--workspace', folder.path('work.choicewright')];
    const results = await sweep([
      model,
      '--bases',
      bases,
      '--objective',
      'promotion',
      ...workspace,
    ]);
    expect(results.map(({ target, value }) => [target, value])).toEqual([
      ['Car', 1],
      ['Bus', 1],
      ['Car', 0],
      ['Bike', 0],
      ['Tram, fast', 2],
    ]);
    expect(await jsonOf(['runs', ...workspace])).toHaveLength(5);
  });

  test('names the line of an unknown item before it solves anything', async () => {
    const { model, folder } = setUp();
    const bases = folder.write('bases.csv', 'Car,Bus\nCar,Boat\n');
    const flags = ['--bases', bases, '--objective', 'agreement'];
    expect(await refusalOf(['sweep', model, ...flags])).toMatch(/"Boat" in .*bases\.csv, line 2/);
  });
});
