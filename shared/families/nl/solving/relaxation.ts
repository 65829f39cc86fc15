// Nested logit: the base set's probabilities depend only on which gates are open, so the search
// decides gates first, and only then looks for items that open just those.
import { SegmentsWon, TIE_MARGIN } from '../../../goals/promotion/measure.ts';
import { intervalsOf, logProbabilitiesOf, type Instance } from '../../../optimization/instance.ts';
import type { LogProbabilities } from '../../../optimization/measure.ts';
import { roundingError } from '../../../optimization/ranges.ts';
import { IN, OUT, type Branch, type Choice } from '../../../optimization/solvers/exact/branch.ts';
import type { Intervals } from '../../../optimization/intervals.ts';
import {
  HEAVIEST,
  NOTHING_LEFT,
  type Relaxation,
} from '../../../optimization/solvers/exact/relaxation.ts';
import type { Gates } from './gates.ts';

/** A gate is open (an item of it is in), promised (one must join), possible or shut. */
const [OPEN, PROMISED, POSSIBLE, SHUT] = [0, 1, 2, 3];

export class NestedLogitRelaxation implements Relaxation {
  readonly work: number;
  readonly startingWork: number;
  splitOn = NOTHING_LEFT;
  tryFirst: Choice = OUT;
  private readonly gates: Gates;
  /** Promotion has a bound of its own, from logarithms. */
  private readonly promotion: SegmentsWon | null;
  private readonly branch: Branch;
  private readonly intervals: Intervals;
  private readonly rounding: number;
  /** With nothing added. Adding divides a probability by the total of each node above it. */
  private readonly logShares: LogProbabilities;
  private readonly shares: Float64Array[];
  private readonly firstGateVariable: number;
  /** By item: it can still be added, as no gate of it is ruled out. */
  private readonly isFree: Uint8Array;
  /** By gate: its state, its cheapest free item, how many are free, and how much it matters. */
  private readonly states: Uint8Array;
  private readonly cheapest: Int32Array;
  private readonly freeCounts: Int32Array;
  private readonly influence: Float64Array;
  /** By spine node: the range of its total, and how much probability passes through it. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly stakes: Float64Array;
  /** By segment. An item opens at most one gate of a segment, so promises use up room. */
  private readonly roomLeft: Float64Array;
  private readonly budgetLeft: Float64Array;

  constructor(gates: Gates, instance: Instance, branch: Branch) {
    const { itemsOf, nodes, paths } = gates;
    const itemCount = instance.model.items.length;
    this.gates = gates;
    this.promotion = instance.measure instanceof SegmentsWon ? instance.measure : null;
    this.branch = branch;
    this.rounding = roundingError(itemCount + nodes.length, gates.magnitude);
    this.intervals = intervalsOf(instance, this.rounding);
    this.logShares = logProbabilitiesOf(instance, []);
    this.shares = this.logShares.map((segment) => segment.map(Math.exp));
    this.firstGateVariable = branch.addVariables(itemsOf.length);
    this.isFree = new Uint8Array(itemCount);
    this.states = new Uint8Array(itemsOf.length);
    this.cheapest = new Int32Array(itemsOf.length);
    this.freeCounts = new Int32Array(itemsOf.length);
    this.influence = new Float64Array(itemsOf.length);
    this.least = new Float64Array(nodes.length);
    this.most = new Float64Array(nodes.length);
    this.stakes = new Float64Array(nodes.length);
    this.roomLeft = new Float64Array(paths.length);
    this.budgetLeft = new Float64Array(paths.length);
    this.work = 10 * itemCount * paths.length;
    this.startingWork = 10 * this.work;
  }

  bound(cutoff: number): number {
    if (!this.readGates() || !this.measureNodes()) return Infinity;
    this.fillIntervals();
    const { intervals, promotion } = this;
    if (intervals.breaksFloor()) return Infinity;
    const loss = promotion
      ? promotion.lossIfWon((segment) => this.canWin(segment, promotion.targetPlace))
      : intervals.lossBound();
    if (loss < cutoff) this.chooseSplit();
    return loss;
  }

  /** False if a promised gate can no longer be opened. */
  private readGates(): boolean {
    const { branch, isFree, states, cheapest, freeCounts, firstGateVariable } = this;
    const { itemsOf } = this.gates;
    const { choices } = branch;
    for (let item = 0; item < isFree.length; item++) isFree[item] = Number(branch.canAdd(item));
    for (let gate = 0; gate < itemsOf.length; gate++) {
      if (choices[firstGateVariable + gate] !== OUT) continue;
      for (const item of itemsOf[gate]) isFree[item] = 0;
    }
    for (let gate = 0; gate < itemsOf.length; gate++) {
      const isPromised = choices[firstGateVariable + gate] === IN;
      let [isOpen, count] = [false, 0];
      for (const item of itemsOf[gate]) {
        if (choices[item] === IN) isOpen = true;
        else if (isFree[item] && count++ === 0) cheapest[gate] = item;
      }
      freeCounts[gate] = count;
      if (isOpen) states[gate] = OPEN;
      else if (count > 0) states[gate] = isPromised ? PROMISED : POSSIBLE;
      else if (isPromised) return false;
      else states[gate] = SHUT;
    }
    return true;
  }

