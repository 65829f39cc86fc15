import { describe, expect, test } from 'vitest';
import {
  addAspect,
  dominatedItems,
  forItems,
  gridOf,
  importedGrid,
  removeAspect,
  renameAspect,
  toggle,
} from '#renderer/models/aspects/grid.ts';
import { createHistory } from '#renderer/models/editing/history.ts';
import { matchNames, NEW, parseNames } from '#renderer/models/editing/names.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { asKind, withItems, withSegments } from '#renderer/models/editing/reshape.ts';
import { validateModel } from '#shared/models/model-file.ts';
import { modelKinds } from '#shared/families/index.ts';
import { predict } from '#shared/models/predict.ts';
import { seededRandom } from '#shared/support/random.ts';
import { townModel } from '#test/support/examples.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';
import { pullTable } from '#renderer/families/cdm/pulls.ts';
import { viewOf } from '#renderer/families/index.ts';
import { withTrees } from '#renderer/families/nl/editing.ts';

const mainTable = (model) => viewOf(model).mainTable(model);
const shares = (model, set: string[]) =>
  predict(model, set).segments.flatMap(({ probabilities }) =>
    set.map((item) => probabilities[item]),
  );
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 10));

test('history undoes, redoes, and forgets the future at a new edit', () => {
  const history = createHistory('a');
  history.undo();
  for (const value of ['b', 'b', 'c']) history.push(value);
  history.undo();
  history.undo();
  expect(history).toMatchObject({ present: 'a', canUndo: false, canRedo: true });
  history.redo();
  history.push('d');
  history.redo();
  expect(history).toMatchObject({ present: 'd', canRedo: false });
  history.undo();
  expect(history.present).toBe('b');
});

test.each([
  ['abc', 'cab', [2, 0, 1]],
  ['abc', 'aXc', [0, 1, 2]],
  ['abc', 'XYZW', [0, 1, 2, NEW]],
  ['abc', 'aXbc', [0, NEW, 1, 2]],
  ['abc', 'bcX', [1, 2, NEW]],
  ['aab', 'aba', [0, 2, 1]],
])('the names %s edited to %s', (old, edited, sources) => {
  expect(matchNames([...old], [...edited])).toEqual(sources);
});

test('a list of names is trimmed, and neither empty nor repeating', () => {
  expect(parseNames(' a \r\n\n__proto__\n', 'item')).toEqual(['a', '__proto__']);
  expect(() => parseNames('a\n\na', 'item')).toThrow('Line 3 repeats the item "a".');
  expect(() => parseNames(' \n', 'segment')).toThrow('at least one segment');
});

describe.each(modelKinds)('editing a model of kind %s', (kind) => {
  const model = randomModel(kind, seededRandom(3), { items: 6, segments: 2 });
  const [a, b, c, , e, f] = model.items;

  test('items that stay keep their probabilities, renamed and reordered too', () => {
    const edited = validateModel(withItems(model, [f, a, '__proto__', c, e, 'new']), 'edited');
    const renamed = validateModel(withItems(model, model.items.with(1, '__proto__')), 'renamed');
    expect(shares(edited, [a, '__proto__', c, f])).toEqual(near(shares(model, [a, b, c, f])));
    expect(shares(renamed, renamed.items)).toEqual(near(shares(model, model.items)));
  });

  test('a new segment starts as a copy of the first', () => {
    const [first, second] = model.segments.map(({ name }) => name);
    const edited = validateModel(withSegments(model, [second, first, 'third']), 'edited');
    const [one, two] = [0, 2].map((at) => shares(model, [a, b]).slice(at, at + 2));
    expect(shares(edited, [a, b])).toEqual([...two, ...one, ...one]);
  });

  test('a typed number changes its own cell alone, and nonsense is refused', () => {
    const table = mainTable(model);
    const edited = mainTable(validateModel(table.set(1, 1, ' 2.5e0 '), 'edited'));
    const cells = (of) => [0, 1].map((segment) => of.rows.map((_, row) => of.get(row, segment)));
    expect(cells(edited)).toEqual([cells(table)[0], cells(table)[1].with(1, 2.5)]);
    for (const text of ['', '1,5', '0x10', 'Infinity', '=1+1']) {
      expect(() => table.set(0, 0, text)).toThrow('is not a number');
    }
    expect(() => table.set(0, 0, '1e999')).toThrow('out of range');
  });

  test('a multinomial logit keeps its probabilities as this kind', () => {
    const { items } = townModel;
    expect(shares(asKind(townModel, kind), items)).toEqual(near(shares(townModel, items)));
  });
});

