// A choice given as a position: whether it counts from 0 or from 1.
import { shareOf } from '../arrays.ts';
import { meansNoChoice } from '../cells.ts';
import type { Field } from '../field.ts';
import { suggests } from '../guessing/hints.ts';
import type { ChosenReading } from '../options.ts';

export type Base = 0 | 1;

/** By code: the whole number that it is, or NaN. Words are no positions, even yes and no. */
export function wholeNumbersOf(field: Field): Float64Array {
  return new Float64Array(field.values.length).map((_, code) =>
    /^-?\d+([.,]0{1,2})?$/.test(field.text(code)) ? parseInt(field.text(code)) : NaN,
  );
}

/** Whether it could hold positions among so many, with perhaps a few codes for no answer. */
export function mayHoldPositions(field: Field, most: number): boolean {
  if (field.distinct === 0 || field.distinct > most + 5) return false;
  const numbers = wholeNumbersOf(field);
  const isPosition = (code: number): boolean => numbers[code] >= 0 && numbers[code] <= most;
  // In a column that is called the choice, a word or a much larger number is a code for no answer.
  const isFarOff = (code: number): boolean =>
    suggests('chosen', field) &&
    !(numbers[code] <= most + 2) &&
    field.tally[code] < 0.25 * field.codes.length;
  const isStray = (code: number): boolean => !isPosition(code) && !meansNoChoice(field.text(code));
  const excusesFew =
    [...numbers.keys()].filter((code) => isStray(code) && isFarOff(code)).length <= 2;
  const strays = field.rowsWhere((code) => isStray(code) && !(excusesFew && isFarOff(code)));
  return strays <= Math.max(1, 0.05 * field.codes.length) && field.rowsWhere(isPosition) > strays;
}

/** The bases that fit: none, one, or both where the rows cannot tell. */
export function basesThatFit(
  field: Field,
  rows: readonly number[],
  isFilled: (row: number, position: number) => boolean,
): Base[] {
  const numbers = wholeNumbersOf(field);
  const numberAt = (row: number): number => numbers[field.codes[row]];
  const answered = rows.filter(
    (row) =>
      numberAt(row) === 0 ||
      (numberAt(row) > 0 &&
        (isFilled(row, numberAt(row) - 1) ||
          !(meansNoChoice(field.textAt(row)) || numberAt(row) > 1000))),
  );
  const zeros = answered.filter((row) => numberAt(row) === 0).length;
  // Counted from 1, a 0 says that nothing was chosen.
  const [missesFrom0, missesFrom1] = [0, 1].map(
    (base) =>
      answered.filter((row) => numberAt(row) >= base && !isFilled(row, numberAt(row) - base))
        .length,
  );
  if (
    answered.length === 0 ||
    Math.min(missesFrom0, missesFrom1) > Math.max(1, 0.2 * answered.length)
  )
    return [];
  const excess = missesFrom0 - missesFrom1;
  if (excess < 0 || (excess === 0 && zeros > 0)) return [0];
  if (excess === 0) {
    // That the first place was never chosen in many cases is far less likely than that the last was not.
    return answered.length >= 30 && shareOf(answered, (row) => numberAt(row) === 1) > 0.1
      ? [1]
      : [1, 0];
  }
  if (zeros <= excess || excess >= Math.max(5, 0.02 * answered.length)) return [1];
  return zeros >= 20 * excess ? [0] : [1, 0];
}

export function readingOf(base: Base): ChosenReading {
  return base === 0 ? 'position0' : 'position1';
}

export function baseOf(reading: ChosenReading | undefined): Base | undefined {
  return reading === 'position0' ? 0 : reading === 'position1' ? 1 : undefined;
}

/** Whether the positions fit their own rows far better than they fit other rows. */
export function tracksTheSets(
  field: Field,
  base: Base,
  rows: readonly number[],
  isFilled: (row: number, position: number) => boolean,
): boolean {
  const numbers = wholeNumbersOf(field);
  const missesWith = (shift: number): number =>
    rows.filter((row, index) => {
      const position = numbers[field.codes[row]] - base;
      return position >= 0 && !isFilled(rows[(index + shift) % rows.length], position);
    }).length;
  return missesWith(rows.length >> 1) >= 5 + 10 * missesWith(0);
}
