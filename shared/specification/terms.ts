// Which terms are in a utility, from the data's columns.
import { fold } from '../data/cells.ts';
import type { ChoiceData } from '../data/choices.ts';
import { InputError } from '../support/errors.ts';
import { listNames, quote } from '../support/text.ts';

/** Squares of larger values, and of the reciprocals of their sizes, would overflow. */
export const MAX_ATTRIBUTE = 1e100;

/** What the analyst puts in the utility, beside the family's own parameters. */
export interface Specification {
  attributes: readonly string[];
}

/** What one coefficient multiplies. */
export interface Term {
  name: string;
  /** Parallel to the data's `offered`. */
  values: Float64Array;
}

export function termsOf(data: ChoiceData, { attributes: names }: Specification): Term[] {
  return names.flatMap((name, index): Term | Term[] => {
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
    const { levels, values } = attribute;
    if (levels) {
      // A term for each level but the first.
      return levels.slice(1).map((level, index) => ({
        name: `${attribute.name}=${level}`,
        values: values.map((value) => Number(value === index + 1)),
      }));
    }
    const outlier = attribute.values.find((value) => !(Math.abs(value) <= MAX_ATTRIBUTE));
    if (outlier === undefined) return attribute;
    throw new InputError(
      'too-large',
      `The attribute ${quote(name)} holds ${outlier}, and the limit is ±${MAX_ATTRIBUTE}.`,
    );
  });
}
