// Local search in turns, each sized by the work that the proof has done since the last. A quick
// proof so pays almost nothing for it, and one that will not finish still leaves a good set.
import { neighboursOf } from '../../evaluators/neighbours.ts';
import type { Expertise } from '../../expertise.ts';
import type { Search } from '../../search.ts';
import { stepDown } from '../greedy.ts';
import { patienceFor } from '../local/index.ts';
import { TabuSearch } from '../local/tabu.ts';
import { Walk } from '../local/walk.ts';

/** Enough for Greedy to finish before the proof starts, on all but large problems. */
const HEAD_START = 100_000;
/** Once the proof has done this much it is no quick one: Greedy runs to its end, then tabu starts. */
const QUICK_PROOF = 3_000_000;
/** Work for each unit of the proof's. */
const TABU_SHARE = 1;
/** Tabu search grows into its share while the proof does this much work. */
const WARM_UP = 100_000_000;

export class LocalTurns {
  /** Null until the first turn. */
  walk: Walk | null = null;
  private readonly search: Search;
  private readonly expertise: Expertise;
  private readonly patience: number;
  /** Null until Greedy has finished. */
  private tabu: TabuSearch | null = null;
  private allowance = HEAD_START;
  private proofWork = 0;

  constructor(search: Search, expertise: Expertise) {
    this.search = search;
    this.expertise = expertise;
    this.patience = patienceFor(search.instance);
  }

  takeTurn(proofWork: number): void {
    const { search, expertise } = this;
    this.proofWork += proofWork;
    if (expertise.findsGoodSets && this.proofWork <= QUICK_PROOF) return;
    const walk = (this.walk ??= new Walk(search, neighboursOf(search.instance, expertise)));
    if (this.proofWork > QUICK_PROOF)
      this.allowance += this.tabu ? proofWork * this.tabuShare(walk) : Infinity;
    while (walk.work < this.allowance && !walk.outOfTime) {
      if (this.tabu) this.tabu.step();
      else if (!stepDown(walk)) [this.tabu, this.allowance] = [new TabuSearch(walk), walk.work];
    }
    if (walk.outOfTime) walk.offerRecord();
  }

  /** The longer tabu search goes without a gain, the more it leaves to the proof. */
  private tabuShare({ looks, looksAtRecord }: Walk): number {
    const staleness = (looks - looksAtRecord) / this.patience;
    return (TABU_SHARE * Math.min(1, this.proofWork / WARM_UP)) / (1 + staleness) ** 3;
  }
}