  /** False if the promised gates need more items or money than is left. */
  private measureNodes(): boolean {
    const { branch, states, cheapest, least, most, roomLeft, budgetLeft } = this;
    const { nodes } = this.gates;
    roomLeft.fill(branch.room);
    budgetLeft.fill(branch.budgetLeft);
    for (let node = 0; node < nodes.length; node++) {
      const { segment, gates, weights } = nodes[node];
      least[node] = 1;
      for (let rank = 0; rank < gates.length; rank++) {
        const state = states[gates[rank]];
        if (state <= PROMISED) least[node] += weights[rank];
        if (state !== PROMISED) continue;
        budgetLeft[segment] -= branch.costs[cheapest[gates[rank]]];
        if (--roomLeft[segment] < 0 || budgetLeft[segment] < 0) return false;
      }
    }
    for (let node = 0; node < nodes.length; node++) {
      const { segment, gates, weights } = nodes[node];
      most[node] = least[node];
      for (let rank = 0, room = roomLeft[segment]; rank < gates.length && room > 0; rank++) {
        const gate = gates[rank];
        if (states[gate] !== POSSIBLE || branch.costs[cheapest[gate]] > budgetLeft[segment])
          continue;
        most[node] += weights[rank];
        room--;
      }
      if (most[node] >= HEAVIEST) most[node] = Infinity;
    }
    return true;
  }

  private fillIntervals(): void {
    const { least, most, stakes, shares, intervals } = this;
    const { paths } = this.gates;
    stakes.fill(0);
    for (let segment = 0, index = 0; segment < paths.length; segment++) {
      for (let place = 0; place < paths[segment].length; place++, index++) {
        const path = paths[segment][place] ?? [];
        let low = shares[segment][place];
        let high = low;
        for (const node of path) {
          low /= most[node];
          high /= least[node];
        }
        intervals.low[index] = low;
        intervals.high[index] = high;
        if (!this.promotion) for (const node of path) stakes[node] += high;
      }
    }
  }

  /** Nodes above both the target and a rival cancel. The others in play get a stake. */
  private canWin(segment: number, targetPlace: number): boolean {
    const paths = this.gates.paths[segment];
    const logShares = this.logShares[segment];
    const target = paths[targetPlace];
    if (!target) return false;
    return paths.every((rival, place) => {
      if (!rival || place === targetPlace) return true;
      let lead = logShares[targetPlace] - logShares[place];
      for (const node of target) {
        if (rival.includes(node)) continue;
        lead -= Math.log(this.least[node]);
        this.stakes[node] = 1;
      }
      for (const node of rival) {
        if (target.includes(node)) continue;
        lead += Math.log(this.most[node]);
        this.stakes[node] = 1;
      }
      return lead + this.rounding > TIE_MARGIN;
    });
  }

  /** The possible gate that moves the most probability; once none does, an item for a promise. */
  private chooseSplit(): void {
    const { states, influence, freeCounts, cheapest, least, stakes } = this;
    const { nodes } = this.gates;
    influence.fill(0);
    for (let node = 0; node < nodes.length; node++) {
      const { gates, weights } = nodes[node];
      for (let rank = 0; rank < gates.length; rank++) {
        influence[gates[rank]] += (stakes[node] * weights[rank]) / (least[node] + weights[rank]);
      }
    }
    let [possible, promised] = [-1, -1];
    for (let gate = 0; gate < states.length; gate++) {
      if (states[gate] === POSSIBLE && (possible < 0 || influence[gate] > influence[possible])) {
        possible = gate;
      } else if (
        states[gate] === PROMISED &&
        (promised < 0 || freeCounts[gate] < freeCounts[promised])
      ) {
        promised = gate;
      }
    }
    const keepPromise =
      promised >= 0 && (possible < 0 || freeCounts[promised] === 1 || influence[possible] === 0);
    this.tryFirst = keepPromise ? IN : OUT;
    if (keepPromise) this.splitOn = cheapest[promised];
    else if (possible < 0) this.splitOn = NOTHING_LEFT;
    else if (freeCounts[possible] === 1) this.splitOn = cheapest[possible];
    else this.splitOn = this.firstGateVariable + possible;
  }
}
