// The manual's commands run as printed, and its links lead somewhere.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseModelFile } from '#shared/models/model-file.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { commands } from '#electron/cli/commands/index.ts';
import { choicewright, inShell } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';

const pages = [
  'README.md',
  ...readdirSync(projectPath('docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const textOf = (page: string) => readFileSync(projectPath(page), 'utf8');

function blocksOf(page: string, language: string) {
  const blocks = textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return [...blocks].map(([, code]) => code);
}

describe.skipIf(process.platform === 'win32')('the commands', () => {
  const [preparation] = blocksOf('docs/command-line.md', 'sh');

  test.each(pages.filter((page) => blocksOf(page, 'sh').length > 0))('of %s run', async (page) => {
    const folder = tempFolder();
    cpSync(projectPath('resources/samples'), folder.path('resources/samples'), { recursive: true });
    mkdirSync(folder.path('models'));
    cpSync(projectPath('test/fixtures/models/version-1-mnl.json'), folder.path('models/mnl.json'));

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
  const ofOtherPrograms = ['--inspect'];
  const unknown = pages.flatMap((page) => flagsIn(textOf(page))).filter((flag) => !known.has(flag));
  expect(unknown).toEqual(ofOtherPrograms);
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
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(projectPath(target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
