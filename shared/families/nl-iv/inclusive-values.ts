// One set at a time, in reused arrays. An option's value W is its utility, a nest's is
// λ log Σ exp(W / λ) over its members on offer, and a member's share of it is exp((W − W(nest)) / λ).
import { ROOT } from '../../models/tree.ts';
import type { Nesting } from './tree.ts';

const END = -1;

/** An *entry* is a nest or, after the nests, a place in the set. So an option may stand twice. */
export class InclusiveValues {
  // By entry. One that cannot be chosen has a value of −∞, and its shares mean nothing.
  readonly values: Float64Array;
  /** Within its parent. */
  readonly logShares: Float64Array;
  readonly shares: Float64Array;
  readonly parents: Int32Array;
  /** How many entries the last set had. */
  entries = 0;
  readonly nestCount: number;
  readonly nesting: Nesting;
  /** Each nest's members on offer, as a linked list. */
  private readonly firstMembers: Int32Array;
  private readonly nextMembers: Int32Array;
  /** By nest: its probability, or the logarithm of that. */
  private readonly reach: Float64Array;

  constructor(nesting: Nesting, mostPlaces: number) {
    this.nesting = nesting;
    this.nestCount = nesting.parents.length;
    const size = this.nestCount + mostPlaces;
    this.values = new Float64Array(size);
    this.logShares = new Float64Array(size);
    this.shares = new Float64Array(size);
    this.parents = new Int32Array(size);
    this.parents.set(nesting.parents);
    this.firstMembers = new Int32Array(this.nestCount);
    this.nextMembers = new Int32Array(size);
    this.reach = new Float64Array(this.nestCount);
  }

  clear(): void {
    this.entries = this.nestCount;
    for (let nest = 0; nest < this.nestCount; nest++) this.firstMembers[nest] = END;
  }

  /** Takes the set's next place. */
  offer(item: number, utility: number): void {
    const entry = this.entries++;
    this.values[entry] = utility;
    this.parents[entry] = this.nesting.homes[item];
    if (utility > -Infinity) this.enlist(entry);
  }

  /** Works out the nests' values and every share, from the innermost nests to the root. */
  settle(): void {
    const { values, logShares, shares, firstMembers, nextMembers } = this;
    const { lambdas } = this.nesting;
    for (let nest = this.nestCount - 1; nest >= ROOT; nest--) {
      const first = firstMembers[nest];
      let largest = -Infinity;
      for (let member = first; member !== END; member = nextMembers[member])
        if (values[member] > largest) largest = values[member];
      values[nest] = largest;
      if (first === END) continue;
      // Shares come from differences to the largest, so they sum to 1 however small λ is.
      let total = 0;
      for (let member = first; member !== END; member = nextMembers[member]) {
        const lead = (logShares[member] = (values[member] - largest) / lambdas[nest]);
        total += shares[member] = lead === 0 ? 1 : Math.exp(lead);
      }
      const logTotal = total === 1 ? 0 : Math.log(total);
      for (let member = first; member !== END; member = nextMembers[member]) {
        logShares[member] -= logTotal;
        shares[member] /= total;
      }
      values[nest] += lambdas[nest] * logTotal;
      if (nest !== ROOT) this.enlist(nest);
    }
  }

  /** By place. */
  writeLogProbabilities(into: Float64Array): void {
    const { values, logShares, parents, reach, nestCount } = this;
    reach[ROOT] = 0;
    for (let nest = 1; nest < nestCount; nest++)
      reach[nest] = reach[parents[nest]] + logShares[nest];
    for (let entry = nestCount; entry < this.entries; entry++) {
      into[entry - nestCount] =
        values[entry] > -Infinity ? reach[parents[entry]] + logShares[entry] : -Infinity;
    }
  }

  /** Adds weight × probability, by place. */
  addProbabilities(weight: number, to: Float64Array): void {
    const { values, shares, parents, reach, nestCount } = this;
    reach[ROOT] = weight;
    for (let nest = 1; nest < nestCount; nest++) reach[nest] = reach[parents[nest]] * shares[nest];
    for (let entry = nestCount; entry < this.entries; entry++)
      if (values[entry] > -Infinity) to[entry - nestCount] += reach[parents[entry]] * shares[entry];
  }

  private enlist(entry: number): void {
    const parent = this.parents[entry];
    this.nextMembers[entry] = this.firstMembers[parent];
    this.firstMembers[parent] = entry;
  }
}
