import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#shared/support/errors.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import {
  MAX_STRUCTURE_CHARACTERS,
  parseAspectsFile,
  parseTreeFile,
} from '#shared/models/structure-files.ts';
import { seededRandom } from '#shared/support/random.ts';
import { nest, settingsFor } from '#test/support/fitting.ts';
import { randomModel } from '#test/support/random-models.ts';

const tree = [{ item: 'Car' }, nest('Transit', 'Bus', 'Train')];
const treeText = JSON.stringify(tree);
const aspectsText = '{"__proto__": ["cheap"], "aspects": []}';

test('reads one tree, trees by segment, and aspects, whatever the names', () => {
  expect(parseTreeFile(`\uFEFF${treeText}`, 'f')).toEqual(tree);
  expect(
    Object.entries(parseTreeFile(`{"__proto__": ${treeText}, "item": ${treeText}}`, 'f')),
  ).toEqual([
    ['__proto__', tree],
    ['item', tree],
  ]);
  for (const text of [aspectsText, `{"aspects": ${aspectsText}}`]) {
    expect(Object.entries(parseAspectsFile(text, 'f'))).toEqual([
      ['__proto__', ['cheap']],
      ['aspects', []],
    ]);
  }
});

test('a model file lends its trees or its aspects', () => {
  const [nested, eba] = (['nl', 'eba'] as const).map((kind) =>
    randomModel(kind, seededRandom(1), { items: 5, segments: 2 }),
  );
  expect(parseTreeFile(formatModelFile(nested), 'f')).toEqual(settingsFor(nested).tree);
  expect(parseAspectsFile(formatModelFile(eba), 'f')).toEqual(settingsFor(eba).aspects);
});

const deep = `${'[{"nest": "n", "children": '.repeat(5000)}[]${'}]'.repeat(5000)}`;

test.each([
  ['is empty', parseTreeFile, ' \n'],
  ['is not valid JSON', parseTreeFile, '[{"item": Car}]'],
  ['does not hold a tree', parseTreeFile, '[]'],
  ['does not hold a tree', parseTreeFile, '{"nest": "root", "children": []}'],
  ['at [0].children[0].item', parseTreeFile, '[{"nest": "n", "children": [{"item": 3}]}]'],
  ['at city[0]', parseTreeFile, '{"city": ["Car"]}'],
  ['limit of 100 levels', parseTreeFile, deep],
  ['limit is 10,000,000 characters', parseTreeFile, ' '.repeat(MAX_STRUCTURE_CHARACTERS + 1)],
  ['does not hold aspects', parseAspectsFile, '["cheap"]'],
  ['at Bus: expected array', parseAspectsFile, '{"Bus": "cheap"}'],
  ['at Bus[1]: a name cannot be empty', parseAspectsFile, '{"Bus": ["cheap", ""]}'],
])('refuses a file, saying "%s"', (message, parse, text) => {
  expect(() => parse(text, 'mine.json')).toThrow(/^mine\.json/);
  expect(() => parse(text, 'mine.json')).toThrow(message);
});

test.each([
  [parseTreeFile, treeText],
  [parseAspectsFile, aspectsText],
])('any text is refused clearly, or read to something that reads again', (parse, sound) => {
  const damaged = fc
    .tuple(fc.nat(sound.length), fc.nat(12), fc.oneof(fc.string(), fc.json({ maxDepth: 2 })))
    .map(([at, cut, insert]) => sound.slice(0, at) + insert + sound.slice(at + cut));
  const holds = (text: string) => {
    let read;
    try {
      read = JSON.stringify(parse(text, 'f'));
    } catch (error) {
      return error instanceof InputError;
    }
    return JSON.stringify(parse(read, 'f')) === read;
  };
  fc.assert(fc.property(fc.oneof(damaged, fc.json()), holds), { seed: 1, numRuns: 1000 });
});
