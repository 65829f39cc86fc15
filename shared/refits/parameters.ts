// A segment's estimated numbers as one list, whatever its family. Utilities are taken without their
// attributes' terms, so the list stays the same when an attribute is given another value.
import { familyOf, type ChoiceModel, type ModelSegment } from '../families/index.ts';
import { isRecord } from '../support/validation.ts';

/** What a segment holds beside its estimates. */
const NOT_ESTIMATED = new Set(['name', 'weight', 'seenSets', 'cases', 'shifts', 'values']);
/** What a model holds beside its structure. */
const NOT_STRUCTURE = new Set([
  ...['format', 'version', 'segments', 'fit', 'evidence', 'utility'],
  ...['cases', 'population', 'absent', 'products'],
]);
/** Relative to the sum of the parameters' sizes: far above rounding, and below any edit that matters. */
const CHECKSUM_TOLERANCE = 1e-9;

export function parametersOf(model: ChoiceModel, segment: ModelSegment): number[] {
  const numbers: number[] = [];
  const collect = (number: number): number => (numbers.push(number), number);
  mapEstimates(freePartOf(model, segment), collect);
  return numbers;
}

/** The segment at other parameters. It need be right only for sets of the options `among`. */
export function segmentMaker(
  model: ChoiceModel,
  fitted: ModelSegment,
  among: readonly number[],
): (parameters: Float64Array) => ModelSegment {
  const free = freePartOf(model, fitted);
  const { derived } = familyOf(model);
  return (parameters) => {
    let next = 0;
    const moved = mapEstimates(free, () => parameters[next++]);
    const whole = withTerms(model, derived?.restore(moved, fitted, among) ?? moved, 1);
    // A class's weight follows its share.
    const growth = fitted.share ? (whole.share ?? 0) / fitted.share : 1;
    return { ...whole, weight: (fitted.weight ?? 1) * growth };
  };
}

export function checksumOf(
  model: ChoiceModel,
  segment: ModelSegment,
): { checksum: number; tolerance: number } {
  let [checksum, size, place] = [0, 1, 0];
  const add = (number: number): number => {
    // Every place has a factor of its own, so that no two changes cancel.
    checksum += number * (1 + ((++place * Math.SQRT2) % 1));
    size += Math.abs(number);
    return number;
  };
  mapEstimates(withTerms(model, segment, -1), add);
  let hash = 0;
  const structure = Object.entries(model).filter(([key]) => !NOT_STRUCTURE.has(key));
  for (const character of [Object.fromEntries(structure), segment].flatMap(namesIn).join())
    hash = (31 * hash + character.charCodeAt(0)) % 1_000_003;
  return { checksum: checksum + hash, tolerance: CHECKSUM_TOLERANCE * size + 1e-9 };
}

function freePartOf(model: ChoiceModel, segment: ModelSegment): ModelSegment {
  const plain = withTerms(model, segment, -1);
  return familyOf(model).derived?.strip(plain) ?? plain;
}

function withTerms(model: ChoiceModel, segment: ModelSegment, sign: 1 | -1): ModelSegment {
  const { attributes } = segment;
  if (!attributes) return segment;
  const moved = (utility: number | null, item: number): number | null =>
    utility === null
      ? null
      : attributes.reduce(
          (total, each) => total + sign * each.coefficient * each.values[item],
          utility,
        );
  return familyOf(model).mapUtilities?.(segment, moved, model.items) ?? segment;
}

/** Keys are sorted, since reading a file can put them in another order. */
function estimatedKeys(record: Record<string, unknown>, isByName: boolean): string[] {
  return Object.keys(record)
    .filter((key) => isByName || !NOT_ESTIMATED.has(key))
    .sort();
}

/** A record of nothing but numbers is keyed by the user's own names, which can be any word. */
function isByName(record: Record<string, unknown>): boolean {
  return Object.values(record).every((value) => typeof value === 'number');
}

function mapEstimates<Value>(value: Value, change: (number: number) => number): Value {
  if (typeof value === 'number') return change(value) as Value;
  if (Array.isArray(value))
    return value.map((each: unknown) => mapEstimates(each, change)) as Value;
  if (!isRecord(value)) return value;
  const mapped: Record<string, unknown> = { ...value };
  for (const key of estimatedKeys(value, isByName(value)))
    mapped[key] = mapEstimates(value[key], change);
  return mapped as Value;
}

function namesIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return typeof value[0] === 'number' ? [] : value.flatMap(namesIn);
  if (!isRecord(value)) return [];
  return estimatedKeys(value, false).flatMap((key) => namesIn(value[key]));
}
