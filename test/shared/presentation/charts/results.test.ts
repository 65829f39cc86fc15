import { expect, test } from 'vitest';
import { probabilityChart, probabilityHeight } from '#shared/presentation/charts/probabilities.ts';
import { drawSvg } from '#shared/presentation/charts/svg.ts';
import { chartColors } from '#shared/presentation/charts/theme.ts';
import { cellText } from '#shared/presentation/export/table.ts';
import { range } from '#shared/support/numbers.ts';
import { assess } from '#shared/advice/assessment.ts';
import { problemSchema } from '#shared/optimization/problem.ts';
import { runnerUpColumns } from '#shared/presentation/report/columns.ts';
import { shorten } from '#shared/support/text.ts';
import { modelOf } from '#test/support/random-models.ts';

test.each([2, 6, 7, 20])('a printed chart tells %i long names apart', (count) => {
  const items = range(5).map((item) => `Family subscription with extras, tier ${item}`);
  const segments = range(count).map((segment) => ({
    name: `Households in the outer northern district ${segment}`,
    utilities: items.map((_, item) => (item * segment) % 3),
  }));
  const problem = problemSchema.parse({ base: items, objective: 'agreement' });
  const assessment = assess(modelOf('mnl', { items, segments }), problem, []);
  const option = probabilityChart(assessment, chartColors.light);
  const svg = drawSvg(option, 760, probabilityHeight(assessment));
  for (const segment of range(count)) expect(svg).toContain(`district ${segment}<`);
  for (const item of range(5)) expect(svg).toContain(`tier ${item}<`);
});

test('products that differ in the middle of their names are told apart', () => {
  const items = [
    'None',
    ...['Basic', 'Adaptive', 'Off'].map((noise) => `Over-ear / ${noise} / battery 40 / price 200`),
  ];
  const model = modelOf('mnl', { items, segments: [{ name: 'all', utilities: [0, 1, 2, 3] }] });
  const problem = problemSchema.parse({
    base: ['None'],
    objective: 'share',
    targets: items.slice(1),
  });
  const assessment = assess(model, problem, items.slice(1));
  const svg = drawSvg(
    probabilityChart(assessment, chartColors.light),
    760,
    probabilityHeight(assessment),
  );
  for (const item of items) expect(svg).toContain(`${item}<`);
  expect(svg).not.toContain('NaN');
  const [column] = runnerUpColumns(problem, { added: items.slice(1) });
  expect(cellText(column, { added: items.slice(2) })).toBe(`The answer without ${items[1]}`);
});

test('a name loses its middle, and no half of a character', () => {
  expect(shorten('Night buses', 11)).toBe('Night buses');
  expect(shorten('Night buses', 7)).toBe('Nig…ses');
  expect(shorten('🚌🚌🚌🚲🚲🚲', 5)).toBe('🚌🚌…🚲🚲');
});

test('a large runner-up is shown by how it differs from the answer', () => {
  const problem = problemSchema.parse({ base: [], objective: 'agreement' });
  const [column] = runnerUpColumns(problem, { added: [...'ABCDE'] });
  const shown = (set: string) =>
    cellText(column, { added: [...set], value: 0, proved: true, standing: 'trails' });
  expect(shown('ABCDF')).toBe('The answer with F, without E');
  expect(shown('ABCD')).toBe('The answer without E');
  expect(shown('AB')).toBe('A, B');
  expect(shown('WXYZ')).toBe('W, X, Y, Z');
});
