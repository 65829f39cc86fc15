// The manual's commands run as printed, and its links lead somewhere.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { commands } from '#electron/cli/commands/index.ts';
import { choicewright, inShell, jsonOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';

const files = readdirSync(projectPath('docs'), { recursive: true }).map((name) =>
  posix.join('docs', ...name.split(sep)),
);
const pages = ['README.md', 'CONTRIBUTING.md', ...files.filter((name) => name.endsWith('.md'))];
const textOf = (page: string) => readFileSync(projectPath(page), 'utf8');

function blocksOf(page: string, language: string) {
  const blocks = textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return [...blocks].map(([, code]) => code);
}

const linksOf = (page: string) =>
  [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    page,
    target: file ? posix.join(posix.dirname(page), file) : page,
    anchor,
  }));

const [workedExampleData] = blocksOf('docs/worked-example.md', 'csv');

describe.skipIf(process.platform === 'win32')('the commands', () => {
  const [preparation] = blocksOf('docs/command-line.md', 'sh');

  test.each(pages.filter((page) => blocksOf(page, 'sh').length > 0))('of %s run', async (page) => {
    const folder = tempFolder();
    cpSync(projectPath('resources/samples'), folder.path('resources/samples'), { recursive: true });
    mkdirSync(folder.path('models'));
    cpSync(projectPath('test/fixtures/models/version-1-mnl.json'), folder.path('models/mnl.json'));

    folder.write('trips.csv', workedExampleData);

    const script = blocksOf(page, 'sh').join('');
    const prepared = /model\.json|study\./.test(script) ? preparation + script : script;
    const { code, stdout, stderr } = await inShell(prepared, { cwd: folder.root });
    expect(code, stderr).toBe(0);
    for (const output of blocksOf(page, 'output')) expect(stdout).toContain(output);
  });
});

test('every flag in the manual exists', async () => {
  const helps = await Promise.all(
    Object.keys(commands).map((name) => choicewright([name, '--help'])),
  );
  const flagsIn = (text: string) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];
  const known = new Set(helps.flatMap(({ stdout }) => flagsIn(stdout)));
  const ofOtherPrograms = ['--doctor', '--inspect'];
  const unknown = pages.flatMap((page) => flagsIn(textOf(page))).filter((flag) => !known.has(flag));
  expect(unknown.filter((flag) => !ofOtherPrograms.includes(flag))).toEqual([]);

  const flagsOf = (name) => flagsIn(helps[Object.keys(commands).indexOf(name)].stdout);
  const notForSweeps = flagsOf('optimize').filter((flag) => !flagsOf('sweep').includes(flag));
  const [listed] = /It does not take [^.]*/.exec(textOf('docs/sweeps.md'));
  expect(new Set(flagsIn(listed))).toEqual(new Set(notForSweeps));
});

test("the worked example's tables, computed by hand, are what the product gives", async () => {
  const text = textOf('docs/worked-example.md');
  const folder = tempFolder();
  const model = folder.path('town.json');
  await jsonOf([
    ...['fit', folder.write('trips.csv', workedExampleData), '--out', model],
    ...'--case survey --item mode --chosen people --chosen-as count --segment-by home'.split(' '),
    ...'--model mnl --ridge 0'.split(' '),
  ]);
  const fitted = parseModelFile(readFileSync(model, 'utf8'), model);
  const sharesIn = (added) =>
    predict(fitted, ['Car', 'Bus', ...added]).segments.map(({ probabilities }) => probabilities);
  const printed = (...cells) => cells.map((cell) => expect.closeTo(Number(cell), 3));

  const shares = [...text.matchAll(/^\| (Car|Bus) .*= ([\d.]+).*= ([\d.]+) *\| ([\d.]+)/gm)];
  expect(shares).toHaveLength(4);
  for (const [row, [, option, ...cells]] of shares.entries()) {
    const [city, suburb] = sharesIn(row < 2 ? [] : ['Tram']).map((one) => one[option]);
    expect([city, suburb, Math.abs(city - suburb)]).toEqual(printed(...cells));
  }

  const menus = [...text.matchAll(/^\| ([A-Z][^|]*?) +\| ([\d.]+) +\| ([\d.]+) +\| ([\d.]+)/gm)];
  expect(menus).toHaveLength(4);
  for (const [, names, ...cells] of menus) {
    const added = names === 'Nothing' ? [] : names.split(', ');
    const set = added.length > 0 ? ['--pick', added.join()] : ['--max-add', '0'];
    const goal = ['--base', 'Car,Bus', '--objective', 'agreement'];
    const { value } = await jsonOf(['optimize', model, ...goal, ...set]);
    expect([value, ...sharesIn(added).map(({ Car, Bus }) => Car + Bus)]).toEqual(printed(...cells));
  }
});

test("an analyst's pages say option, goal and limit", () => {
  const otherWords = pages
    .filter((page) => !page.includes('contributing'))
    .flatMap((page) =>
      [
        ...textOf(page)
          .replace(/```.*?```|`[^`]*`/gs, '')
          .matchAll(/\b(item|objective|constraint)s?\b/gi),
      ].map(([word]) => `${page}: ${word}`),
    );
  expect(otherWords).toEqual([]);
});

test('the model file that the manual shows opens', () => {
  const [example] = blocksOf('docs/model-file.md', 'json');
  expect(parseModelFile(example, 'the example').items).toEqual(['Tea', 'Coffee', 'Cocoa']);
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page: string) =>
    (textOf(page).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages
    .flatMap(linksOf)
    .filter(
      ({ target, anchor }) =>
        !existsSync(projectPath(target)) || (anchor && !anchorsOf(target).includes(anchor)),
    );
  expect(broken).toEqual([]);
});

test('every page is listed in the README or CONTRIBUTING, and every picture is shown', () => {
  const targetsOf = (from) => new Set(from.flatMap(linksOf).map(({ target }) => target));
  const listed = targetsOf(['README.md', 'CONTRIBUTING.md']).add('README.md');
  expect(pages.filter((page) => !listed.has(page))).toEqual([]);
  const shown = targetsOf(pages);
  expect(files.filter((file) => file.endsWith('.png') && !shown.has(file))).toEqual([]);
});
