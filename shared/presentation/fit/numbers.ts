export function formatPValue(value: number): string {
  return value < 0.001 ? '< 0.001' : value.toFixed(3);
}

/**
 * Three decimals, so that the points line up, unless that would hide a value or crowd it. A small
 * value with a smaller error keeps three digits.
 */
export function formatEstimate(value: number, error?: number | null): string {
  const size = Math.abs(value);
  const least = error && error < 0.01 ? 0.1 : 0.01;
  if (size === 0 || (size >= least && size < 1e5)) return value.toFixed(3);
  return size >= 1e-5 && size < 1 ? value.toPrecision(3) : value.toExponential(2);
}

export const SIGNIFICANCE: [below: number, mark: string][] = [
  [0.001, '***'],
  [0.01, '**'],
  [0.05, '*'],
];

/** Empty for a p-value that earns none. */
export function significanceMark(pValue: number | null): string {
  return SIGNIFICANCE.find(([below]) => (pValue ?? 1) < below)?.[1] ?? '';
}
