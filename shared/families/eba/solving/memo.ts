// The base items' EBA probabilities for all segments at once, remembered by the set that remains.
// Only eliminations that keep a base item are followed, and sets of one search share most of those.
import { weighAspects, type EbaModel } from '../model.ts';
import { FAINTEST } from '../../../optimization/intervals.ts';

const MOST_REMEMBERED_NUMBERS = 4_000_000;
/** What a remembered set costs beyond its numbers, in numbers. */
const ENTRY_OVERHEAD = 16;

export class EbaMemo {
  /** By item, the aspects with weight in some segment. */
  readonly aspectsOf: number[][];
  /** By segment and aspect. */
  readonly weights: number[][];
  /** How many the last set took. */
  steps = 0;
  private readonly mostSteps: number;
  private readonly places: number;
  private readonly placeOf: Int32Array;
  private readonly holderCounts: Int32Array;
  private readonly known = new Map<string, number[]>();
  private remembered = 0;

  constructor(model: EbaModel, base: readonly number[], mostSteps: number) {
    this.mostSteps = mostSteps;
    const { weights, byItem } = weighAspects(model);
    this.weights = weights;
    this.aspectsOf = byItem;
    this.places = base.length;
    this.placeOf = new Int32Array(model.items.length).fill(-1);
    base.forEach((item, place) => (this.placeOf[item] = place));
    this.holderCounts = new Int32Array(weights[0].length);
  }

  /**
   * At segment × places + place, for a set that lists the base items first; null if that is too much
   * work. A probability is 0 only if it truly is, and is otherwise kept from underflowing.
   */
  probabilities(set: readonly number[]): number[] | null {
    if (this.remembered > MOST_REMEMBERED_NUMBERS) {
      this.known.clear();
      this.remembered = 0;
    }
    this.steps = 0;
    return this.eliminate(set);
  }

  private recall(remaining: readonly number[]): number[] | null {
    const key = remaining.join();
    const known = this.known.get(key);
    if (known) return known;
    const result = this.eliminate(remaining);
    if (result) {
      this.known.set(key, result);
      this.remembered += result.length + remaining.length + ENTRY_OVERHEAD;
    }
    return result;
  }

  private eliminate(remaining: readonly number[]): number[] | null {
    const { aspectsOf, weights, places, placeOf } = this;
    const { telling, keepingBase } = this.findTellingAspects(remaining);
    this.steps += remaining.length * (1 + keepingBase) + telling.length;
    if (this.steps > this.mostSteps) return null;
    const outcomes: number[][] = [];
    for (const aspect of telling.slice(0, keepingBase)) {
      const outcome = this.recall(remaining.filter((item) => aspectsOf[item].includes(aspect)));
      if (!outcome) return null;
      outcomes.push(outcome);
    }

    const result = new Array<number>(weights.length * places).fill(0);
    for (let segment = 0; segment < weights.length; segment++) {
      const own = weights[segment];
      const start = segment * places;
      let [heaviest, total] = [0, 0];
      for (const aspect of telling) heaviest = Math.max(heaviest, own[aspect]);
      if (heaviest === 0) {
        for (const item of remaining) {
          if (placeOf[item] >= 0) result[start + placeOf[item]] = 1 / remaining.length;
        }
        continue;
      }
      for (const aspect of telling) total += own[aspect] / heaviest;
      for (let rank = 0; rank < keepingBase; rank++) {
        if (own[telling[rank]] === 0) continue;
        const chance = own[telling[rank]] / heaviest / total;
        for (let index = start; index < start + places; index++) {
          const outcome = outcomes[rank][index];
          if (outcome > 0) result[index] += Math.max(chance * outcome, FAINTEST * 1e-25);
        }
      }
    }
    return result;
  }

  /** The aspects that some but not all have. The first `keepingBase` are held by a base item. */
  private findTellingAspects(remaining: readonly number[]): {
    telling: number[];
    keepingBase: number;
  } {
    const { aspectsOf, holderCounts, placeOf } = this;
    for (const item of remaining) for (const aspect of aspectsOf[item]) holderCounts[aspect]++;
    const telling = [];
    let keepingBase = 0;
    for (const item of remaining) {
      for (const aspect of aspectsOf[item]) {
        if (holderCounts[aspect] > 0 && holderCounts[aspect] < remaining.length)
          telling.push(aspect);
        holderCounts[aspect] = 0;
      }
      if (placeOf[item] >= 0) keepingBase = telling.length;
    }
    return { telling, keepingBase };
  }
}
