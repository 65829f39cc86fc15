// A model's numbers as a table with a column for each segment, to read and to change.
import type { ChoiceModel } from '#shared/families/index.ts';
import { MAX_UTILITY, type Utility } from '#shared/models/family.ts';
import { InputError } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';
import { withSegment } from './segments.ts';

export interface ParameterTable {
  title: string;
  hint: string;
  /** What a row is: "Option". */
  heading: string;
  rows: string[];
  /** Undefined where the segment has no such parameter. */
  get(row: number, segment: number): Utility | undefined;
  /** The model with what was typed into a cell. */
  set(row: number, segment: number, text: string): ChoiceModel;
}

/** What is typed and shown for a utility of minus infinity. */
export const NEVER = 'never';
export const NEVER_HINT = `The word "${NEVER}" stands for what is never chosen.`;

export function parseNumber(text: string, limit = MAX_UTILITY): number {
  const plain = text.trim().replace('−', '-');
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain)) {
    throw new InputError('bad-value', `${quote(text)} is not a number. Write one such as -1.5.`);
  }
  if (Math.abs(Number(plain)) <= limit) return Number(plain);
  throw new InputError(
    'too-large',
    `${plain} is out of range: the limit is ±${limit.toExponential(0)}.`,
  );
}

export function parseUtility(text: string): Utility {
  return text.trim().toLowerCase() === NEVER ? null : parseNumber(text);
}

export function parseWeight(text: string): number {
  const weight = parseNumber(text, Number.MAX_VALUE);
  if (weight < 0) throw new InputError('bad-value', `A weight cannot be negative, and ${text} is.`);
  return weight;
}

export function utilityTable(
  model: Extract<ChoiceModel, { segments: { utilities: Utility[] }[] }>,
): ParameterTable {
  return {
    title: 'Utilities',
    hint: `Higher is better liked, and only differences matter. ${NEVER_HINT}`,
    heading: 'Option',
    rows: model.items,
    get: (row, segment) => model.segments[segment].utilities[row],
    set: (row, segment, text) =>
      withSegment(model, segment, {
        utilities: model.segments[segment].utilities.with(row, parseUtility(text)),
      }),
  };
}
