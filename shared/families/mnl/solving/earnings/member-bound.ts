// The most that one member can earn, less a toll on each item that it takes. For any ρ,
// N ÷ D = ρ + (N − ρD) ÷ D. With D held at t that is linear in the decisions, and for each set it is
// linear in 1 ÷ t. So the larger of its best values at the two ends of a span of D bounds that span.
import type { Selection } from './selection.ts';

/** A span of the denominator. One from 0 to 0 stands for a member with nothing to choose. */
export interface Span {
  from: number;
  to: number;
  /** The ρ that gave the least bound so far. */
  level: number;
  bound: number;
  /** At `level`, by end: the best value, and what making room for an item loses. */
  atFrom: number;
  atTo: number;
  thresholdAtFrom: number;
  thresholdAtTo: number;
}

/** What one member faces in a branch. */
export interface MemberView {
  part: number;
  numerator: number;
  denominator: number;
  /** By item. */
  weights: Float64Array;
  tolls: Float64Array;
  spans: Span[];
}

/** A set's value as a line in ρ. */
class Line {
  level = 0;
  value = 0;
  slope = 0;
  readonly items: Int32Array;
  count = 0;
  lastPart = 1;

  constructor(itemCount: number) {
    this.items = new Int32Array(itemCount);
  }
}

const MOST_LEVELS = 8;
const MOST_SPLITS = 6;
const NARROWEST_RATIO = 1.0001;
/** In units of the largest price: the first step in ρ, and how far ρ may go. */
const [FIRST_STEP, FURTHEST_LEVEL] = [0.02, 100];
export const SPAN_ROUNDING = 1 + 1e-12;

export function spanOf(from: number, to: number, level: number): Span {
  return { from, to, level, bound: 0, atFrom: 0, atTo: 0, thresholdAtFrom: 0, thresholdAtTo: 0 };
}

export class MemberBound {
  work = 0;
  open: Int32Array = new Int32Array(0);
  private readonly selection: Selection;
  private readonly prices: Float64Array;
  private readonly isCurrent: Uint8Array;
  private readonly scale: number;
  private readonly spare: Line[];

  constructor(selection: Selection, prices: Float64Array, isCurrent: Uint8Array, scale: number) {
    this.selection = selection;
    this.prices = prices;
    this.isCurrent = isCurrent;
    this.scale = scale;
    this.spare = [0, 1, 2, 3].map(() => new Line(prices.length));
  }

  /** Bounds every span, and the highest to within `slack`. Writes the fractions that reach it. */
  maximise(member: MemberView, slack: number, taken: Float64Array): number {
    const { spans } = member;
    if (spans.length > 1) for (const span of spans) this.measure(member, span, span.level, true);
    const refined = new Set<Span>();
    let last: Span | null = null;
    for (let splits = 0; ;) {
      let top = spans[0];
      for (const span of spans) if (span.bound > top.bound) top = span;
      if (top === last) return top.bound;
      const isAgain = refined.has(top);
      refined.add((last = top));
      const reached = this.refine(member, top, slack, taken);
      if (isAgain) return spans.reduce((most, { bound }) => Math.max(most, bound), -Infinity);
      const isLoose = top.bound - reached > slack && top.to > NARROWEST_RATIO * top.from;
      if (!isLoose || splits === MOST_SPLITS || spans.some(({ bound }) => bound > top.bound))
        continue;
      splits++;
      const middle = Math.sqrt(top.from) * Math.sqrt(top.to);
      const halves = [spanOf(top.from, middle, top.level), spanOf(middle, top.to, top.level)];
      for (const half of halves) this.measure(member, half, half.level, true);
      spans.splice(spans.indexOf(top), 1, ...halves);
    }
  }

  /** After `maximise`: adds to each open item's entry the member's bound if it must take that item. */
  addBoundsWith(member: MemberView, into: Float64Array): void {
    const { open, prices } = this;
    const { part, denominator, weights, tolls, spans } = member;
    for (let index = 0; index < open.length; index++) {
      const item = open[index];
      let most = -Infinity;
      for (const span of spans) {
        if (span.bound <= most || denominator + weights[item] > span.to * SPAN_ROUNDING) continue;
        const earned = part * weights[item] * (prices[item] - span.level);
        const atFrom = (span.to > 0 ? earned / span.from : 0) - tolls[item] - span.thresholdAtFrom;
        const atTo = (span.to > 0 ? earned / span.to : 0) - tolls[item] - span.thresholdAtTo;
        most = Math.max(most, span.atFrom + Math.min(0, atFrom), span.atTo + Math.min(0, atTo));
      }
      into[item] += most;
    }
    this.work += 8 * open.length * spans.length;
  }

