// Which segments any allowed set could win for the target.
import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import { leadOf, SegmentsWon, TIE_MARGIN } from '../goals/promotion/measure.ts';
import { shareTime, Subproblem, type Inquiry } from '../optimization/inquiries/subproblems.ts';
import { logProbabilitiesOf } from '../optimization/instance.ts';
import { createInstance } from './pose.ts';

export interface SegmentReach {
  name: string;
  /** Whether some allowed set makes the target this segment's favourite. `unwinnable` is proved. */
  reach: 'winnable' | 'unwinnable' | 'unknown';
  /** One such set. */
  added: string[] | null;
  removed?: string[];
}

export function findReach(
  model: ChoiceModel,
  inquiry: Inquiry,
  report: (segments: SegmentReach[]) => void,
): void {
  const { instance, advised } = inquiry;
  const { targetPlace } = SegmentsWon.of(instance);
  const outcomes = advised && logProbabilitiesOf(instance, advised);
  const segments = model.segments.map((_, segment) => {
    const subproblem = countingOnly(model, inquiry, segment);
    if (outcomes && leadOf(outcomes[segment], targetPlace) > TIE_MARGIN)
      subproblem.proved = subproblem.search.offer(advised);
    return subproblem;
  });
  const reportAll = (): void => {
    report(
      segments.map((subproblem, segment) => {
        const { name } = model.segments[segment];
        const { value, added, removed } = subproblem.answer();
        if (value === 1)
          return { name, reach: 'winnable', added, ...(removed?.length && { removed }) };
        return { name, reach: subproblem.proved ? 'unwinnable' : 'unknown', added: null };
      }),
    );
  };
  reportAll();
  shareTime(segments, inquiry.secondsLeft, reportAll);
}

/** The other segments stay, with no weight, only if they have a floor on the base share to meet. */
function countingOnly(model: ChoiceModel, inquiry: Inquiry, counted: number): Subproblem {
  const { instance, settings } = inquiry;
  const segments = model.segments
    .map((fields, segment) => ({ ...fields, weight: segment === counted ? 1 : 0 }))
    .filter(({ weight }) => weight > 0 || instance.minBaseShare > 0);
  const narrowed = { ...model, segments } as ChoiceModel;
  const { predictors, measure } = createInstance(narrowed, { ...instance.problem, weighted: true });
  return new Subproblem(
    { ...instance, model: narrowed, predictors, measure },
    // The value is 0 or 1, which a loose tolerance would not tell apart.
    {
      ...inquiry,
      expertise: expertiseOf(narrowed, instance),
      settings: { ...settings, tolerance: 0 },
    },
  );
}
