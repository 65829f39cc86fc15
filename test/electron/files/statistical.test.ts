import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { packTable, unpackTable } from '#electron/files/packed-table.ts';
import { readTable } from '#electron/files/read-table.ts';
import { namesByValue } from '#electron/files/statistical/value-labels.ts';
import { interpret } from '#shared/data/interpret.ts';
import type { FileOptions } from '#shared/data/options.ts';
import { summariseTable } from '#shared/data/table.ts';
import { range } from '#shared/support/numbers.ts';
import { dtaOf, savOf, type Rows } from '../../support/file-writers.ts';
import { cellsIn, formatFixture } from '../../support/files.ts';
import { tempFolder } from '../../support/folders.ts';
import { hasReferenceData, referencePath } from '../../support/reference-data.ts';

const open = (contents: Uint8Array, options?: FileOptions) =>
  readTable(tempFolder().write('data', contents), options);
const fixture = (name: string, options?: FileOptions) => open(formatFixture(name), options);

// The same formulas as in test/fixtures/formats/make.R.
const column = (cellOf: (row: number, choice: number) => unknown) =>
  range(90).map((row) => String(cellOf(row, Math.floor(row / 3))));
const drinks = {
  case: column((_, choice) => choice + 1),
  item: column((row) => ['Café crème', 'Tea', 'Juice'][row % 3]),
  chosen: column((row, choice) => Number(row % 3 === choice % 3)),
  price: column((row) => ((row * 37) % 101) / 10 - 1),
  city: column((_, choice) => (choice === 0 ? '' : ['Zürich', 'Bern'][choice % 2])),
  day: column((_, choice) => new Date(Date.UTC(2024, 1, 27 + choice)).toISOString().slice(0, 10)),
  remark: column((row) => (row === 4 ? 'naïve' : '')),
};

describe('files that haven and R wrote', () => {
  test.each([
    ...['plain.sav', 'bytes.sav', 'deflated.zsav', 'version-5.xpt', 'version-8.xpt'],
    ...[8, 12, 13, 14, 15].map((version) => `version-${version}.dta`),
    ...['gzip', 'bzip2', 'xz', 'version-2', 'little-endian'].map((name) => `${name}.rds`),
  ])('%s has names for labelled values, and nothing for missing ones', async (name) => {
    const table = await fixture(name);
    expect(cellsIn(table)).toEqual(drinks);
    expect(table.source.warnings).toEqual([]);
    expect(summariseTable(unpackTable(packTable(table))).columns[3].label).toBe('Price in €');
    for (const { values } of table.columns)
      expect(new Set<unknown>(values).size).toBe(values.length);
  });

  test.each(['texts.sav', 'texts-13.dta', 'texts-14.dta', 'texts-15.dta', 'texts.xpt'])(
    '%s has long texts, names and labels, and times',
    async (name) => {
      const table = await fixture(name);
      expect(cellsIn(table)).toEqual({
        a_rather_long_name: [Array(140).fill('Größe 0123456789').join(' '), '', 'short'],
        store: ['North East', '', 'south-west'],
        at: [15, 16, 17].map((second) => `2024-03-01 12:30:${second}`),
      });
      expect(table.columns[2].label).toBe(
        'The moment at which the respondent opened the first page',
      );
    },
  );

  test('codes can be asked for, and those that are missing stay so', async () => {
    const { item, city } = cellsIn(await fixture('bytes.sav', { valueLabels: 'codes' }));
    expect([item.slice(0, 3), city.slice(0, 4)]).toEqual([
      ['1', '2', '3'],
      ['', '', '', '2'],
    ]);
  });

  test('a gzipped file reads the same', async () => {
    expect(cellsIn(await open(gzipSync(formatFixture('version-14.dta'))))).toEqual(drinks);
  });

  test('a workspace asks which of its data frames, whatever else it holds', async () => {
    const failure = await fixture('workspace.RData').catch((error) => error);
    expect(failure.question.choices.map(({ label }) => label)).toEqual([
      'factors, 90 rows',
      'compact, 100 rows',
      'indexed, 90 rows',
    ]);
    const sheet = async (name: string) =>
      cellsIn(await fixture('workspace.RData', { sheet: name }));
    expect(await sheet('factors')).toEqual(drinks);
    const { columns } = await fixture('workspace.RData', { sheet: 'factors' });
    expect(columns[1].storedCodes).toContainEqual(['Juice', 3]);
    expect((await sheet('indexed')).case).toEqual(drinks.case);
    expect(await sheet('wins')).toEqual({
      'row name': ['a', 'b', 'c'],
      a: ['0', '3', '4'],
      b: ['7', '0', '5'],
      c: ['6', '5', '0'],
    });
    const compact = Object.values(await sheet('compact'));
    expect([0, 99].map((row) => compact.map((cells) => cells[row]))).toEqual([
      ['1', '101', '1.5', 'FALSE', '["a","b"]'],
      ['100', '200', '100', 'TRUE', 'c'],
    ]);
  });

  test('a SAS library asks which data set', async () => {
    const second = formatFixture('texts.xpt').subarray(240);
    const library = Buffer.concat([formatFixture('version-8.xpt'), second]);
    await expect(open(library)).rejects.toThrow('has several tables');
    expect(cellsIn(await open(library, { sheet: 'drinks' }))).toEqual(drinks);
    expect((await open(library, { sheet: 'texts' })).lines).toHaveLength(3);
  });
});

