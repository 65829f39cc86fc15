import type { ChoiceModel } from '../families/index.ts';
import { baseLogProbabilities, type Instance } from '../optimization/instance.ts';
import { leadOf, TIE_MARGIN } from '../optimization/objectives.ts';
import { shareTime, Subproblem, type Inquiry } from '../optimization/inquiries/subproblems.ts';

export interface SegmentReach {
  name: string;
  /** Whether some allowed set makes the target this segment's favourite. `unwinnable` is proved. */
  reach: 'winnable' | 'unwinnable' | 'unknown';
  /** One such set. */
  added: string[] | null;
}

export async function findReach(
  inquiry: Inquiry,
  report: (segments: SegmentReach[]) => void,
): Promise<void> {
  const { instance, advised } = inquiry;
  // The value is 0 or 1, which a loose tolerance would not tell apart.
  const strict = { ...inquiry, settings: { ...inquiry.settings, tolerance: 0 } };
  const outcomes = advised && baseLogProbabilities(instance, advised);
  const segments = instance.model.segments.map((_, segment) => {
    const subproblem = new Subproblem(countingOnly(instance, segment), strict);
    if (outcomes && leadOf(outcomes[segment], instance.targetPlace) > TIE_MARGIN)
      subproblem.proved = subproblem.search.offer(advised);
    return subproblem;
  });
  const reportAll = (): void => {
    report(
      segments.map((subproblem, segment) => {
        const { name } = instance.model.segments[segment];
        const { value, added } = subproblem.answer();
        if (value === 1) return { name, reach: 'winnable', added };
        return { name, reach: subproblem.proved ? 'unwinnable' : 'unknown', added: null };
      }),
    );
  };
  reportAll();
  await shareTime(segments, inquiry.secondsLeft, reportAll);
}

/** The other segments stay, with no weight, only if they have a floor on the base share to meet. */
function countingOnly(instance: Instance, counted: number): Instance {
  const stays = (_: unknown, segment: number): boolean =>
    segment === counted || instance.minBaseShare > 0;
  const segments = instance.model.segments
    .map((fields, segment) => ({ ...fields, weight: segment === counted ? 1 : 0 }))
    .filter(stays);
  return {
    ...instance,
    model: { ...instance.model, segments } as ChoiceModel,
    problem: { ...instance.problem, weighted: true },
    predictors: instance.predictors.filter(stays),
    segmentWeights: segments.map(({ weight }) => weight),
  };
}
