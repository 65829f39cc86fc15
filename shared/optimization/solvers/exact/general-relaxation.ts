// The bound for any model, goal and limit: the model's ranges, read by the goal's intervals.
// Where either is missing, no branch is ruled out and the search is an enumeration.
import { InputError } from '../../../support/errors.ts';
import { flipped, startingSet } from '../../changes.ts';
import { makeSpecial, type Expertise } from '../../expertise.ts';
import { evaluate, frameOf, type Instance } from '../../instance.ts';
import { FAINTEST, type Intervals } from '../../intervals.ts';
import type { Ranges } from '../../ranges.ts';
import type { Search } from '../../search.ts';
import { IN, type Branch } from './branch.ts';
import { NOTHING_LEFT, type Relaxation } from './relaxation.ts';

/** The model's special bound if one applies, and else the general one. */
export function relaxationOf(search: Search, expertise: Expertise, branch: Branch): Relaxation {
  const { instance } = search;
  return (
    makeSpecial(expertise.relaxations, instance, search, branch) ??
    new GeneralRelaxation(instance, branch, expertise.ranges?.())
  );
}

class GeneralRelaxation implements Relaxation {
  work = 0;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  readonly tryFirst = IN;
  private readonly instance: Instance;
  private readonly branch: Branch;
  private readonly ranges: Ranges | undefined;
  private readonly intervals: Intervals | undefined;
  private readonly order: number[];
  private readonly watched: number[];
  // By item.
  private readonly isWatched: Uint8Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  /** By cell, where both the model and the goal deal in them. */
  private readonly falls: Float64Array[] = [];

  constructor(instance: Instance, branch: Branch, ranges?: Ranges) {
    const { base, measure, model } = instance;
    this.instance = instance;
    this.branch = branch;
    this.ranges = ranges;
    this.startingWork = 200 * instance.predictors.length * instance.candidates.length;
    this.intervals = ranges && measure.intervals?.(frameOf(instance), ranges.rounding);
    this.order = byInfluence(instance);
    this.watched = [...base, ...measure.reads];
    this.isWatched = new Uint8Array(model.items.length);
    for (const item of this.watched) this.isWatched[item] = 1;
    this.low = new Float64Array(model.items.length);
    this.high = new Float64Array(model.items.length);
    if (ranges?.writeFalls && this.intervals?.jointBound)
      this.falls = Array.from(this.intervals.low, () => new Float64Array(this.order.length));
  }

  bound(): number {
    const { instance, branch, ranges, intervals, watched, isWatched, low, high, falls } = this;
    const open = this.order.filter((item) => branch.canAdd(item));
    const certain = [...instance.base, ...branch.extras];
    this.splitOn = open.length > 0 ? open[0] : NOTHING_LEFT;
    const workPerPair = ranges?.work ?? 20 * instance.predictors.length;
    this.work = workPerPair * (certain.length + 4) * (open.length + certain.length + 4);
    // A leaf's own value is no dearer than its bound.
    if (!ranges || !intervals || open.length === 0) return instance.measure.leastLoss;

    const menus = { certain, open, room: branch.room, isWatched };
    ranges.bySegment.forEach((findRanges, segment) => {
      findRanges(menus, low.fill(0), high.fill(0));
      watched.forEach((item, place) => {
        const cell = segment * watched.length + place;
        // An end that has underflowed is no longer on its safe side.
        intervals.low[cell] = low[item] < FAINTEST ? 0 : low[item];
        intervals.high[cell] = Math.max(high[item], FAINTEST);
        if (falls.length > 0 && place < instance.base.length)
          ranges.writeFalls?.(segment, menus, place, falls[cell]);
      });
    });
    const jointly = falls.length > 0 ? intervals.jointBound?.(falls, open.length) : undefined;
    return Math.max(intervals.lossBound(), jointly ?? -Infinity);
  }
}

/** The candidates, by how far changing each alone moves the loss. This affects speed only. */
function byInfluence(instance: Instance): number[] {
  const start = startingSet(instance);
  const influence = new Float64Array(instance.model.items.length);
  try {
    const { loss } = evaluate(instance, start);
    for (const item of instance.candidates)
      influence[item] = Math.abs(evaluate(instance, flipped(start, item)).loss - loss) || 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return instance.candidates.toSorted((a, b) => influence[b] - influence[a]);
}
