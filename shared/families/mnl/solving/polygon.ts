// A convex polygon that holds every pair of exp-utility totals that two MNL segments can still
// reach, and the extreme of their disagreement over it.

/** Tags an edge that a cut made, where the others carry the item that they add. */
export const CUT_EDGE = -1;

export class Polygon {
  /** The corners, counterclockwise, and the tag of the edge that leaves each. */
  private first: Float64Array;
  private second: Float64Array;
  private tags: Int32Array;
  private spare: [Float64Array, Float64Array, Int32Array];
  /** By corner, sign × D. */
  private readonly losses: Float64Array;
  private size = 0;
  /** After `extreme`: where it lies, and the tag of that edge. */
  atFirst = 0;
  atSecond = 0;
  atTag = CUT_EDGE;
  /** Which edge that is, counting from the corner where nothing is added. */
  atEdge = 0;
  private best = 0;

  constructor(mostCorners: number) {
    const arrays = (): [Float64Array, Float64Array, Int32Array] => [
      new Float64Array(mostCorners),
      new Float64Array(mostCorners),
      new Int32Array(mostCorners),
    ];
    [this.first, this.second, this.tags] = arrays();
    this.spare = arrays();
    this.losses = new Float64Array(mostCorners);
  }

  /** Adds `items`, in rising order of second ÷ first weight, forwards and backwards. */
  span(
    pair: SegmentPair,
    firstTotal: number,
    secondTotal: number,
    items: Int32Array,
    count: number,
  ): void {
    const { first, second, tags } = this;
    const { firstWeights, secondWeights } = pair;
    this.size = Math.max(1, 2 * count);
    first[0] = firstTotal;
    second[0] = secondTotal;
    tags[0] = CUT_EDGE;
    // Both chains only add, so a light item is never lost by subtracting a heavy one.
    for (let step = 0; step < count; step++) {
      const forward = items[step];
      const backward = items[count - 1 - step];
      const corner = this.size - 1 - step;
      const previous = step === 0 ? 0 : corner + 1;
      first[corner] = first[previous] + firstWeights[backward];
      second[corner] = second[previous] + secondWeights[backward];
      tags[corner] = backward;
      first[step + 1] = first[step] + firstWeights[forward];
      second[step + 1] = second[step] + secondWeights[forward];
      tags[step] = forward;
    }
  }

  /** Keeps the part where firstFactor × first + secondFactor × second ≤ limit. */
  cut(firstFactor: number, secondFactor: number, limit: number): void {
    const { first, second, tags, size } = this;
    const [keptFirst, keptSecond, keptTags] = this.spare;
    let kept = 0;
    for (let from = 0; from < size; from++) {
      const to = from + 1 === size ? 0 : from + 1;
      const fromExcess = firstFactor * first[from] + secondFactor * second[from] - limit;
      const toExcess = firstFactor * first[to] + secondFactor * second[to] - limit;
      // Rounding could make many crossings. Leaving the polygon whole is always sound.
      if (kept + 2 > keptTags.length) return;
      if (fromExcess <= 0) {
        keptFirst[kept] = first[from];
        keptSecond[kept] = second[from];
        keptTags[kept++] = tags[from];
      }
      if (fromExcess <= 0 !== toExcess <= 0) {
        keptFirst[kept] = crossing(first[from], first[to], fromExcess, toExcess);
        keptSecond[kept] = crossing(second[from], second[to], fromExcess, toExcess);
        keptTags[kept++] = fromExcess <= 0 ? CUT_EDGE : tags[from];
      }
    }
    this.spare = [first, second, tags];
    [this.first, this.second, this.tags, this.size] = [keptFirst, keptSecond, keptTags, kept];
  }

