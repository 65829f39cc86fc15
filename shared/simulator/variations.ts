// The values that a sensitivity runs over.
import type { FormulaColumn } from '../models/formula.ts';
import { range } from '../support/numbers.ts';
import type { Variation } from './schema.ts';

const POINTS = 11;
const FIRST_FACTORS = [0.5, 1.5] as const;

export function evenlySpaced(from: number, to: number, points = POINTS): number[] {
  return range(points).map((at) =>
    Number((from + ((to - from) * at) / (points - 1)).toPrecision(12)),
  );
}

/**
 * Every level, or a product's value over the data's range. An option of the data has its own value
 * in each case, so those are scaled, and keep their differences.
 */
export function firstVariation(
  { name: attribute, levels, range: ends }: FormulaColumn,
  item: string | undefined,
  isProduct: boolean,
): Variation {
  if (levels) return { attribute, item, values: levels.slice(0, 50) };
  if (isProduct && ends) return { attribute, item, values: evenlySpaced(...ends) };
  return { attribute, item, operation: '*=', values: evenlySpaced(...FIRST_FACTORS) };
}
