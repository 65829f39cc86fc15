// Along an option's path, log P = V / λ(home) + Σ W(nest) × (1 / λ(parent) − 1 / λ(nest)) − W(root),
// and every W rises with each option added. So each W is taken at whichever end its factor's sign
// calls for. That holds for any λ. Where none is above its parent's, no factor is positive, and the
// ends are the probabilities with no open option added and with all of them.
import { utilityValue, type Utility } from '../../../models/family.ts';
import { ROOT } from '../../../models/tree.ts';
import { roundingError, type Menus, type Ranges } from '../../../optimization/ranges.ts';
import { InclusiveValues } from '../inclusive-values.ts';
import { byTree, offerAll, type InclusiveModel } from '../model.ts';
import type { Nesting } from '../tree.ts';

/** Past this, an error in a logarithm is no longer a small relative one. */
const MOST_ROUNDING = 1e-3;

/** Undefined where a λ is so small beside the utilities that rounding would swamp the ends. */
export function inclusiveRanges(model: InclusiveModel): (() => Ranges) | undefined {
  const finders = byTree(model, (nesting) => new TreeRanges(nesting));
  const rounding = model.segments.reduce(
    (most, { utilities }, segment) => Math.max(most, finders[segment].roundingAt(utilities)),
    0,
  );
  if (rounding > MOST_ROUNDING) return undefined;
  return () => ({
    bySegment: model.segments.map(
      ({ utilities }, segment) =>
        (menus, low, high) =>
          finders[segment].find(utilities, menus, low, high),
    ),
    writeFalls: finders.every(({ isRegular }) => isRegular)
      ? (segment, menus, place, into) => finders[segment].writeFalls(menus, place, into)
      : undefined,
    rounding,
    work: 6 * model.segments.length,
  });
}

class TreeRanges {
  /** No λ is above its parent's. */
  readonly isRegular: boolean;
  private readonly nesting: Nesting;
  /** With the certain options alone, and with the open ones too. */
  private readonly fewest: InclusiveValues;
  private readonly most: InclusiveValues;
  private readonly height: number;
  private readonly leastLambda: number;
  private readonly mostLambda: number;
  /** By nest: how fast one option's log-probability falls as the nest's value rises. */
  private readonly rates: Float64Array;

  constructor(nesting: Nesting) {
    const { parents, lambdas, homes } = nesting;
    this.nesting = nesting;
    this.isRegular = lambdas.every(
      (lambda, nest) => nest === ROOT || lambda <= lambdas[parents[nest]],
    );
    this.rates = new Float64Array(parents.length);
    this.fewest = new InclusiveValues(nesting, homes.length);
    this.most = new InclusiveValues(nesting, homes.length);
    const depths = new Int32Array(parents.length).fill(1);
    for (let nest = 1; nest < parents.length; nest++) depths[nest] += depths[parents[nest]];
    this.height = depths.reduce((most, depth) => Math.max(most, depth));
    this.leastLambda = lambdas.reduce((least, lambda) => Math.min(least, lambda));
    this.mostLambda = lambdas.reduce((most, lambda) => Math.max(most, lambda));
  }

  /** A value gathers rounding at each level, and is divided by a λ at each. */
  roundingAt(utilities: readonly Utility[]): number {
    const { height, leastLambda, mostLambda } = this;
    let largest = 0;
    for (const utility of utilities) largest = Math.max(largest, Math.abs(utility ?? 0));
    const value = largest + mostLambda * Math.log(utilities.length + 2);
    return roundingError(utilities.length, (2 * height ** 2 * value) / leastLambda);
  }

  find(utilities: readonly Utility[], menus: Menus, low: Float64Array, high: Float64Array): void {
    const { fewest, most } = this;
    const { certain, open, isWatched } = menus;
    fewest.clear();
    offerAll(fewest, certain, utilities);
    fewest.settle();
    most.clear();
    offerAll(most, certain, utilities);
    offerAll(most, open, utilities);
    most.settle();
    for (const item of certain) {
      const utility = utilityValue(utilities[item]);
      if (!isWatched[item] || utility === -Infinity) continue;
      low[item] = Math.exp(this.lowest(item, utility));
      high[item] = Math.exp(this.highest(item, utility, utility));
    }
    for (const item of open) {
      const utility = utilityValue(utilities[item]);
      if (isWatched[item] && utility > -Infinity)
        high[item] = Math.exp(this.highest(item, utility, -Infinity));
    }
  }

  /**
   * After `find`, in a regular tree. A log-probability is convex in the others' weights exp(V / λ),
   * and falls most slowly with all of them in. A fall is that slope times the open option's weight.
   */
  writeFalls({ certain, open }: Menus, place: number, into: Float64Array): void {
    const { rates } = this;
    const { values, shares, nestCount } = this.most;
    const { parents, lambdas, homes } = this.nesting;
    rates.fill(0);
    rates[ROOT] = 1;
    for (let nest = homes[certain[place]]; nest !== ROOT; nest = parents[nest])
      rates[nest] = 1 / lambdas[nest] - 1 / lambdas[parents[nest]];
    // A member's value raises its nest's by its share.
    for (let nest = 1; nest < nestCount; nest++)
      if (values[nest] > -Infinity) rates[nest] += shares[nest] * rates[parents[nest]];
    for (let index = 0; index < open.length; index++) {
      const entry = nestCount + certain.length + index;
      const home = homes[open[index]];
      into[index] = values[entry] > -Infinity ? lambdas[home] * shares[entry] * rates[home] : 0;
    }
  }

  private lowest(item: number, utility: number): number {
    const { parents, lambdas, homes } = this.nesting;
    let value = utility;
    let logProbability = 0;
    for (let nest = homes[item]; nest >= ROOT; nest = parents[nest]) {
      const isLifting = nest !== ROOT && lambdas[nest] > lambdas[parents[nest]];
      const own = (isLifting ? this.fewest : this.most).values[nest];
      logProbability += (value - own) / lambdas[nest];
      value = own;
    }
    return logProbability;
  }

  /**
   * `counted` is what `fewest` holds of the option: −∞ for an open one, which must be put in first.
   * A second bound keeps a large λ in check: each share is at most what it is with everything
   * added beneath the member and nothing beside it.
   */
  private highest(item: number, utility: number, counted: number): number {
    const { parents, lambdas, homes } = this.nesting;
    // Of the member that holds the option.
    let before = counted;
    let least = utility;
    let greatest = utility;
    let taken = utility;
    let byFactors = 0;
    let byShares = 0;
    for (let nest = homes[item]; nest >= ROOT; nest = parents[nest]) {
      const lambda = lambdas[nest];
      const value = this.fewest.values[nest];
      byShares += (greatest - raised(value, before, greatest, lambda)) / lambda;
      least = raised(value, before, least, lambda);
      greatest = this.most.values[nest];
      before = value;
      const own = nest !== ROOT && lambda > lambdas[parents[nest]] ? greatest : least;
      byFactors += (taken - own) / lambda;
      taken = own;
    }
    return Math.min(byFactors, byShares);
  }
}

/** A nest's value once a member's has risen `from` one value `to` another. */
function raised(value: number, from: number, to: number, lambda: number): number {
  if (to <= from) return value;
  const top = Math.max(value, to);
  const rise = Math.exp((to - top) / lambda) - Math.exp((from - top) / lambda);
  return top + lambda * Math.log(Math.exp((value - top) / lambda) + rise);
}
