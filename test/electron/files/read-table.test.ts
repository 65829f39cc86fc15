import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { packTable, unpackTable } from '#electron/files/packed-table.ts';
import { readTable } from '#electron/files/read-table.ts';
import { interpret } from '#shared/data/interpret.ts';
import type { FileOptions } from '#shared/data/options.ts';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { tempFolder } from '../../support/folders.ts';
import { parquetOf } from '../../support/parquet.ts';
import { choicesIn } from '../../support/tables.ts';

const head = ['case', 'item', 'chosen', 'price'];
const rows = [
  [1, 'Café', 'yes', 2.5],
  [1, 'Thé', 'no', 1.25],
  [2, 'Café', 'no', 1200.5],
  [2, 'Thé', 'yes', 2],
];
const csv = `${[head, ...rows].map((row) => row.join(',')).join('\n')}\n`;
const jsonLines = rows
  .map((row) => JSON.stringify(Object.fromEntries(head.map((name, index) => [name, row[index]]))))
  .join('\n');
const parquet = parquetOf([head, ...rows]);
const workbookOf = (sheets: Record<string, (string | number | null)[][]>) =>
  writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

const open = (contents: string | Uint8Array, options?: FileOptions) =>
  readTable(tempFolder().write('data', contents), options);

async function expectTheSame(contents: string | Uint8Array, options?: FileOptions) {
  const { data } = interpret(await open(contents, options), {}, { attributes: ['price'] });
  expect(choicesIn(data)).toEqual(['Café < Café Thé', 'Thé < Café Thé']);
  expect([...data.attributes[0].values]).toEqual([2.5, 1.25, 1200.5, 2]);
}

const semicolons = csv.replaceAll(',', ';').replaceAll('.', ',');

