// The library as built, so `npm run build` must come first.
import { copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { commands } from '#electron/cli/commands/index.ts';
import { jsonOf, startProgram } from '#test/support/cli.ts';
import { townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';
import { sampleFile } from '#test/support/main-job.ts';
import { modelOf } from '#test/support/random-models.ts';

let library;
beforeAll(async () => {
  library = await import(projectPath('out/electron/library/index.js'));
});

const question = { base: ['Car', 'Bus'], objective: 'agreement' };

/** Enumerating its 2^58 sets ends only when it is stopped. */
const items = Array.from({ length: 60 }, (_, index) => `Item ${index}`);
const largeModel = modelOf('mnl', {
  items,
  segments: [1, 2].map((wave) => ({
    name: `Segment ${wave}`,
    utilities: items.map((_, index) => Math.sin(wave * index)),
  })),
});
const endless = { objective: 'agreement', solver: 'exhaustive', timeLimit: 600 };

function stoppedAtFirstProgress() {
  const controller = new AbortController();
  return { signal: controller.signal, onProgress: () => controller.abort() };
}

test('every command has its function', () => {
  const names = Object.keys(commands).map((name) =>
    name.replace(/-(.)/g, (_, next) => next.toUpperCase()),
  );
  expect(names.filter((name) => typeof library[name] !== 'function')).toEqual([]);
});

test("a script on the machine's own Node gets the commands' JSON, and exits by itself", async () => {
  const folder = tempFolder();
  mkdirSync(folder.path('node_modules'));
  symlinkSync(projectPath(), folder.path('node_modules/choicewright'), 'junction');
  copyFileSync(sampleFile, folder.path('trips.csv'));
  copyFileSync(projectPath('test/electron/library/user-script.mjs'), folder.path('script.mjs'));
  const ownNode = process.env.PATH.split(delimiter)
    .map((place) => join(place, 'node'))
    .find((path) => !path.includes('node_modules') && existsSync(path));
  const script = startProgram(ownNode ?? process.execPath, ['script.mjs'], { cwd: folder.root });
  const { code, stdout, stderr } = await script.ended;
  expect(code, stderr).toBe(0);

  const { fit, prediction, advice } = JSON.parse(stdout);
  const model = folder.path('model.json');
  const words = (text: string) => text.split(' ');
  const flags = words('--segment-by home --model mnl --attributes cost --ridge 0');
  const timeless = (result) => ({ ...result, seconds: 0, trace: [] });
  expect(timeless(fit)).toEqual(timeless(await jsonOf(['fit', sampleFile, ...flags])));
  expect(prediction).toEqual(await jsonOf(['predict', model, '--set', 'Car,Bus']));
  const goal = words('--base Car,Bus --objective agreement --max-add 2');
  expect(timeless(advice)).toEqual(timeless(await jsonOf(['optimize', model, ...goal])));
});

test('choices outlive their file, and take further settings', async () => {
  const { csv, rows } = await library.simulate(townModel, { choices: 200 });
  expect(csv.trim().split('\n')).toHaveLength(rows + 1);
  const path = tempFolder().write('simulated.csv', csv);
  const choices = await library.readChoices(path);
  rmSync(path);
  const { segments } = await library.inspect(choices, { segmentBy: ['segment'] });
  expect(segments.map(({ name }) => name).sort()).toEqual(
    townModel.segments.map(({ name }) => name).sort(),
  );
  const { candidates } = await library.compare(choices, { models: ['mnl'], ridges: [0.1] });
  expect(candidates).toHaveLength(1);
  const options = { ...question, model: 'mnl', segmentBy: ['segment'], replicates: 10 };
  expect((await library.bootstrap(choices, options)).settings.replicates).toBe(10);
  await expect(library.inspect(choices, { sheet: 'A' })).rejects.toThrow('to readChoices');
});

test('data may stand where a flag names a file', async () => {
  const costs = Object.fromEntries(townModel.items.map((item) => [item, 5]));
  const { added } = await library.optimize(townModel, { ...question, costs, budget: 4 });
  expect(added).toEqual([]);
  const bases = [['Car', 'Bus'], townModel.items.slice(1, 3)];
  const results = await Array.fromAsync(
    library.sweep(townModel, { objective: 'agreement', bases }),
  );
  expect(results.map(({ base }) => base)).toEqual(bases);
});

test.each([
  [{ maxadd: 1 }, 'unknown-setting', 'Did you mean `maxAdd`?'],
  [{ maxAdd: '2' }, 'bad-setting', "`maxAdd` takes a whole number, 0 or more, not '2'."],
  [{ base: 'Car,Bus' }, 'bad-setting', '`base` takes an array of strings'],
  [{ objective: undefined }, 'missing-setting', '`objective` is missing'],
  [{ pick: [], solver: 'exact' }, 'bad-setting', '`pick` cannot be used with `solver`'],
  [{ budget: 1 }, 'bad-setting', '`budget` needs `costs`'],
  [{ budget: 1, costs: { Bike: '1' } }, 'bad-value', 'costs'],
  [{ at: ['Bus:cost-=1'] }, 'bad-setting', 'or the same with *= or +=, not "Bus:cost-=1"'],
  [{ signal: true }, 'bad-setting', '`signal` takes an AbortSignal'],
])('%j is refused', async (options, code, message) => {
  const error = await library.optimize(townModel, { ...question, ...options }).catch((e) => e);
  expect(error).toBeInstanceOf(library.InputError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
});

test.each(['fit', 'inspect', 'readChoices', 'readModel', 'writeModel', 'predict', 'experiments'])(
  '%s refuses what is neither a path nor data',
  (name) => expect(library[name](7, {})).rejects.toBeInstanceOf(library.InputError),
);

test("the core's remedies are worded as options", async () => {
  const path = tempFolder().write('odd.csv', 'a,b\n1,2\n3,4\n5,7');
  const error = await library.readChoices(path).catch((e) => e);
  expect(error).toMatchObject({ code: 'ambiguous-file' });
  expect(error.message).toMatch(/Answer with `\w+`/);
  const remedies = [{ setting: 'where', value: 'out!=1', when: 'If so' }];
  expect(library.explain({ message: 'Odd.', remedies })).toBe(
    "Odd. If so, give { where: [ 'out!=1' ] }.",
  );
});

test('choices with no column of options are read, and only a fit with constants asks for one', async () => {
  const random = seededRandom(1);
  const pick = (values) => values[randomIndex(random, values.length)];
  const rows = range(200).flatMap((id) =>
    range(2 + (id % 3)).map((at) => [
      id,
      5 + randomIndex(random, 30),
      pick(['low', 'mid', 'high']),
      pick([2, 5, 10]),
      Number(at === id % 2),
    ]),
  );
  const path = tempFolder().write(
    'cards.csv',
    ['case,time,comfort,years,chosen', ...rows].join('\n'),
  );
  await expect(library.inspect(path)).rejects.toMatchObject({ code: 'ambiguous-file' });
  const choices = await library.readChoices(path);
  expect(choices.warnings).toContainEqual(expect.objectContaining({ code: 'unlabelled' }));
  const terms = { model: 'mnl', attributes: ['time', 'comfort', 'years'], noConstants: true };
  const [held, direct] = [await library.fit(choices, terms), await library.fit(path, terms)];
  expect(held.fit.logLikelihood).toBe(direct.fit.logLikelihood);
  await expect(library.fit(choices, { model: 'mnl' })).rejects.toMatchObject({
    code: 'ambiguous-file',
  });
});

describe('a signal', () => {
  test('leaves a search its best set', async () => {
    const options = { ...endless, base: items.slice(0, 2), ...stoppedAtFirstProgress() };
    expect(await library.optimize(largeModel, options)).toMatchObject({ stopReason: 'cancelled' });
  });

  test('rejects a fit and a simulation', async () => {
    const aborted = { name: 'AbortError' };
    const fit = library.fit(sampleFile, { model: 'cdm', ...stoppedAtFirstProgress() });
    await expect(fit).rejects.toMatchObject(aborted);
    const simulation = library.simulate(townModel, { choices: 1e7, ...stoppedAtFirstProgress() });
    await expect(simulation).rejects.toMatchObject(aborted);
  });

  test('ends a sweep', async () => {
    const options = { ...endless, pairs: true, signal: AbortSignal.timeout(200) };
    expect(await Array.fromAsync(library.sweep(largeModel, options))).toEqual([]);
  });
});
