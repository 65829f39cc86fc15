import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readTable } from '#electron/files/read-table.ts';
import { interpret } from '#shared/data/interpret.ts';
import type { FileOptions } from '#shared/data/options.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { dtaOf, savOf, xlsxOf, zipOf, type Rows } from '../../support/file-writers.ts';
import { cellsIn, formatFixture, sawtoothFile } from '../../support/files.ts';
import { tempFolder } from '../../support/folders.ts';
import { fuzzFiles } from '../../support/fuzz-files.ts';
import { parquetOf } from '../../support/parquet.ts';
import { choicesIn } from '../../support/tables.ts';

const open = (contents: string | Uint8Array, options?: FileOptions) =>
  readTable(tempFolder().write('data', contents), options);
const cellsOf = async (contents: string | Uint8Array, options?: FileOptions) =>
  cellsIn(await open(contents, options));

const csv = 'item,price\nTea,1\nJuice,2\n';
const cells = { item: ['Tea', 'Juice'], price: ['1', '2'] };
const rows: Rows = [
  ['item', 'price'],
  ['Tea', 1],
  ['Juice', 2],
];

describe('a zip archive', () => {
  test('gives its one table, past notes, code and hidden files', async () => {
    const files = { 'README.txt': 'Simulated', 'fit.R': '', '__MACOSX/._a.csv': '', 'étude/': '' };
    const table = await open(zipOf({ ...files, 'étude/a.csv': csv }));
    expect(cellsIn(table)).toEqual(cells);
    expect(table.source).toMatchObject({
      name: 'étude/a.csv in data',
      options: { member: 'étude/a.csv' },
    });
  });

  test('asks which of several, and each may be of any format', async () => {
    const text = (word: string) => `<c t="str"><v>${word}</v></c>`;
    const files = {
      'a.csv.gz': gzipSync(csv),
      'in/b.sav': savOf(rows),
      'c.parquet': parquetOf(rows),
      'd.xlsx': xlsxOf(rows.map((row) => `<row>${row.map(text).join('')}</row>`).join('')),
    };
    const zip = zipOf(files);
    const { question } = await open(zip).catch((error) => error);
    expect(question.choices.map(({ file }) => file.member)).toEqual(Object.keys(files));
    for (const member of [...Object.keys(files), 'b.sav'])
      expect(await cellsOf(zip, { member })).toEqual(cells);
    await expect(open(zip, { member: 'e.csv' })).rejects.toThrow('has no file "e.csv". It has');
    await expect(open(csv, { member: 'a.csv' })).rejects.toThrow('is not a zip archive');
  });
});

test.each(['bzip2.rds', 'xz.rds'])(
  'a second stream after the first in %s is read too',
  async (name) => {
    const twice = Buffer.concat([formatFixture(name), formatFixture(name)]);
    await expect(open(twice)).rejects.toThrow(
      'damaged or incomplete R data file (something follows its end',
    );
  },
);

describe('a workbook', () => {
  test('has rich and inline texts, dates, truth values, formulas and errors', async () => {
    const heads = [...'abcdefg'].map((name) => `<c t="inlineStr"><is><t>${name}</t></is></c>`);
    const workbook = xlsxOf(
      `<row>${heads.join('')}</row><row r="5"><c t="s"><v>0</v></c><c s="1"><v>45351.5</v></c><c s="2"><v>3</v></c>
       <c t="b"><v>1</v></c><c><f>1+1</f><v>2.2000000000000002</v></c><c t="e"><v>#N/A</v></c></row>`,
      {
        'xl/sharedStrings.xml':
          '<sst><si><r><t>R&amp;</t></r><r><t>D_x0021_</t></r><rPh><t>guide</t></rPh></si></sst>',
        'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0 &quot;days&quot;"/></numFmts>
          <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
      },
    );
    const table = await open(workbook);
    expect(Object.values(cellsIn(table)).flat()).toEqual([
      'R&D!',
      '2024-02-29 12:00:00',
      '3',
      'true',
      '2.2',
      '',
      '',
    ]);
    expect([...table.lines]).toEqual([5]);
  });

  test('loses no cell that lies outside the columns of its first rows', async () => {
    const row = (line: number, more = '') =>
      `<row><c r="B${line}"><v>${line}</v></c><c><v>1</v></c>${more}</row>`;
    const sheet = range(4000).map((index) =>
      row(index + 1, index === 3999 ? '<c><v>7</v></c>' : ''),
    );
    const columns = Object.values(await cellsOf(xlsxOf(sheet.join(''))));
    expect(columns.map((column) => [column.length, column.at(-1)])).toEqual([
      [4000, '4000'],
      [4000, '1'],
      [4000, '7'],
    ]);
  });
});