describe.each([
  ['SPSS', savOf],
  ['Stata 10', (rows, style) => dtaOf(rows, 114, style)],
  ['Stata 13', (rows, style) => dtaOf(rows, 117, style)],
] as [string, typeof savOf][])('%s', (_, write) => {
  const rows: Rows = [
    ['item', 'price', 'city'],
    [1, 1.1, 'Łódź'],
    [2, -250, 'Gdańsk'],
  ];
  const labels = { item: ['samochód', 'pociąg'] };
  const expected = { item: labels.item, price: ['1.1', '-250'], city: ['Łódź', 'Gdańsk'] };

  test.each([true, false])('big-endian: %s', async (isBigEndian) => {
    expect(cellsIn(await open(write(rows, { isBigEndian, labels })))).toEqual(expected);
  });

  test('a code page that the file does not name is guessed, with a warning, or given', async () => {
    const file = write(rows, { encoding: 'windows-1250', labels });
    const table = await open(file);
    expect(cellsIn(table)).toEqual(expected);
    expect(table.source.warnings).toMatchObject([{ code: 'encoding-guessed' }]);
    expect(cellsIn(await open(file, { encoding: 'windows-1252' })).item[1]).toBe('poci¹g');
  });

  test('many rows and many distinct numbers', async () => {
    const many = range(70_000).map((row) => [row / 4, `n${row % 300}`]);
    const { id, name } = cellsIn(await open(write([['id', 'name'], ...many])));
    expect(many.every((row, index) => row.join() === `${id[index]},${name[index]}`)).toBe(true);
  });
});

test.each([
  ['a category', 'mode', { 1: 'Car', 2: 'Bus', 3: '' }, ['Car', 'Bus', undefined]],
  ['a category of two', 'choice', { 0: 'Car', 1: 'Bus' }, ['Car', 'Bus']],
  ['numbered names', 'mode', { 1: '1. Car', 2: '2. Bus' }, ['1. Car', '2. Bus']],
  ['one label twice', 'mode', { 1: 'Other', 2: 'Other' }, ['Other (1)', 'Other (2)']],
  ['a price that may be nothing', 'price', { 0: 'Free', 5: '', 9: '' }, null],
  ['a scale', 'comfort', { 1: 'Poor', 2: '', 3: 'Good' }, null],
  ['amounts with units', 'time', { 10: '10 minutes', 25: '25 minutes' }, null],
  ['ranks', 'rank_car', { 1: 'First choice', 2: '2nd', 3: 'Least preferred' }, null],
  ['classes', 'seat', { 1: 'First class', 2: 'Second class' }, ['First class', 'Second class']],
  ['a mark', 'y', { 0: 'Passed over', 1: 'Chosen option' }, null],
  ['availability', 'av_car', { 0: 'Has none', 1: 'Has a car' }, null],
])('value labels on %s', (_, name, labels, expected) => {
  const map = new Map(Object.entries(labels).map(([value, label]) => [Number(value), label]));
  const names = namesByValue(name, [...map.keys()], map, String);
  expect(names && [...map.keys()].map((value) => names.get(value))).toEqual(expected);
});

test('a labelled choice finds the columns that are numbered by its codes', async () => {
  const rows = range(30).map((row) => [3 - (row % 3), 100 + row, 200 + row, 300 + row]);
  const file = savOf([['choice', 'time1', 'time2', 'time3'], ...rows], {
    labels: { choice: ['Car', 'Bus', 'Bike'] },
  });
  const { data } = interpret(
    unpackTable(packTable(await open(file))),
    {},
    { attributes: ['time'] },
  );
  const firstCase = range(3).map(
    (entry) => `${data.items[data.offered[entry]]} ${data.attributes[0].values[entry]}`,
  );
  expect(firstCase.sort()).toEqual(['Bike 300', 'Bus 200', 'Car 100']);
  expect(data.items[data.chosen[0]]).toBe('Bike');
});

test.skipIf(!hasReferenceData).each(['sav', 'zsav', 'dta', 'xpt', 'rds', 'RData'])(
  'the reference table as .%s gives the choices of its CSV',
  async (extension) => {
    const choicesOf = async (name: string) =>
      interpret(
        await readTable(referencePath(`formats/${name}`)),
        { segments: [{ column: 'city' }] },
        { attributes: ['price'] },
      ).data;
    expect(await choicesOf(`drinks.${extension}`)).toEqual(await choicesOf('drinks.csv'));
  },
);