describe('every form of one file gives the same choices', () => {
  test.each([
    ['CSV', csv],
    ['TSV', csv.replaceAll(',', '\t')],
    [
      'aligned with spaces',
      [head, ...rows].map((row) => row.map((cell) => String(cell).padStart(8)).join('')).join('\n'),
    ],
    ['gzip', gzipSync(csv)],
    ['JSON Lines', jsonLines],
    ['JSON Lines, gzipped', gzipSync(jsonLines)],
    ['Parquet', parquet],
    ['a byte-order mark', `\uFEFF${csv}`],
    ['UTF-16LE', iconv.encode(csv, 'utf-16le', { addBOM: true })],
    ['UTF-16BE', iconv.encode(csv, 'utf-16be', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(csv, 'utf-16le')],
    ['Windows-1252', iconv.encode(csv, 'windows-1252')],
    ['decomposed accents', csv.normalize('NFD')],
    ['semicolons with decimal commas', semicolons],
    ['thousands separators', semicolons.replace('1200', '1.200')],
    ['a sep= line', `sep=;\n${semicolons}`],
    ['CR LF', csv.replaceAll('\n', '\r\n')],
    ['CR', csv.replaceAll('\n', '\r')],
    ['no last line ending', csv.trim()],
    ['a title', `Drinks, spring survey\n\n${csv}`],
    ['a title padded by a spreadsheet', `Drinks,,,\n,,,\n${csv}`],
    ['a footnote', `${csv}\nSource: simulated\n`],
    ['a row of totals', `${csv}Total,,,1206.25\n`],
    ['a row of units', csv.replace('\n', '\n,,,EUR\n')],
    ['full-width digits', csv.replace('2.5', '２．５')],
    ['empty rows', csv.replaceAll('\n', '\n\n,,,\n')],
    ['empty columns', csv.replaceAll('\n', ',,\n')],
    ['stray spaces', csv.replaceAll(',', ' , ')],
    ['everything quoted', csv.replace(/[^,\n]+/g, '"$&"')],
    ['capitals', csv.replace(/^.*|yes/g, (text) => text.toUpperCase())],
    ['a repeated header', csv.replace('2,Café', `${head.join()}\n2,Café`)],
  ])('%s', (_, contents) => expectTheSame(contents));

  test('xlsx, with a title and a margin', async () => {
    const data = [[null, 'Drinks'], [], ...[head, ...rows].map((row) => [null, ...row])];
    await expectTheSame(await workbookOf({ Notes: [['Simulated']], Data: data }));
  });

  test('a workbook with two tables asks which', async () => {
    const workbook = await workbookOf({
      Pilot: [head, ...rows.slice(0, 2)],
      Main: [head, ...rows],
    });
    await expect(open(workbook)).rejects.toThrow('Which one holds the choices?');
    await expect(open(workbook, { sheet: 'Mian' })).rejects.toThrow('It has "Pilot" and "Main"');
    await expectTheSame(workbook, { sheet: 'main' });
  });
});

test.each([
  ['windows-1251', undefined, ['Автобус', 'Метро']],
  ['windows-1250', undefined, ['Łódź', 'Gdańsk']],
  ['shift_jis', 'shift_jis', ['電車', 'バス']],
  ['utf-8', undefined, ['قطار', '🚲']],
])('names in %s', async (encoding, given, [first, second]) => {
  const text = csv.replaceAll('Café', first).replaceAll('Thé', second);
  const table = await open(iconv.encode(text, encoding), { encoding: given });
  expect(interpret(table).data.items).toEqual([first, second]);
});

test("lines are the file's own, past titles and cells of several lines", async () => {
  const table = await open('Survey\n\ncase,item,chosen\n1,"two\nlines",1\n\n1,b,0\n');
  expect([...table.lines]).toEqual([4, 7]);
});

test('odd lines deep in a long file are read as they are at its top', async () => {
  // The first two names have the same hash.
  const names = ['costarring', 'liquid', 'a rather long name', '電車', ''];
  const odd = [' tea ', '"a, ""b"""', '"two\nlines"', '"plain"'];
  const meant = ['tea', 'a, "b"', 'two\nlines', 'plain'];
  const cellOf = (row: number, others: string[]) =>
    row % 997 === 500 ? others[row % 4] : names[row % 5];
  const lines = range(20_000).map(
    (row) => `${row % 4001 === 4000 ? '# note\r\nid,name,n\r\n' : ''}${row},${cellOf(row, odd)},1`,
  );
  const table = await open(`id,name,n\r\n${lines.join('\r\n')}\r\nTotal,,20000`);
  const [ids, cells] = table.columns.map(({ values, codes }) =>
    Array.from(codes, (code) => values[code]),
  );
  expect(ids.join() === range(20_000).join()).toBe(true);
  expect(
    cells.join() ===
      range(20_000)
        .map((row) => cellOf(row, meant))
        .join(),
  ).toBe(true);
  // The header, four notes with theirs, and five cells of two lines.
  expect(table.lines.at(-1)).toBe(20_000 + 1 + 8 + 5);
});

test.each([
  ['.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Excel workbook.*Save As/],
  ['an empty file', '', /is empty/],
  ['a header alone', 'case,item,chosen\n', /no rows of data/],
  ['a cut gzip file', gzipSync(csv).subarray(0, 40), /damaged or incomplete gzip/],
  ['an open quotation', `${csv}3,"Thé,no,1\n`, /line 6 .* never closed/],
  ['a row that is too long', `${csv}3,Thé,no,1,5\n`, /Line 6 .* has 5 cells/],
  ['a broken line of JSON', `${jsonLines}\n{"case":`, /Line 5 .* not valid JSON/],
  [
    'too many columns',
    `${range(5001).map((index) => `c${index}`)}\n${range(5001)}`,
    /limit of 5,000 columns/,
  ],
  [
    'an archive of endless rows',
    Buffer.concat([gzipSync('a,b\n'), ...Array(2000).fill(gzipSync('1,2\n'.repeat(1e6)))]),
    /is past the limit of/,
  ],
  ['an endless line', gzipSync('a'.repeat(11e6)), /limit of 10,000,000 characters in one row/],
])('%s is refused, and the message says why', async (_, contents, message) => {
  await expect(open(contents)).rejects.toThrow(message);
});

test('a stored table comes back as it was, with a column of very many numbers too', async () => {
  const table = await open(
    `id,name\n${range(70_000)
      .map((index) => `${index / 4},n${index % 300}`)
      .join('\n')}`,
  );
  expect(table.columns[0].values[table.columns[0].codes[69_999]]).toBe(17_499.75);
  const copy = unpackTable(packTable(table));
  const contents = ({ columns, lines }: typeof table) =>
    [lines, ...columns.flatMap(({ values, codes }) => [values, codes])].join('\n');
  expect(contents(copy) === contents(table)).toBe(true);
  expect(copy.source).toEqual(table.source);
});

test('damaged bytes give a table or a refusal, in every format', async () => {
  const random = seededRandom(1);
  const { write } = tempFolder();
  const files = [
    csv,
    jsonLines,
    parquet,
    gzipSync(csv),
    await workbookOf({ Data: [head, ...rows] }),
  ];
  const faults: unknown[] = [];
  for (const trial of range(200)) {
    const bytes = Buffer.from(files[trial % files.length]);
    for (let left = 1 + (trial % 3); left > 0; left--)
      bytes[randomIndex(random, bytes.length)] = randomIndex(random, 256);
    await readTable(write('data', bytes))
      .then(interpret)
      .catch((error) => error instanceof InputError || faults.push(error));
  }
  expect(faults).toEqual([]);
});
