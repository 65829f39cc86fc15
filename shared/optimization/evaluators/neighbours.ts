// What the sets one move from a current set are worth, for the objective and the floor in hand.
import type { Instance } from '../instance.ts';
import { TIE_MARGIN } from '../objectives.ts';
import { NONE, type Evaluator } from './evaluator.ts';
import { evaluatorOf } from './index.ts';

/** `look` leaves its findings in fields, so that a search allocates nothing. */
export class Neighbours {
  loss = 0;
  /** Promotion: by segment, how far the target's log-probability is ahead of its best rival's. */
  readonly leads: Float64Array;
  /** Promotion: how far the target trails each segment's favourite, summed where it can be chosen. */
  gap = 0;
  /** How far the base set's share is below its floor, summed over the segments. */
  shortfall = 0;
  /** Roughly how many multiplications all the looks so far took: a clock that is repeatable. */
  work = 0;
  private readonly instance: Instance;
  private readonly evaluator: Evaluator;
  private readonly cells: Float64Array;
  private readonly scoringWork: number;

  constructor(instance: Instance) {
    const segments = instance.predictors.length;
    this.instance = instance;
    this.evaluator = evaluatorOf(instance);
    this.leads = new Float64Array(segments);
    this.cells = new Float64Array(segments * instance.base.length);
    this.scoringWork = 10 + this.cells.length * (instance.targetPlace < 0 ? segments / 2 : 2);
  }

  moveTo(added: readonly number[]): void {
    this.evaluator.moveTo(added);
  }

  setAside(leaving: number): void {
    this.evaluator.setAside(leaving);
  }

  /** Scores the current set, less the item set aside, with one more item or NONE. */
  look(entering = NONE): void {
    const { instance, evaluator, cells } = this;
    const promoting = instance.targetPlace >= 0;
    if (!promoting || instance.minBaseShare > 0) evaluator.probabilities(entering, cells);
    if (instance.minBaseShare > 0) this.measureShortfall();
    if (promoting) {
      evaluator.scores(entering, cells);
      this.countWins();
    } else {
      this.loss = instance.objective.sign * this.disagreement();
    }
    this.work += evaluator.work + this.scoringWork;
  }

  private disagreement(): number {
    const { cells } = this;
    const baseSize = this.instance.base.length;
    let total = 0;
    for (let cell = baseSize; cell < cells.length; cell++) {
      const probability = cells[cell];
      for (let other = cell - baseSize; other >= 0; other -= baseSize)
        total += Math.abs(probability - cells[other]);
    }
    return total;
  }

  private countWins(): void {
    const { cells, leads } = this;
    const { base, targetPlace, segmentWeights } = this.instance;
    let won = 0;
    let gap = 0;
    for (let segment = 0; segment < leads.length; segment++) {
      const start = segment * base.length;
      let rival = -Infinity;
      for (let place = 0; place < base.length; place++)
        if (place !== targetPlace && cells[start + place] > rival) rival = cells[start + place];
      const lead = cells[start + targetPlace] - rival;
      leads[segment] = lead;
      if (lead > TIE_MARGIN) won += segmentWeights[segment];
      else if (lead < 0 && lead > -Infinity) gap -= lead;
    }
    this.loss = -won;
    this.gap = gap;
  }

  private measureShortfall(): void {
    const { cells } = this;
    const { base, minBaseShare } = this.instance;
    let shortfall = 0;
    for (let start = 0; start < cells.length; start += base.length) {
      let share = 0;
      for (let place = 0; place < base.length; place++) share += cells[start + place];
      if (share < minBaseShare) shortfall += minBaseShare - share;
    }
    this.shortfall = shortfall;
  }
}
