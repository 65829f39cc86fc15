// Of two base items, a stayer takes the first with probability 1 ÷ (1 + t), where t is the odds of
// the second. One segment leads another by 1 ÷ (1 + t) − 1 ÷ (1 + r t), where log r is their gap.
// That grows with r, and in t it has one peak, at 1 ÷ √r.

function leadOf(odds: number, otherOdds: number): number {
  return 1 / (1 + odds) - 1 / (1 + otherOdds);
}

/** Given the widest gap, the leader's least odds and the other's most. 0 if it cannot lead. */
export function mostStayersLead(gap: number, least: number, otherMost: number): number {
  if (gap <= 0) return 0;
  const ratio = Math.exp(gap);
  if (otherMost <= ratio * least) return leadOf(least, otherMost);
  const odds = Math.min(Math.max(1 / Math.sqrt(ratio), least), otherMost / ratio);
  return leadOf(odds, ratio * odds);
}

/** Given the narrowest gap and the range of each segment's odds. 0 if it need not lead. */
export function leastStayersLead(
  gap: number,
  least: number,
  most: number,
  otherLeast: number,
  otherMost: number,
): number {
  if (gap <= 0) return 0;
  const ratio = Math.exp(gap);
  const [from, to] = [Math.max(least, otherLeast / ratio), Math.min(most, otherMost / ratio)];
  if (from > to) return Math.max(0, leadOf(most, otherLeast));
  return Math.min(leadOf(from, ratio * from), leadOf(to, ratio * to));
}
