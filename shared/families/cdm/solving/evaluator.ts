// Offering z multiplies each y's exp-utility by exp(pulls[z][y]), so the denominator after a move
// is one inner product over the set, with no exp.
import type { CdmModel } from '../model.ts';
import { utilityValue } from '../../../models/family.ts';
import { NONE, type Evaluator } from '../../../optimization/evaluators/evaluator.ts';
import { BaseUtilities } from './base-utilities.ts';

/** With exp-utilities capped at e^500, two factors of e^±50 neither overflow nor undo the cap. */
const LARGEST_PULL = 50;
const LARGEST_EXPONENT = 500;

/** Only the pulls of items that come and go become factors, so only theirs matter. */
export function hasModeratePulls({ segments }: CdmModel, movable: readonly number[]): boolean {
  for (const { pulls } of segments) {
    for (const source of movable) {
      const row = pulls[source];
      for (let item = 0; item < row.length; item++)
        if (Math.abs(row[item]) > LARGEST_PULL) return false;
    }
  }
  return true;
}

export class CdmEvaluator implements Evaluator {
  work = 0;
  private readonly segments: CdmModel['segments'];
  private readonly base: readonly number[];
  private readonly itemCount: number;
  /** The base items, then the added ones. */
  private readonly members: Int32Array;
  private size = 0;
  private leaving = NONE;
  private readonly baseUtilities: BaseUtilities;
  /** Scores need no exp-utilities, so those are brought up to date only when they are read. */
  private stale: 'weights' | 'staying' | 'nothing' = 'weights';
  /** By segment and item: exp-utilities, relative to the segment's best base item. */
  private readonly weights: Float64Array;
  /** By segment and place in `members`: exp-utilities once the leaving item has gone. */
  private readonly staying: Float64Array;
  /** For each z, exp(pulls[z][y]) by segment and y. A row is made when first needed. */
  private readonly factors: (Float64Array | undefined)[];
  private readonly noFactors: Float64Array;

  constructor(model: CdmModel, base: readonly number[]) {
    const { items, segments } = model;
    const cells = segments.length * items.length;
    this.segments = segments;
    this.base = base;
    this.itemCount = items.length;
    this.members = new Int32Array(items.length);
    this.members.set(base);
    this.baseUtilities = new BaseUtilities(model, base);
    this.weights = new Float64Array(cells);
    this.staying = new Float64Array(cells);
    this.factors = items.map(() => undefined);
    this.noFactors = new Float64Array(cells).fill(1);
  }

  moveTo(extras: readonly number[]): void {
    this.members.set(extras, this.base.length);
    this.size = this.base.length + extras.length;
    this.work = this.segments.length * (this.size + 8);
    this.baseUtilities.moveTo(extras);
    this.leaving = NONE;
    this.stale = 'weights';
  }

  setAside(leaving: number): void {
    this.leaving = leaving;
    if (this.stale === 'nothing') this.stale = 'staying';
  }

  probabilities(entering: number, into: Float64Array): void {
    if (this.stale !== 'nothing') this.refresh();
    const { itemCount, members, size, weights, staying } = this;
    const baseSize = this.base.length;
    const factors = this.factorsOf(entering);
    const lost = this.factorsOf(this.leaving);
    for (let start = 0, cell = 0; start < weights.length; start += itemCount) {
      let total = entering === NONE ? 0 : weights[start + entering] / lost[start + entering];
      for (let place = 0; place < size; place++)
        total += staying[start + place] * factors[start + members[place]];
      for (let place = 0; place < baseSize; place++)
        into[cell++] = (staying[start + place] * factors[start + members[place]]) / total;
    }
  }

  /** By segment, the mean of an amount over what is chosen, and 0 where nothing is. */
  means(entering: number, amounts: Float64Array, into: Float64Array): void {
    if (this.stale !== 'nothing') this.refresh();
    const { itemCount, members, size, weights, staying } = this;
    const factors = this.factorsOf(entering);
    const lost = this.factorsOf(this.leaving);
    for (let start = 0, segment = 0; start < weights.length; start += itemCount, segment++) {
      let total = entering === NONE ? 0 : weights[start + entering] / lost[start + entering];
      let amount = entering === NONE ? 0 : total * amounts[entering];
      for (let place = 0; place < size; place++) {
        const weight = staying[start + place] * factors[start + members[place]];
        total += weight;
        amount += weight * amounts[members[place]];
      }
      into[segment] = total > 0 ? amount / total : 0;
    }
  }

  scores(entering: number, into: Float64Array): void {
    this.baseUtilities.write(this.leaving, entering, into);
  }

  private refresh(): void {
    const { itemCount, members, size, weights, staying, leaving } = this;
    if (this.stale === 'weights') this.weigh();
    this.stale = 'nothing';
    const factors = this.factorsOf(leaving);
    for (let start = 0; start < weights.length; start += itemCount) {
      for (let place = 0; place < size; place++) {
        const item = members[place];
        staying[start + place] =
          item === leaving ? 0 : weights[start + item] / factors[start + item];
      }
    }
  }

  /** The cells hold the utilities until these are complete. */
  private weigh(): void {
    const { segments, base, itemCount, members, weights } = this;
    for (let segment = 0; segment < segments.length; segment++) {
      const start = segment * itemCount;
      const { utilities, pulls } = segments[segment];
      for (let item = 0; item < itemCount; item++)
        weights[start + item] = utilityValue(utilities[item]);
      for (let place = 0; place < this.size; place++) {
        const row = pulls[members[place]];
        for (let item = 0; item < itemCount; item++) weights[start + item] += row[item];
      }
      let shift = base.length > 0 ? -Infinity : 0;
      for (const item of base) shift = Math.max(shift, weights[start + item]);
      for (let cell = start; cell < start + itemCount; cell++)
        weights[cell] = Math.exp(Math.min(weights[cell] - shift, LARGEST_EXPONENT));
    }
  }

  private factorsOf(source: number): Float64Array {
    if (source === NONE) return this.noFactors;
    return this.factors[source] ?? this.makeFactors(source);
  }

  private makeFactors(source: number): Float64Array {
    const factors = new Float64Array(this.weights.length);
    let cell = 0;
    for (const { pulls } of this.segments) {
      const row = pulls[source];
      for (let item = 0; item < row.length; item++) factors[cell++] = Math.exp(row[item]);
    }
    return (this.factors[source] = factors);
  }
}
