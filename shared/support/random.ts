/** A source of uniform numbers in [0, 1). */
export type Random = () => number;

/**
 * The sfc32 generator (Doty-Humphrey, PractRand). Each `stream` of a seed is independent, so work
 * that is split over processes gives the same answer however it is split.
 */
export function seededRandom(seed: number, stream = 0): Random {
  let [a, b, c, counter] = [seed | 0, Math.floor(seed / 2 ** 32) ^ 0x9e3779b9, stream | 0, 1];
  const next = (): number => {
    const sum = (((a + b) | 0) + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  for (let warmUp = 0; warmUp < 16; warmUp++) next();
  return next;
}

export function randomIndex(random: Random, length: number): number {
  return Math.floor(random() * length);
}

/** A standard normal draw, by Box–Muller. */
export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function shuffled<Value>(random: Random, values: Iterable<Value>): Value[] {
  const result = [...values];
  for (let last = result.length - 1; last > 0; last--) {
    const other = randomIndex(random, last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}
