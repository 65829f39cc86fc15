import type { Result } from '#shared/optimization/result.ts';
import { formatNumber, quote } from '#shared/support/text.ts';

export function formatSet(items: readonly string[] | null): string {
  if (items === null) return '—';
  return items.map((item) => (item.includes(',') ? quote(item) : item)).join(', ') || '(nothing)';
}

/** "A, B", or with removals "drop A; add B". */
export function formatChanges({ added, removed }: Pick<Result, 'added' | 'removed'>): string {
  if (!removed?.length) return formatSet(added);
  return `drop ${formatSet(removed)}${added?.length ? `; add ${formatSet(added)}` : ''}`;
}

export function formatValue(value: number | null): string {
  return value === null ? '—' : formatNumber(value, 6);
}
