import { fold } from '../data/cells.ts';
import type { ChoiceData } from '../data/choices.ts';
import { InputError } from '../support/errors.ts';
import { range, sum } from '../support/numbers.ts';
import { listNames, quote } from '../support/text.ts';
import { itemsOf, type Collapsed } from './sets.ts';

type Attribute = ChoiceData['attributes'][number];

/** Squares of larger values, and of the reciprocals of their sizes, would overflow. */
const MAX_ATTRIBUTE = 1e100;

/** An attribute as one segment's fit sees it: of size about 1, whatever its unit. */
export interface AttributeColumn {
  name: string;
  /** By slot. */
  values: Float64Array;
  /** A coefficient of `values`, divided by this, is a coefficient in the data's own unit. */
  scale: number;
  /** By item, in the data's own unit: the mean over the choices that offered it. */
  means: number[];
}

export function findAttributes(data: ChoiceData, names: readonly string[]): Attribute[] {
  return names.map((name, index) => {
    if (names.indexOf(name) < index)
      throw new InputError('named-twice', `The attribute ${quote(name)} is named twice.`);
    const attribute = data.attributes.find((candidate) => fold(candidate.name) === fold(name));
    if (!attribute) {
      const known = listNames(data.attributes.map((other) => quote(other.name))) || 'none';
      throw new InputError(
        'unknown-attribute',
        `Unknown attribute ${quote(name)}. The data has ${known}.`,
      );
    }
    const outlier = attribute.values.find((value) => !(Math.abs(value) <= MAX_ATTRIBUTE));
    if (outlier === undefined) return attribute;
    throw new InputError(
      'too-large',
      `The attribute ${quote(name)} holds ${outlier}, and the limit is ±${MAX_ATTRIBUTE}.`,
    );
  });
}

/**
 * Where only differences within a set matter, values are taken from the set's first. One that
 * is the same for every item then becomes exactly 0, however large it is.
 */
export function attributeColumn(
  data: ChoiceData,
  attribute: Attribute,
  sets: Collapsed,
  asDifferences: boolean,
): AttributeColumn {
  const values = new Float64Array(sets.offered.length);
  sets.examples.forEach((choice, set) => {
    const first = data.offsets[choice];
    const origin = asDifferences ? attribute.values[first] : 0;
    itemsOf(sets, set).forEach((_, place) => {
      values[sets.offsets[set] + place] = attribute.values[first + place] - origin;
    });
  });
  const size = Math.sqrt(sum(values.map((value) => value * value)) / values.length);
  const scale = size > 1 / MAX_ATTRIBUTE ? size : 1;
  return {
    name: attribute.name,
    values: values.map((value) => value / scale),
    scale,
    means: filledMeans(data, attribute, sets.cases),
  };
}

/** An item that these cases never offered takes everyone's mean for it, or else the items' mean. */
function filledMeans(data: ChoiceData, attribute: Attribute, cases: Uint32Array): number[] {
  const own = itemMeans(data, attribute, cases);
  const known = own.filter(Number.isFinite);
  if (known.length === own.length) return own;
  const everyone = itemMeans(data, attribute, range(data.chosen.length));
  const typical = sum(known) / Math.max(1, known.length);
  return own.map((mean, item) => [mean, everyone[item]].find(Number.isFinite) ?? typical);
}

function itemMeans(data: ChoiceData, { values }: Attribute, cases: Iterable<number>): number[] {
  const totals = data.items.map(() => 0);
  const weights = data.items.map(() => 0);
  for (const choice of cases) {
    const weight = data.count[choice] * data.weight[choice];
    for (let slot = data.offsets[choice]; slot < data.offsets[choice + 1]; slot++) {
      totals[data.offered[slot]] += weight * values[slot];
      weights[data.offered[slot]] += weight;
    }
  }
  return totals.map((total, item) => total / weights[item]);
}
