import { expect, test } from 'vitest';
import { formatEstimate } from '#shared/presentation/fit/numbers.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { formatTabbed, tableFormats } from '#shared/presentation/model-table/formats.ts';
import { layOut } from '#shared/presentation/model-table/layout.ts';
import { tabulateModels } from '#shared/presentation/model-table/table.ts';
import { townModel } from '#test/support/examples.ts';
import { countedData } from '#test/support/fitting.ts';

const fitted = async (name: string, counts: number[], reference = 'A') => ({
  name,
  model: await fitModel(countedData({ AB: counts }), { kind: 'mnl', ridge: 0, reference }),
});

test('a table has each estimate over its error, and keeps other references and data apart', async () => {
  const models = [await fitted('One', [100, 300]), await fitted('Two', [50, 50], 'B')];
  const { estimates, fit, notes } = layOut(tabulateModels(models));
  // log 3, with the error √(1/100 + 1/300).
  expect(estimates).toEqual([
    ['B, against A', '1.099***', ''],
    ['', '(0.115)', ''],
    ['A, against B', '', '0.000'],
    ['', '', '(0.200)'],
  ]);
  expect(fit).toContainEqual(['Log-likelihood', '-224.93', '-69.31']);
  expect(notes.at(-1)).toContain('Other choices were used for "Two" than for "One"');
  expect(() => tabulateModels([{ name: 'Town', model: townModel }])).toThrow('no estimates');
});

test('an estimate that the data does not settle shows no number', async () => {
  const table = tabulateModels([await fitted('One', [100, 0])]);
  expect(layOut(table).estimates[0]).toEqual(['B', 'unbounded']);
  expect(tableFormats.csv.write(table)).toContain('B,unbounded,,');
});

test("a model's name stays text in every format", async () => {
  const table = tabulateModels([await fitted('=A|<b>_50%', [300, 100])]);
  expect(tableFormats.tex.write(table)).toContain(' & =A$|$$<$b$>$\\_50\\% \\\\');
  expect(tableFormats.tex.write(table)).toContain('B & $-$1.099*** \\\\');
  expect(tableFormats.md.write(table)).toContain('=A\\|\\<b>\\_50%');
  expect(tableFormats.html.write(table)).not.toContain('<b>');
  expect(tableFormats.csv.write(table)).toContain(",'=A");
  expect(formatTabbed(table)).toMatch(/^\t'=A[^]*\nB\t-1\.099/);
});

test('a small estimate is not rounded by as much as its error', () => {
  expect([formatEstimate(-0.01234, 0.0004), formatEstimate(-0.01234, 0.2)]).toEqual([
    '-0.0123',
    '-0.012',
  ]);
});
