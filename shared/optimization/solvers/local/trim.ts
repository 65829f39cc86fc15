// A change is needless if no limit forces it, and the set without it is allowed and no worse.
import { flipped, freeChanges } from '../../changes.ts';
import { lookFlipped, NONE, type Neighbours } from '../../evaluators/evaluator.ts';
import { neighboursOf } from '../../evaluators/neighbours.ts';
import type { Expertise } from '../../expertise.ts';
import { evaluate, type Instance } from '../../instance.ts';
import { fitsCounts } from '../../limits.ts';
import type { ScoredSet, Search } from '../../search.ts';

/** A gain this small is the model's own rounding, and does not earn a change its place. */
const ROUNDING = 1e-14;
/** The fast evaluators agree with the model to well within this. */
const SCREENING_ERROR = 1e-10;

/** From now on the search's best set never holds a needless change, whichever solver offers it. */
export function keepTrimmed(search: Search, expertise: Expertise): Trimmer {
  const trimmer = new Trimmer(search, expertise);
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
  private readonly expertise: Expertise;
  private readonly scale: number;
  private readonly slack: number;
  private neighbours?: Neighbours;

  constructor({ instance, settings }: Search, expertise: Expertise) {
    this.instance = instance;
    this.expertise = expertise;
    this.scale = instance.measure.scale ?? 1;
    this.slack = Math.min(ROUNDING * this.scale, settings.tolerance);
  }

  trim(found: ScoredSet): ScoredSet {
    if (freeChanges(this.instance, found.extras).length === 0) return found;
    let kept = found;
    // The slack is given once, not for each item, so that it cannot add up.
    let worstLoss = found.loss + this.slack;
    const confirm = (extras: readonly number[]): boolean => {
      const { loss, allowed } = evaluate(this.instance, extras);
      if (!allowed || loss > worstLoss) return false;
      kept = { extras, loss };
      worstLoss = Math.min(worstLoss, loss + this.slack);
      return true;
    };
    // The model is slow, so it checks the plain cases in one go and only the close ones singly.
    let hasCloseCase = false;
    const thinned = this.thin(found.extras, (_, harm) => {
      hasCloseCase ||= harm > 0;
      return harm <= 0;
    });
    const settled = thinned === found.extras || confirm(thinned);
    if (!settled || hasCloseCase) this.thin(kept.extras, confirm);
    this.hasDropped ||= kept !== found;
    return kept;
  }

  /** Undoes changes until none is left that seems needless and that `mayUndo` lets go. */
  private thin(
    start: readonly number[],
    mayUndo: (rest: readonly number[], harm: number) => boolean,
  ): readonly number[] {
    const { instance } = this;
    const neighbours = (this.neighbours ??= neighboursOf(instance, this.expertise));
    const lossAt = (set: readonly number[]): number => {
      neighbours.moveTo(set);
      neighbours.look(NONE);
      return neighbours.loss;
    };
    let extras = start;
    let loss = lossAt(extras);
    for (let before = null; before !== extras;) {
      before = extras;
      for (const item of freeChanges(instance, before)) {
        if (instance.isCurrent[item] && !fitsCounts(instance, [...extras, item])) continue;
        lookFlipped(neighbours, extras, item);
        const harm = Math.max((neighbours.loss - loss) / this.scale, neighbours.shortfall);
        if (harm > SCREENING_ERROR) continue;
        const rest = flipped(extras, item);
        if (mayUndo(rest, harm)) [extras, loss] = [rest, lossAt(rest)];
      }
    }
    return extras;
  }
}
