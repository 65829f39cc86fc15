// An item is needless if it is not required and the set without it is allowed and no worse.
import { Neighbours } from '../../evaluators/neighbours.ts';
import { evaluate, type Instance } from '../../instance.ts';
import type { ScoredSet, Search } from '../../search.ts';

/** A gain this small is the model's own rounding, and does not earn an item its place. */
const ROUNDING = 1e-14;
/** The fast evaluators agree with the model to well within this. */
const SCREENING_ERROR = 1e-10;

/** From now on the search's best set never holds a needless item, whichever solver offers it. */
export function keepTrimmed(search: Search): Trimmer {
  const trimmer = new Trimmer(search.instance, Math.min(ROUNDING, search.settings.tolerance));
  search.refine = (found) => trimmer.trim(found);
  const { best } = search;
  if (best) {
    [search.best, search.bestLoss] = [null, Infinity];
    search.offer(best);
  }
  return trimmer;
}

class Trimmer {
  hasDropped = false;
  private readonly instance: Instance;
  private readonly slack: number;
  private readonly required: Set<number>;
  private neighbours?: Neighbours;

  constructor(instance: Instance, slack: number) {
    this.instance = instance;
    this.slack = slack;
    this.required = new Set(instance.required);
  }

  trim(found: ScoredSet): ScoredSet {
    if (found.added.length === this.required.size) return found;
    let kept = found;
    // The slack is given once, not for each item, so that it cannot add up.
    let worstLoss = found.loss + this.slack;
    const confirm = (added: readonly number[]): boolean => {
      const { loss, allowed } = evaluate(this.instance, added);
      if (!allowed || loss > worstLoss) return false;
      kept = { added, loss };
      worstLoss = Math.min(worstLoss, loss + this.slack);
      return true;
    };
    // The model is slow, so it checks the plain cases in one go and only the close ones singly.
    let hasCloseCase = false;
    const thinned = this.thin(found.added, (_, harm) => {
      hasCloseCase ||= harm > 0;
      return harm <= 0;
    });
    const settled = thinned === found.added || confirm(thinned);
    if (!settled || hasCloseCase) this.thin(kept.added, confirm);
    this.hasDropped ||= kept !== found;
    return kept;
  }

  /** Drops items until none is left that seems needless and that `mayDrop` lets go. */
  private thin(
    start: readonly number[],
    mayDrop: (rest: readonly number[], harm: number) => boolean,
  ): readonly number[] {
    const neighbours = (this.neighbours ??= new Neighbours(this.instance));
    const lossAt = (set: readonly number[]): number => {
      neighbours.moveTo(set);
      neighbours.look();
      return neighbours.loss;
    };
    let added = start;
    let loss = lossAt(added);
    for (let before = null; before !== added;) {
      before = added;
      for (const item of before) {
        if (this.required.has(item)) continue;
        neighbours.setAside(item);
        neighbours.look();
        const harm = Math.max(neighbours.loss - loss, neighbours.shortfall);
        if (harm > SCREENING_ERROR) continue;
        const rest = added.filter((other) => other !== item);
        if (mayDrop(rest, harm)) [added, loss] = [rest, lossAt(rest)];
      }
    }
    return added;
  }
}
