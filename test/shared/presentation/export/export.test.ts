import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { formatCsv } from '#shared/presentation/export/csv.ts';
import { formatXlsx } from '#shared/presentation/export/xlsx.ts';

const formulas = ['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =1+1', '\t=1', '=1\n+1'];

const readCsv = (text: string) => Papa.parse(text.trimEnd(), { delimiter: ',' }).data;

test('a CSV file gives back names with commas, quotes and line breaks', () => {
  const header = ['a,b', 'say "hi"', 'two\nlines', 'Zürich; 東京'];
  const text = formatCsv({ header, rows: [[-1.5, null, NaN, '-3']] });
  expect(text.startsWith('\uFEFF')).toBe(true);
  expect(readCsv(text)).toEqual([header, ['-1.5', '', '', '-3']]);
});

test('no text in a CSV file can start a formula', () => {
  const quoted = formulas.map((formula) => `'${formula}`);
  expect(readCsv(formatCsv({ header: formulas, rows: [formulas] }))).toEqual([quoted, quoted]);
  expect(formatCsv({ header: ['a;=1+1'], rows: [] })).toContain('"a;=1+1"');
});

test('a workbook keeps text as text and numbers as numbers', async () => {
  const rows = [['=1+1', 2.5, null, -Infinity, '<b>&', 'constructor']];
  const header = ['=A1', '__proto__', 'c', 'd', 'e', 'f'];
  const [{ data }] = await readWorkbook(
    Buffer.from(await formatXlsx([{ name: 'T', header, rows }])),
  );
  expect(data).toEqual([header, ['=1+1', 2.5, null, '-Infinity', '<b>&', 'constructor']]);
});

test('sheets get names that Excel accepts', async () => {
  const names = ['a/b: [c]', 'x'.repeat(40), 'X'.repeat(40), '??'];
  const bytes = await formatXlsx(names.map((name) => ({ name, header: ['h'], rows: [] })));
  const sheets = await readWorkbook(Buffer.from(bytes));
  expect(sheets.map(({ sheet }) => sheet)).toEqual([
    'a b   c',
    'x'.repeat(31),
    `${'X'.repeat(29)} 2`,
    'Sheet',
  ]);
});
