// A CDM's likelihood from a table of e^pull, for many small sets of few options. An option's weight in
// a set is then a product of look-ups, and the form's own parameters are met once, not in every set.
import type { SymmetricMatrix } from '#shared/estimation/cholesky.ts';
import type { Sample } from '#shared/estimation/likelihood.ts';
import { SoftmaxLikelihood, type SoftmaxForm } from '#shared/estimation/softmax-likelihood.ts';
import type { SegmentTask } from '#shared/estimation/estimator.ts';
import { addMultiple, dot, largestMagnitude } from '#shared/estimation/vectors.ts';
import { copiesOf } from '#shared/specification/copies.ts';
import { largestSet, setCount, totalsOf } from '#shared/specification/sets.ts';
import type { CdmModel } from '../model.ts';
import { lowRankInformation } from './low-rank-information.ts';

type Segment = CdmModel['segments'][number];

/** A table has the pull of z on x at `x × options + z`, and the utility of x where z is x. */
export interface CdmForm extends SoftmaxForm<Segment> {
  /** Absent in the full CDM. */
  rank?: number;
  writeTable(parameters: Float64Array, table: Float64Array): void;
  /** Adds Σ slope × ∇cell over the table. */
  addTableGradient(parameters: Float64Array, slopes: Float64Array, gradient: Float64Array): void;
}

/** In look-ups: what a slot costs without the table, and what a cell of the table costs. */
const COST = { slot: 20, cell: 8 };
/** No product of weights overflows or loses digits while the values stay within ± this. */
const LARGEST_VALUE = 600;

/** What a sample's choices come to, whatever the parameters. */
interface Tallies {
  /** By set. */
  totals: Float64Array;
  /** By cell: the choices of x where z was on offer. */
  wins: Float64Array;
}

/** Whether the table gives this task's likelihood, and sooner than going through the sets would. */
export function suitsTable({ items, sets, columns, constants }: SegmentTask): boolean {
  if (columns.length > 0 || constants.length < items.length) return false;
  let lookUps = COST.cell * items.length ** 2;
  for (let set = 0; set < setCount(sets); set++)
    lookUps += (sets.offsets[set + 1] - sets.offsets[set]) ** 2;
  return lookUps < COST.slot * sets.offered.length && copiesOf(sets).every((count) => count === 1);
}

export class TabledLikelihood extends SoftmaxLikelihood<Segment> {
  declare readonly form: CdmForm;
  private readonly options: number;
  private readonly table: Float64Array;
  private readonly cellSlopes: Float64Array;
  /** By place. */
  private readonly weights: Float64Array;
  private readonly tallied = new WeakMap<Float64Array, Tallies>();

  constructor(task: SegmentTask, form: CdmForm) {
    super(task, form);
    this.options = task.items.length;
    this.table = new Float64Array(this.options ** 2);
    this.cellSlopes = new Float64Array(this.options ** 2);
    this.weights = new Float64Array(largestSet(task.sets));
  }

  override evaluate(parameters: Float64Array, sample: Sample, gradient: Float64Array): number {
    const { form, table, cellSlopes, weights } = this;
    form.writeTable(parameters, table);
    if (!(largestMagnitude(table) * weights.length <= LARGEST_VALUE))
      return super.evaluate(parameters, sample, gradient);
    const { totals, wins } = this.talliesOf(sample);
    const chosenValues = dot(wins, table);
    for (let cell = 0; cell < table.length; cell++) table[cell] = Math.exp(table[cell]);
    cellSlopes.fill(0);
    const logTotals = this.subtractExpectedWins(totals);
    addMultiple(cellSlopes, 1, wins);
    form.addTableGradient(parameters, cellSlopes, gradient.fill(0));
    return chosenValues - logTotals;
  }

  protected override freshInformation(
    parameters: Float64Array,
    chosen: Float64Array,
  ): SymmetricMatrix {
    const { rank } = this.form;
    return rank
      ? lowRankInformation(this, rank, parameters, chosen)
      : super.freshInformation(parameters, chosen);
  }

  /** Returns Σ log(total weight of the set) over the choices. */
  private subtractExpectedWins(totals: Float64Array): number {
    const { options, order, table, cellSlopes, weights } = this;
    const { offsets, offered } = this.sets;
    let logTotals = 0;
    for (let index = 0; index < order.length; index++) {
      const set = order[index];
      if (totals[set] === 0) continue;
      const first = offsets[set] | 0;
      const end = offsets[set + 1] | 0;
      let total = 0;
      for (let slot = first; slot < end; slot++) {
        const row = Math.imul(offered[slot], options);
        let weight = 1;
        for (let other = first; other < end; other++) weight *= table[(row + offered[other]) | 0];
        total += weights[slot - first] = weight;
      }
      logTotals += totals[set] * Math.log(total);
      const share = totals[set] / total;
      for (let slot = first; slot < end; slot++) {
        const row = Math.imul(offered[slot], options);
        const expected = share * weights[slot - first];
        for (let other = first; other < end; other++)
          cellSlopes[(row + offered[other]) | 0] -= expected;
      }
    }
    return logTotals;
  }

  private talliesOf({ chosen }: Sample): Tallies {
    const known = this.tallied.get(chosen);
    if (known) return known;
    const { sets, options } = this;
    const { offsets, offered } = sets;
    const totals = totalsOf(sets, chosen);
    const wins = new Float64Array(options ** 2);
    for (let set = 0; set < totals.length; set++)
      for (let slot = offsets[set]; slot < offsets[set + 1]; slot++)
        for (let other = offsets[set]; other < offsets[set + 1]; other++)
          wins[offered[slot] * options + offered[other]] += chosen[slot];
    this.tallied.set(chosen, { totals, wins });
    return { totals, wins };
  }
}