test('a JSON array of records reads the same on one line or many, whatever its texts hold', async () => {
  const records = range(3000).map((id) => ({ id, name: `"},{\\ é${id}`, price: { car: id / 2 } }));
  for (const indent of [0, 2]) {
    expect(await cellsOf(`\uFEFF${JSON.stringify(records, null, indent)}`)).toEqual({
      id: records.map(({ id }) => String(id)),
      name: records.map(({ name }) => name),
      'price.car': records.map(({ price }) => String(price.car)),
    });
  }
});

describe('a Sawtooth file', () => {
  test('gives a row for each concept and for None, with the levels', async () => {
    const table = await open(sawtoothFile);
    const { data, options, profile } = interpret(table);
    const set = 'Concept 1 Concept 2 None';
    expect(choicesIn(data)).toEqual(
      ['Concept 1', 'Concept 2', 'None'].map((item) => `${item} < ${set}`),
    );
    expect(profile.study?.optOuts).toEqual(['None']);
    expect(options.case).toEqual(['respondent', 'task']);
    expect(profile.attributes).toEqual(['attribute1', 'attribute2']);
    expect(cellsIn(table).attribute2.slice(0, 6)).toEqual(['2', '1', '', '2', '1', '']);
  });

  test('may list None itself, and give points in place of a choice', async () => {
    expect(await cellsOf('1 0 2 1 1\n3\n1 2 7\n2 1 0\n0 0 3\n')).toMatchObject({
      concept: ['Concept 1', 'Concept 2', 'None'],
      points: ['7', '0', '3'],
    });
  });
});

test.each([
  ['windows-1252', 'Café|Thé'],
  ['windows-1252', 'Señor|Málaga'],
  ['windows-1252', 'città|caffè'],
  ['windows-1252', 'très bien|à pied'],
  ['windows-1252', '£5|£10'],
  ['windows-1252', 'don’t know|€ 5'],
  ['windows-1252', 'Smørrebrød|Blåbær'],
  ['windows-1250', 'kolač|pogača'],
  ['windows-1250', 'Plzeň|Třebíč'],
  ['windows-1250', 'vlak|pěšky'],
  ['windows-1250', 'gyümölcslé|üdítő'],
  ['windows-1250', 'maşină|pâine'],
  ['windows-1251', 'Київ|Львів'],
  ['windows-1253', 'Λεωφορείο|Μετρό'],
  ['windows-1254', 'çay|şalgam|ıhlamur'],
  ['windows-1255', 'אוטובוס|רכבת'],
  ['windows-1256', 'قطار|حافلة'],
  ['windows-1257', 'Rīga|Liepāja'],
  ['macintosh', 'Zürich|Genève'],
  ['cp850', 'Zürich|Köln'],
  ['koi8-r', 'Автобус|Метро'],
  ['shift_jis', '電車|バス'],
  ['gbk', '地铁|公交车'],
  ['big5', '捷運|公車'],
  ['euc-kr', '버스|지하철'],
])('%s is told from %s', async (encoding, words) => {
  const names = words.split('|');
  const text = `item,price\n${names.map((name) => `${name},1\n`).join('')}`;
  expect((await cellsOf(iconv.encode(text, encoding))).item).toEqual(names);
});

test("Parquet's 32-bit floats show as they were typed", async () => {
  const { price } = await cellsOf(parquetOf([['price'], [1.1], [1234.567], [16_777_216]], 'float'));
  expect(price).toEqual(['1.1', '1234.567', '16777216']);
});

