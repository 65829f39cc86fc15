import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { saysYesOrNo } from '../yes-no.ts';

/** Yes and no. Under a name such as av_car, also a stock that can be 0, or a survey's 1 and 2. */
export function statesAvailability(field: Field): boolean {
  if (saysYesOrNo(field)) return true;
  return (
    field.isWhole && suggests('available', field) && (field.counts.includes(0) || isOneOrTwo(field))
  );
}

/** By code: 1 if the item was offered, 0 if not, NaN if unreadable. An attribute says so by being filled in. */
export function offeredByCode(field: Field): ArrayLike<number> {
  if (!statesAvailability(field)) return field.missing.map((isEmpty) => 1 - isEmpty);
  const isStock = field.kind === 'number' && field.rowsWhere((code) => field.counts[code] > 1) > 1;
  if (!isStock && !isOneOrTwo(field)) return field.flags;
  const most = isOneOrTwo(field) ? 1 : Infinity;
  return field.counts.map((count) => Number(count > 0 && count <= most));
}

function isOneOrTwo(field: Field): boolean {
  return field.distinct === 2 && field.firstValues(2).sort().join() === '1,2';
}
