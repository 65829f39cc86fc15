export function formatPValue(value: number): string {
  return value < 0.001 ? '< 0.001' : value.toFixed(3);
}

/** Three decimals, so that the points line up, unless that would hide a value or crowd it. */
export function formatEstimate(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 0.01 && size < 1e5)) return value.toFixed(3);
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