test('"never" is a utility of minus infinity, and a weight cannot be negative', () => {
  expect(shares(mainTable(townModel).set(0, 0, 'Never'), ['Car', 'Bus'])[0]).toBe(0);
  expect(() => mainTable(asKind(townModel, 'eba')).set(0, 0, '-1')).toThrow('cannot be negative');
});

test('a pull acts from the offered item on the row', () => {
  const table = pullTable(asKind(townModel, 'cdm'), 2);
  const edited = table.set(0, 0, String(Math.log(9)));
  expect(shares(edited, ['Car', 'Bus', 'Bike'])[0]).toBeCloseTo(9 / 16);
  expect(table.get(2, 0)).toBeUndefined();
});

test('a renamed nest keeps its utility, and a new one starts at 0', () => {
  const leaf = (item: string) => ({ item, utility: 1 });
  const tree = [{ nest: 'X', utility: 2, children: [leaf('a')] }, leaf('b')];
  const model = modelOf('nl', { items: ['a', 'b'], segments: [{ name: 's', tree }] });
  const shape = ['a', 'b'].map((item) => ({ nest: item.toUpperCase(), children: [{ item }] }));
  expect(withTrees(model, shape).segments[0].tree).toEqual([
    { nest: 'A', utility: 2, children: [leaf('a')] },
    { nest: 'B', utility: 0, children: [leaf('b')] },
  ]);
});

test('seen sets and attribute values follow their items, and a value can be halved', () => {
  const attributes = [{ name: 'cost', coefficient: -1, values: [2, 4, 6] }];
  const seenSets = [
    [0, 1],
    [0, 2],
  ];
  const segments = [{ name: 's', utilities: [0, 0, 0], attributes, seenSets }];
  const model = withItems(modelOf('mnl', { items: [...'abc'], segments }), ['c', 'a']);
  const edits = [{ attribute: 'cost', item: 'c', operation: '*=' as const, value: 0.5 }];
  expect(applyScenario(model, { edits }).segments[0]).toMatchObject({
    seenSets: [[0, 1]],
    attributes: [{ values: [3, 2] }],
    utilities: [3, 0],
  });
});

describe('the grid of aspects', () => {
  const grid = forItems(gridOf({ Bus: ['Bus', 'cheap'], Gone: [] }), ['Bus', '__proto__']);

  test('own aspects take no column, and an aspect is added, ticked, renamed and removed', () => {
    expect(grid.columns).toEqual(['cheap']);
    const ticked = toggle(addAspect(grid, 'dry'), '__proto__', 'dry');
    const { aspects, columns } = removeAspect(renameAspect(ticked, 'dry', 'warm'), 'cheap');
    expect(columns).toEqual(['warm']);
    expect(Object.entries(aspects)).toEqual([
      ['Bus', ['Bus']],
      ['__proto__', ['__proto__', 'warm']],
    ]);
  });

  test('names that are taken and files for other items are refused', () => {
    expect(() => addAspect(grid, 'cheap')).toThrow('already an aspect');
    expect(() => renameAspect(grid, 'cheap', 'Bus')).toThrow('is an option');
    expect(() => importedGrid({ Tram: [] }, ['Bus'], 'a.json')).toThrow('"Tram" is not one');
  });

  test('an item is dominated by one that has all its aspects and more', () => {
    const aspects = { a: ['x', 'y'], b: ['x'], c: ['z'], d: ['z'], e: [] };
    expect(Object.fromEntries(dominatedItems(gridOf(aspects)))).toEqual({ b: 'a', e: 'a' });
  });
});
