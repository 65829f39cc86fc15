import { formatNumber, quote } from '#shared/support/text.ts';

export function formatSet(items: readonly string[] | null): string {
  if (items === null) return '—';
  return items.map((item) => (item.includes(',') ? quote(item) : item)).join(', ') || '(nothing)';
}

export function formatValue(value: number | null): string {
  return value === null ? '—' : formatNumber(value, 6);
}
