import { InvalidArgumentError, Option } from 'commander';
import { parseNumber } from '#shared/data/cells.ts';

const ranges = {
  positive: { words: 'a number above 0', holds: (value: number) => value > 0 },
  nonNegative: { words: 'a number, 0 or more', holds: (value: number) => value >= 0 },
  share: { words: 'a share from 0 to 1', holds: (value: number) => value >= 0 && value <= 1 },
  integer: { words: 'a whole number', holds: Number.isSafeInteger },
  count: {
    words: 'a whole number, 0 or more',
    holds: (value: number) => Number.isSafeInteger(value) && value >= 0,
  },
  positiveCount: {
    words: 'a whole number, 1 or more',
    holds: (value: number) => Number.isSafeInteger(value) && value >= 1,
  },
};

/** NaN for what is no number. "1,5" is 1.5 to some and a list to others, so it is neither. */
export function typedNumber(text: string): number {
  return text.includes(',') ? NaN : parseNumber(text.trim(), 'point');
}

export function numberIn(range: keyof typeof ranges, text: string): number {
  const { words, holds } = ranges[range];
  const value = typedNumber(text);
  if (!Number.isFinite(value) || !holds(value)) throw new InvalidArgumentError(`Give ${words}.`);
  return value;
}

export function numberOption(flags: string, help: string, range: keyof typeof ranges): Option {
  return new Option(flags, help).argParser((text) => numberIn(range, text));
}