const withInt32 = (bytes: Buffer, at: number, value: number) => {
  bytes.writeInt32LE(value, at);
  return bytes;
};
const rVector = (length: number) =>
  Buffer.from(
    `580a000000020000000000000000 0000000e${length.toString(16).padStart(8, '0')}`.replace(' ', ''),
    'hex',
  );
const repeated = (bytes: Buffer, times: number) => Array(times).fill(gzipSync(bytes));

test.each([
  [
    'an SPSS file with more rows than it says',
    () => withInt32(savOf(rows), 80, 1),
    /declares 1 row and holds more/,
  ],
  [
    'an SPSS file with fewer',
    () => withInt32(savOf(rows), 80, 4e7),
    /declares 40,000,000 rows and holds 2/,
  ],
  [
    'a Stata file with more rows than it says',
    () => withInt32(dtaOf(rows, 117), 79, 1),
    /<\/data> is not at byte/,
  ],
  ['a file from Stata 7', () => dtaOf(rows, 114).fill(110, 0, 1), /older than version 8/],
  ['a cut SAS file', () => formatFixture('version-5.xpt').subarray(0, -80), /ends within a row/],
  ['a false length in R', () => rVector(4e7), /ends too soon/],
  ['an R file with no table', () => rVector(0), /holds no data frame/],
  [
    'an R bomb',
    () => Buffer.concat([gzipSync(rVector(5e7)), ...repeated(Buffer.alloc(4e6), 100)]),
    /300 times its size/,
  ],
  [
    'a gzip bomb',
    () => Buffer.concat(repeated(Buffer.from('1,2\n'.repeat(1e6)), 40)),
    /300 times its size/,
  ],
  [
    'a zip that understates a size',
    () => zipOf({ 'a.csv': csv.repeat(1000) }, 100),
    /damaged.*too many bytes/,
  ],
  [
    'a zip in a zip',
    () => zipOf({ 'a.zip': zipOf({ 'a.csv': csv }) }),
    /archive within an archive/,
  ],
  ['an empty zip', () => zipOf({}), /is empty/],
  ['a cut JSON array', () => '[{"a":1},{"a":2}', /does not end after record 2/],
  ['a JSON array with a stray value', () => '[{"a":1},3,{"a":2}]', /follows record 1/],
  ['a cut Sawtooth file', () => sawtoothFile.slice(0, -4), /within the tasks of respondent 102/],
  [
    'a choice past the last concept',
    () => sawtoothFile.replace('3 9', '4 9'),
    /Line 10 .* among 3 concepts/,
  ],
])('%s is refused', async (_, contents, message) => {
  await expect(open(contents())).rejects.toThrow(message);
});

test('a damaged file is read whole or refused', async () => {
  const { faults, refused } = await fuzzFiles((trial) => trial < 900);
  expect(faults).toEqual([]);
  expect(refused).toBeGreaterThan(400);
}, 120_000);

test('rows that need no tidying are read as those that do', async () => {
  const random = seededRandom(1);
  const pick = (texts: string[]) => texts[randomIndex(random, texts.length)];
  const words = [
    '',
    '""',
    'a',
    '"a"',
    '"a,b"',
    '"a""b"',
    '" a"',
    '"a"b',
    'a"b',
    'é',
    'é\u00a0',
    '🚲',
    '#',
    '--',
    'Total',
  ];
  const numbers = ['0', '-0.5', '0.10', '123456789012.34', '1e3', 'NA', '', '-7'];
  const table = range(18_000).map((row) => [
    pick(words),
    row < 17_000 ? row / 8 : pick(numbers),
    row < 17_000 ? row : pick([...numbers, '007', '1.', '.5', '-', '1.2.3']),
    pick(words),
  ]);
  const textWith = (ending: string) =>
    `w,x,y,z\n${table.map((row) => row.join() + ending).join('\n')}`;
  expect(JSON.stringify(await cellsOf(textWith('')))).toBe(
    JSON.stringify(await cellsOf(textWith(' '))),
  );
});
