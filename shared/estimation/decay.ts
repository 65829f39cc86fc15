// e^−x as a table entry times a short series, which is inlined where `Math.exp` is a call. A softmax
// spends most of its time on it. It is within two units of the last place.
const STEPS = 64;
const REACH = 40;
const table = Float64Array.from({ length: STEPS * REACH }, (_, step) => Math.exp(-step / STEPS));

/** For x ≥ 0. */
export function decay(x: number): number {
  if (!(x < REACH)) return Math.exp(-x);
  const step = (x * STEPS) | 0;
  // Below 1/64 in size, so the series' next term is under 10⁻¹⁶.
  const rest = step / STEPS - x;
  const tail = 1 / 6 + rest * (1 / 24 + rest * (1 / 120 + rest * (1 / 720)));
  return table[step] + table[step] * rest * (1 + rest * (1 / 2 + rest * tail));
}
