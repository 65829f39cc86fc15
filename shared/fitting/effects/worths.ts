// What the terms are worth: in money, and beside each other.
import type { Finding } from '#shared/estimation/statistics/estimates.ts';
import type { Figure, PartWorths } from '#shared/models/effects.ts';
import type { Formula, FormulaColumn } from '#shared/models/formula.ts';
import { sum } from '#shared/support/numbers.ts';
import { formatNumber } from '#shared/support/text.ts';
import { isSupported, type Dependence, type FigureOf } from './figures.ts';

/** Past this, an attribute's levels are too many for anyone to read their part-worths. */
const MOST_LEVELS = 100;

/** `coefficients` are parallel to the formula's terms. Those that the data does not support are left out. */
export function willingnessToPay(
  { terms, price }: Formula,
  coefficients: Finding[],
  figureOf: FigureOf,
): Figure[] {
  const money = coefficients[terms.findIndex(({ name }) => name === price)];
  const perUnit = money.estimate.value;
  if (!isSupported(money) || perUnit === 0) return [];
  return coefficients
    .filter((finding) => finding !== money && isSupported(finding))
    .map((finding) => {
      const value = -finding.estimate.value / perUnit;
      return figureOf(finding.estimate.name, value, [
        [finding, -1 / perUnit],
        [money, -value / perUnit],
      ]);
    });
}

/** A level's utility is Σ estimate × amount. */
interface Level {
  name: string;
  parts: Dependence[];
}

/**
 * `constants` are the options' own, where they can stand as the levels of one more attribute.
 * An attribute is left out if the data does not support all of its levels.
 */
export function partWorths(
  { columns, terms, optOuts = [] }: Formula,
  coefficients: Finding[],
  constants: Finding[],
  figureOf: FigureOf,
): PartWorths[] {
  const ownOf = ({ name }: FormulaColumn): Finding[] =>
    coefficients.filter((_, at) => terms[at].column === name && terms[at].item === undefined);
  const options = constants
    .filter(({ estimate }) => !optOuts.includes(estimate.name))
    .map((finding): Level => ({ name: finding.estimate.name, parts: [[finding, 1]] }));
  const attributes = [
    { column: null, levels: options },
    ...columns
      .filter(({ isOfPerson }) => !isOfPerson)
      .map((column) => ({ column: column.name, levels: levelsOf(column, ownOf(column)) })),
  ]
    .filter(({ levels }) => levels.length > 1 && levels.length <= MOST_LEVELS)
    .filter(({ levels }) => levels.every(({ parts }) => parts.every(([part]) => isSupported(part))))
    .map(({ column, levels }) => ({ column, levels: centred(levels, figureOf) }));
  const spreads = attributes.map(({ levels }) => {
    const values = levels.map(({ value }) => value);
    return Math.max(...values) - Math.min(...values);
  });
  return attributes.map(({ column, levels }, index) => ({
    column,
    importance: spreads[index] / (sum(spreads) || 1),
    levels,
  }));
}

function levelsOf({ levels, range }: FormulaColumn, own: Finding[]): Level[] {
  if (own.length === 0) return [];
  if (levels)
    return levels.map((name, at) => ({ name, parts: at === 0 ? [] : [[own[at - 1], 1]] }));
  return [...new Set(range)].map((end) => ({ name: formatNumber(end, 6), parts: [[own[0], end]] }));
}

function centred(levels: Level[], figureOf: FigureOf): Figure[] {
  const lessMean = levels
    .flatMap(({ parts }) => parts)
    .map(([finding, amount]): Dependence => [finding, -amount / levels.length]);
  return levels.map(({ name, parts }) => {
    const all = [...parts, ...lessMean];
    return figureOf(name, sum(all.map(([{ estimate }, amount]) => estimate.value * amount)), all);
  });
}
