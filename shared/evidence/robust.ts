// The robust question: which set has the best mean value over the refits? To the search that is one
// more measure, of a model whose segments are the fit's and then each refit's in turn.
import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import type { Expertise } from '../optimization/expertise.ts';
import type { Instance } from '../optimization/instance.ts';
import { Intervals, type Frame } from '../optimization/intervals.ts';
import { baseShareOf } from '../optimization/limits.ts';
import type { LogProbabilities, Measure, Scorer } from '../optimization/measure.ts';
import { requireRefits } from '../refits/index.ts';
import { mean, sum } from '../support/numbers.ts';
import { refitted } from './expected/refitted.ts';

export function robustQuestion(
  model: ChoiceModel,
  fitted: Instance,
): { instance: Instance; expertise: Expertise } {
  requireRefits(model, 'A robust search');
  const question = refitted(model, fitted);
  if (!question) throw new TypeError('The refits are gone.');
  const { refits, coarse } = question;
  const all = [fitted, ...refits];
  const instance = {
    ...fitted,
    predictors: all.flatMap(({ predictors }) => predictors),
    measure: new MeanOverRefits(fitted, refits),
    // The floor is the fit's alone to meet, which the measure sees to.
    minBaseShare: 0,
  };
  // A sketch's ranges would not hold for all the cases, so a proof is then by enumeration.
  if (coarse.fitted.model !== model) return { instance, expertise: {} };
  const stacked = { ...model, segments: all.flatMap((each) => each.model.segments) } as ChoiceModel;
  const { ranges, evaluator } = expertiseOf(stacked, fitted);
  return { instance, expertise: { ranges, evaluator } };
}

/** The value, the least loss and the bound are summed in one order, so that rounding cannot part them. */
class MeanOverRefits implements Measure {
  readonly name: string;
  readonly sign: 1 | -1;
  readonly reads: readonly number[];
  readonly leastLoss: number;
  readonly scale?: number;
  readonly scorer?: (frame: Frame) => Scorer;
  readonly intervals?: (frame: Frame, rounding: number) => Intervals;
  private readonly fitted: Instance;
  private readonly measures: Measure[];

  constructor(fitted: Instance, refits: readonly Instance[]) {
    const { measure, predictors, minBaseShare } = fitted;
    const measures = refits.map((refit) => refit.measure);
    const one = (frame: Frame): Frame => ({ ...frame, segments: predictors.length });
    this.fitted = fitted;
    this.measures = measures;
    this.name = `mean ${measure.name}`;
    this.sign = measure.sign;
    this.reads = measure.reads;
    this.scale = measure.scale;
    this.leastLoss = mean(measures.map(({ leastLoss }) => leastLoss));
    // A scorer does not see the floor.
    if (measure.scorer && minBaseShare === 0)
      this.scorer = (frame) =>
        meanScorer(measures.flatMap((own) => own.scorer?.(one(frame)) ?? []));
    if (measure.intervals) {
      this.intervals = (frame, rounding) => {
        const floored = measure.intervals?.({ ...one(frame), minBaseShare }, rounding) ?? [];
        const parts = measures.map((own) => own.intervals?.(one(frame), rounding) ?? []);
        return new MeanIntervals(frame, rounding, [floored, ...parts].flat());
      };
    }
  }

  value(stacked: LogProbabilities): number {
    const { fitted, measures } = this;
    const size = fitted.predictors.length;
    const isBelowFloor = (segment: Float64Array): boolean =>
      fitted.minBaseShare > 0 && baseShareOf(fitted, segment) < fitted.minBaseShare;
    if (stacked.slice(0, size).some(isBelowFloor)) return NaN;
    return mean(
      measures.map((own, at) => own.value(stacked.slice((at + 1) * size, (at + 2) * size))),
    );
  }
}

function meanScorer(parts: readonly Scorer[]): Scorer {
  const scorer = {
    input: parts[0].input,
    work: sum(parts.map(({ work }) => work)),
    gap: 0,
    loss(cells: Float64Array): number {
      const size = cells.length / (parts.length + 1);
      let total = 0;
      scorer.gap = 0;
      for (let at = 0; at < parts.length; at++) {
        total += parts[at].loss(cells.subarray((at + 1) * size, (at + 2) * size));
        scorer.gap += parts[at].gap;
      }
      return total / parts.length;
    },
  };
  return scorer;
}

/** No set beats the mean of what each refit could reach by itself. The first part is the fit's. */
class MeanIntervals extends Intervals {
  private readonly parts: readonly Intervals[];

  constructor(frame: Frame, rounding: number, parts: readonly Intervals[]) {
    super(frame, rounding);
    this.parts = parts;
  }

  protected bestCase(): number {
    this.parts.forEach(({ low, high }, at) => {
      low.set(this.low.subarray(at * low.length, (at + 1) * low.length));
      high.set(this.high.subarray(at * low.length, (at + 1) * low.length));
    });
    const [fitted, ...refits] = this.parts;
    return fitted.breaksFloor() ? Infinity : mean(refits.map((part) => part.lossBound()));
  }
}
