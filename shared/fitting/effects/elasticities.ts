// Aggregate elasticities (Ben-Akiva and Lerman, 1985): each case's own, weighted by its probability.
// If a column rises by 1% for option j, i's share moves by Σ w ∂P(i)/∂V(j) × β x(j) / Σ w P(i) percent.
import type { ChoiceData } from '#shared/data/choices.ts';
import type { SegmentProblem } from '#shared/estimation/likelihood.ts';
import type { Elasticities } from '#shared/models/effects.ts';
import type { Formula } from '#shared/models/formula.ts';
import { largestSet, setCount, totalOf } from '#shared/specification/sets.ts';
import { attributeNamed } from '#shared/specification/terms.ts';
import { sum } from '#shared/support/numbers.ts';

/** Past this, a table of options by options is of no use to a reader. */
const MOST_OPTIONS = 30;

/** `coefficients` are by term, and null where the data supports none. `shares` are by item. */
export function elasticitiesOf(
  data: ChoiceData,
  formula: Formula,
  { sets, sample, likelihood }: SegmentProblem,
  fitted: { parameters: Float64Array; coefficients: (number | null)[]; shares: number[] },
): Elasticities[] {
  const count = data.items.length;
  if (!likelihood.substitution || formula.isUnlabelled || count > MOST_OPTIONS) return [];
  const { randomColumns = [] } = likelihood;
  const columns = numericColumns(data, formula, fitted.coefficients, randomColumns);
  if (columns.length === 0) return [];

  const { offsets, offered } = sets;
  const slopes = new Float64Array(largestSet(sets) ** 2 * (1 + randomColumns.length));
  const width = columns.length;
  // By column, for the option that is moved.
  const amounts = new Float64Array(width);
  const layerStarts = new Int32Array(width);
  /** By pair of items and then by column: Σ w ∂P(i)/∂V(j) × x(j). */
  const changes = new Float64Array(count * count * width);
  for (let set = 0; set < setCount(sets); set++) {
    const weight = totalOf(sets, sample.chosen, set);
    if (weight === 0) continue;
    likelihood.substitution(fitted.parameters, set, slopes);
    const first = offsets[set];
    const places = offsets[set + 1] - first;
    const entry = data.offsets[sets.examples[set]];
    for (let moved = 0; moved < places; moved++) {
      for (let column = 0; column < width; column++) {
        const { values, layers } = columns[column];
        amounts[column] = weight * values[entry + moved];
        layerStarts[column] = layers[offered[first + moved]] * places * places;
      }
      for (let place = 0; place < places; place++) {
        const pair = (offered[first + moved] * count + offered[first + place]) * width;
        const cell = place * places + moved;
        for (let column = 0; column < width; column++)
          changes[pair + column] += slopes[layerStarts[column] + cell] * amounts[column];
      }
    }
  }
  const total = sum(sample.chosen);
  return columns.map(({ name, byItem }, column) => ({
    column: name,
    values: byItem.map((coefficient, moved) =>
      fitted.shares.map((share, item) =>
        coefficient !== null && share > 0 && fitted.shares[moved] > 0
          ? (coefficient * changes[(moved * count + item) * width + column]) / (total * share) || 0
          : null,
      ),
    ),
  }));
}

interface NumericColumn {
  name: string;
  values: Float64Array;
  /** The column's coefficient for each item. */
  byItem: (number | null)[];
  /** By item: the layer of `substitution` that goes with that coefficient. */
  layers: number[];
}

function numericColumns(
  data: ChoiceData,
  { columns, terms }: Formula,
  coefficients: (number | null)[],
  randomColumns: readonly number[],
): NumericColumn[] {
  const termOf = (name: string, option: string): number =>
    terms.findIndex(({ column, item = option }) => column === name && item === option);
  return columns
    .filter(({ levels, isOfPerson }) => !levels && !isOfPerson)
    .map(({ name }) => ({
      name,
      values: attributeNamed(data, name).values,
      byItem: data.items.map((option) => coefficients[termOf(name, option)] ?? null),
      layers: data.items.map((option) => 1 + randomColumns.indexOf(termOf(name, option))),
    }))
    .filter(({ byItem }) => byItem.some((coefficient) => coefficient !== null));
}
