import { InputError, type Remedy } from '../support/errors.ts';
import { formatCount } from '../support/text.ts';

const limits = {
  bytes: [3e9, 'bytes, once decompressed'],
  heldBytes: [2e9, 'bytes that must be held at once (unpack it first)'],
  members: [20_000, 'files or sheets'],
  objects: [3e5, 'R objects (save the data frame alone)'],
  valueLabels: [2e5, 'value labels for one column'],
  lineLength: [1e7, 'characters in one row'],
  lines: [5e7, 'lines'],
  columns: [5000, 'columns'],
  cells: [1e9, 'cells'],
  texts: [15e6, 'distinct texts in one column'],
  items: [20_000, 'options'],
  segments: [1000, 'segments'],
  offers: [2e8, 'offered options, summed over the cases'],
} as const;

export type Limit = keyof typeof limits;

export function limitOf(limit: Limit): number {
  return limits[limit][0];
}

export function checkLimit(
  limit: Limit,
  amount: number,
  subject: string,
  remedies: Remedy[] = [],
): void {
  if (amount <= limits[limit][0]) return;
  const [most, unit] = limits[limit];
  const message = `${subject} is past the limit of ${formatCount(most)} ${unit}.`;
  throw new InputError('too-large', message, { values: { limit, most }, remedies });
}