  /** Minimises the span's bound over ρ by cutting planes. Returns what `taken` really earns. */
  private refine(member: MemberView, span: Span, slack: number, taken: Float64Array): number {
    const { scale } = this;
    let falling: Line | null = null;
    let rising: Line | null = null;
    let { level } = span;
    for (let count = 0, step = FIRST_STEP * scale; count < MOST_LEVELS; count++, step *= 4) {
      const line = this.measure(member, span, level, count === 0, falling, rising);
      if (line.slope < 0) falling = line;
      else rising = line;
      if (line.slope === 0) break;
      if (falling && rising) {
        const apart = rising.value + rising.slope * (falling.level - rising.level) - falling.value;
        level = falling.level + apart / (falling.slope - rising.slope);
        const lowest = falling.value + falling.slope * (level - falling.level);
        if (!(span.bound - lowest > slack / 2)) break;
      } else {
        level += falling ? step : -step;
      }
      if (!(Math.abs(level) < FURTHEST_LEVEL * scale)) break;
    }
    const share = falling && rising ? rising.slope / (rising.slope - falling.slope) : 1;
    return this.blend(member, falling, rising, falling ? share : 0, taken);
  }

  /** Writes so much of one line's set and the rest of the other's, and returns what that earns. */
  private blend(
    { part, numerator, denominator, weights, tolls }: MemberView,
    first: Line | null,
    second: Line | null,
    share: number,
    taken: Float64Array,
  ): number {
    let paid = 0;
    taken.fill(0);
    for (const line of [first, second]) {
      if (!line) continue;
      for (let index = 0; index < line.count; index++) {
        const item = line.items[index];
        const amount =
          (line === first ? share : 1 - share) * (index + 1 === line.count ? line.lastPart : 1);
        taken[item] += amount;
        numerator += amount * weights[item] * this.prices[item];
        denominator += amount * weights[item];
        paid += amount * tolls[item];
      }
    }
    return (denominator > 0 ? (part * numerator) / denominator : 0) - paid;
  }

  /** Bounds the span at one ρ, keeps that if it is the least, and returns the higher end's line. */
  private measure(
    member: MemberView,
    span: Span,
    level: number,
    isFirst: boolean,
    inUse: Line | null = null,
    alsoInUse: Line | null = null,
  ): Line {
    const { spare, selection } = this;
    let index = 0;
    while (spare[index] === inUse || spare[index] === alsoInUse) index++;
    const low = this.trace(member, span, level, span.from, spare[index++]);
    const { threshold } = selection;
    while (spare[index] === inUse || spare[index] === alsoInUse) index++;
    const high = this.trace(member, span, level, span.to, spare[index]);
    const line = low.value > high.value ? low : high;
    if (isFirst || line.value < span.bound) {
      span.level = level;
      span.bound = line.value;
      span.atFrom = low.value;
      span.atTo = high.value;
      span.thresholdAtFrom = threshold;
      span.thresholdAtTo = selection.threshold;
    }
    return line;
  }

  /** The best set with D held at `total`. */
  private trace(member: MemberView, span: Span, level: number, total: number, line: Line): Line {
    const { open, prices, isCurrent, selection } = this;
    const { part, numerator, denominator, weights, tolls } = member;
    const { gains, offered, chosen } = selection;
    const factor = total > 0 ? part / total : 0;
    const heaviest = span.to * SPAN_ROUNDING - denominator;
    let count = 0;
    for (let index = 0; index < open.length; index++) {
      const item = open[index];
      const gain = factor * weights[item] * (prices[item] - level) - tolls[item];
      if ((gain > 0 || isCurrent[item] === 1) && weights[item] <= heaviest) {
        gains[item] = gain;
        offered[count++] = item;
      }
    }
    const gained = selection.choose(count);
    let reached = denominator;
    for (let index = 0; index < selection.count; index++) {
      const weight = weights[(line.items[index] = chosen[index])];
      reached += index + 1 === selection.count ? selection.lastPart * weight : weight;
    }
    // The member's own terms are at most 3 × (ρ + the price), and so is each item's, its toll aside.
    const terms = 8 * part * (Math.abs(level) + this.scale) * (count + 2);
    const rounding = Number.EPSILON * (open.length + 16) * terms;
    const fixed = total > 0 ? part * level + factor * (numerator - level * denominator) : 0;
    line.level = level;
    line.value = fixed + gained + rounding;
    line.slope = total > 0 ? part - factor * reached : 0;
    line.count = selection.count;
    line.lastPart = selection.lastPart;
    this.work += 30 + 3 * open.length + 6 * count;
    return line;
  }
}
