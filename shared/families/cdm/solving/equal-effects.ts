// §4.4, Promotion under a CDM with two base items. The target's lead is a constant plus the sum of
// pull(z, target) − pull(z, rival) over the added z, so if segments share those pulls, one set
// gives each of them its largest lead.
import { SegmentsWon } from '../../../goals/promotion/measure.ts';
import type { CdmModel } from '../model.ts';
import type { Instance } from '../../../optimization/instance.ts';
import type { EasyAnswer } from '../../../optimization/solvers/easy-cases/easy-case.ts';

export function equalEffects({ segments }: CdmModel, instance: Instance): EasyAnswer | null {
  const { base, candidates } = instance;
  const { targetPlace } = SegmentsWon.of(instance);
  if (base.length !== 2) return null;
  const [target, rival] = [base[targetPlace], base[1 - targetPlace]];
  const shared = segments[0].pulls;
  const areEqual = segments.every(({ pulls }) =>
    candidates.every((item) => base.every((onto) => pulls[item][onto] === shared[item][onto])),
  );
  if (!areEqual) return null;
  return {
    name: 'equal-context-effects',
    explanation:
      'There are two base options and every segment has the same context effects on them, so it is best to add each option that helps the target more than its rival.',
    added: candidates.filter((item) => shared[item][target] > shared[item][rival]),
  };
}
