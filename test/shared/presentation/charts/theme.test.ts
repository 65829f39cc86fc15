import { expect, test } from 'vitest';
import { segmentColor, segmentSymbol } from '#shared/presentation/charts/theme.ts';
import { range } from '#shared/support/numbers.ts';

test('twenty segments differ in colour, and a hundred in colour or shape', () => {
  expect(new Set(range(20).map(segmentColor)).size).toBe(20);
  expect(new Set(range(100).map((index) => segmentColor(index) + segmentSymbol(index))).size).toBe(
    100,
  );
});