  /** The least of sign × D. Scaling both totals by s divides D by s, so it lies on the boundary. */
  extreme(pair: SegmentPair, sign: number): number {
    const { first, second, losses, size } = this;
    let lowest = 0;
    for (let corner = 0; corner < size; corner++) {
      losses[corner] = sign * disagreementAt(pair, first[corner], second[corner]);
      if (losses[corner] < losses[lowest]) lowest = corner;
    }
    this.best = Infinity;
    if (size > 0) this.tryPoint(pair, sign, lowest, first[lowest], second[lowest]);
    for (let from = 0; from < size; from++) {
      const to = from + 1 === size ? 0 : from + 1;
      // A segment's probabilities move one way along an edge, and in all by as much as 1 ÷ its total.
      const reach =
        Math.abs(first[to] - first[from]) / (first[to] * first[from]) +
        Math.abs(second[to] - second[from]) / (second[to] * second[from]);
      if (losses[from] + losses[to] - reach < 2 * this.best) this.tryEdge(pair, sign, from, to);
    }
    this.atTag = this.tags[this.atEdge];
    return this.best;
  }

  private tryEdge(pair: SegmentPair, sign: number, from: number, to: number): void {
    const { first, second } = this;
    const { firstShares, secondShares, firstSigned, secondSigned } = pair;
    // D falls along a ray from the origin: its least is on the far side, its most on the near.
    const turn = first[from] * second[to] - second[from] * first[to];
    if (sign * turn < -1e-9 * first[from] * second[to]) return;
    // A term changes sign. D has a trough there, never a peak.
    for (let place = 0; sign > 0 && place < firstShares.length; place++) {
      this.tryRay(pair, sign, from, to, secondShares[place], firstShares[place]);
    }
    // Between sign changes D = A ÷ first − B ÷ second, which is level where
    // (second ÷ first)² = (B Δsecond) ÷ (A Δfirst).
    for (let region = 0; region < firstSigned.length; region++) {
      const run = firstSigned[region] * (first[to] - first[from]);
      const rise = secondSigned[region] * (second[to] - second[from]);
      const slopeAtFrom = second[from] * second[from] * run - first[from] * first[from] * rise;
      const slopeAtTo = second[to] * second[to] * run - first[to] * first[to] * rise;
      if (slopeAtFrom > 0 === slopeAtTo > 0) continue;
      this.tryRay(pair, sign, from, to, Math.sqrt(Math.abs(rise)), Math.sqrt(Math.abs(run)));
    }
  }

  /** Tries the point of an edge where second ÷ first = rise ÷ run, if it has one. */
  private tryRay(
    pair: SegmentPair,
    sign: number,
    from: number,
    to: number,
    rise: number,
    run: number,
  ): void {
    const { first, second } = this;
    const fromSide = second[from] * run - first[from] * rise;
    const toSide = second[to] * run - first[to] * rise;
    if (fromSide > 0 === toSide > 0) return;
    this.tryPoint(
      pair,
      sign,
      from,
      crossing(first[from], first[to], fromSide, toSide),
      crossing(second[from], second[to], fromSide, toSide),
    );
  }

  private tryPoint(
    pair: SegmentPair,
    sign: number,
    edge: number,
    first: number,
    second: number,
  ): void {
    const loss = sign * disagreementAt(pair, first, second);
    if (loss >= this.best) return;
    this.best = loss;
    this.atEdge = edge;
    this.atFirst = first;
    this.atSecond = second;
  }
}

/** Two segments, each scaled so that the base set's exp-utilities (its shares) sum to 1. */
export interface SegmentPair {
  firstShares: Float64Array;
  secondShares: Float64Array;
  /** By item. */
  firstWeights: Float64Array;
  secondWeights: Float64Array;
  /** Σ ± share, for each pattern of signs that the terms of D can have (up to negation). */
  firstSigned: Float64Array;
  secondSigned: Float64Array;
}

/** D where the two segments have these totals. */
export function disagreementAt(
  { firstShares, secondShares }: SegmentPair,
  first: number,
  second: number,
): number {
  let gaps = 0;
  for (let place = 0; place < firstShares.length; place++) {
    gaps += Math.abs(firstShares[place] * second - secondShares[place] * first);
  }
  return gaps / (first * second);
}

/** Interpolates to where a linear function is 0, by positive weights so that nothing cancels. */
function crossing(from: number, to: number, fromSide: number, toSide: number): number {
  return from * (toSide / (toSide - fromSide)) + to * (fromSide / (fromSide - toSide));
}
