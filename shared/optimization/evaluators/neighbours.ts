// Joins a model's evaluator to a goal's scorer and the floor.
import { range } from '../../support/numbers.ts';
import { makeSpecial, type Expertise } from '../expertise.ts';
import { frameOf, type Instance } from '../instance.ts';
import type { Frame } from '../intervals.ts';
import type { Measure, Scorer } from '../measure.ts';
import type { Evaluator, Neighbours } from './evaluator.ts';
import { PlainEvaluator } from './plain.ts';

/** Moves may bring in or take out only the instance's candidates. */
export function neighboursOf(instance: Instance, expertise: Expertise): Neighbours {
  const special = makeSpecial(expertise.neighbours, instance, instance);
  if (special) return special;
  const frame = frameOf(instance);
  const scorer = instance.measure.scorer?.(frame);
  return scorer
    ? new ScoredNeighbours(evaluatorOf(instance, expertise), scorer, frame)
    : new ScoredNeighbours(
        new PlainEvaluator(instance),
        plainScorer(instance.measure, frame),
        frame,
      );
}

export function evaluatorOf(instance: Instance, expertise: Expertise): Evaluator {
  const watchesOnlyBase = instance.base.length > 0 && instance.measure.reads.length === 0;
  return (watchesOnlyBase && expertise.evaluator?.(instance)) || new PlainEvaluator(instance);
}

/** The plain evaluator's scores are the log-probabilities themselves. */
function plainScorer(measure: Measure, { segments, places }: Frame): Scorer {
  const rowsOf = (cells: Float64Array): Float64Array[] =>
    range(segments).map((segment) => cells.subarray(segment * places, (segment + 1) * places));
  return {
    input: 'scores',
    work: 20 * segments * places,
    gap: 0,
    loss: (cells) => measure.sign * measure.value(rowsOf(cells)),
  };
}

class ScoredNeighbours implements Neighbours {
  loss = 0;
  gap = 0;
  shortfall = 0;
  work = 0;
  private readonly evaluator: Evaluator;
  private readonly scorer: Scorer;
  private readonly frame: Frame;
  private readonly cells: Float64Array;
  private readonly needsScores: boolean;

  constructor(evaluator: Evaluator, scorer: Scorer, frame: Frame) {
    this.evaluator = evaluator;
    this.scorer = scorer;
    this.frame = frame;
    this.cells = new Float64Array(frame.segments * frame.places);
    this.needsScores = scorer.input === 'scores';
  }

  moveTo(extras: readonly number[]): void {
    this.evaluator.moveTo(extras);
  }

  setAside(leaving: number): void {
    this.evaluator.setAside(leaving);
  }

  look(entering: number): void {
    const { evaluator, scorer, cells, needsScores } = this;
    const hasFloor = this.frame.minBaseShare > 0;
    if (!needsScores || hasFloor) evaluator.probabilities(entering, cells);
    if (hasFloor) this.measureShortfall();
    if (needsScores) evaluator.scores(entering, cells);
    const loss = scorer.loss(cells);
    this.loss = Number.isNaN(loss) ? Infinity : loss;
    this.gap = scorer.gap;
    this.work += evaluator.work + scorer.work;
  }

  private measureShortfall(): void {
    const { cells } = this;
    const { places, baseSize, minBaseShare } = this.frame;
    let shortfall = 0;
    for (let start = 0; start < cells.length; start += places) {
      let share = 0;
      for (let place = 0; place < baseSize; place++) share += cells[start + place];
      if (share < minBaseShare) shortfall += minBaseShare - share;
    }
    this.shortfall = shortfall;
  }
}
