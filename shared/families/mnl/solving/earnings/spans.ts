// The spans of a member's denominator that a branch must bound.
import { SPAN_ROUNDING, spanOf, type Span } from './member-bound.ts';

const FIRST_RATIO = 3;

/** Every denominator from `least` to `most`. `lightest` is the smallest that is not 0. */
export function coverOf(least: number, lightest: number, most: number, level: number): Span[] {
  const spans = least === 0 ? [spanOf(0, 0, level)] : [];
  for (let from = least || lightest; from <= most; from *= FIRST_RATIO)
    spans.push(spanOf(from, Math.min(most, FIRST_RATIO * from), level));
  return spans;
}

/** Copies of the spans, cut to the denominators from `least` to `most`. */
export function clipped(spans: readonly Span[], least: number, most: number): Span[] {
  return spans.flatMap(({ from, to, level }) => {
    if (to * SPAN_ROUNDING < least || from > most * SPAN_ROUNDING) return [];
    const start = Math.max(from, least);
    return [spanOf(start, Math.max(start, Math.min(to, most)), level)];
  });
}
