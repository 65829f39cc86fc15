// What a fit keeps so that its answers can carry their evidence: refits, and a test of an MNL.
import {
  contextPValue,
  MOST_OPTIONS_TESTED,
  scoreContext,
  type ContextScore,
} from '../estimation/statistics/context-test.ts';
import { drawParameters, tamingRidge } from '../estimation/statistics/draws.ts';
import type { LikelihoodMaximum } from '../estimation/statistics/variances.ts';
import { families, type ChoiceModel, type ModelSegment } from '../families/index.ts';
import { pack } from '../refits/packing.ts';
import { checksumOf, parametersOf } from '../refits/parameters.ts';
import type { KeptEvidence } from '../refits/schema.ts';
import { casesByPerson } from '../specification/sets.ts';
import { unlessRefused } from '../support/errors.ts';
import { seededRandom } from '../support/random.ts';
import { weakRidge } from './penalty.ts';
import type { FitPlan } from './plan.ts';

const REFITS = 100;
/** Past those that the starts and the sampling of cases draw from. */
const FIRST_STREAM = 1 << 20;

/** Of one of the data's segments. */
export interface SegmentEvidence {
  /** For each segment of the model that it gives. */
  packed: string[];
  context?: ContextScore;
}

/** Undefined where the settings skip it, or a refit would lie beyond what a model can hold. */
export function gatherEvidence(
  plan: FitPlan,
  index: number,
  fit: LikelihoodMaximum,
  write: (parameters: Float64Array) => ModelSegment[],
): SegmentEvidence | undefined {
  const { data, settings, constants } = plan;
  if (settings.evidence === false) return undefined;
  const random = seededRandom(settings.seed, FIRST_STREAM + index);
  const least = Math.max(fit.ridge, weakRidge(plan.penaltyScales));
  // A family with derived numbers straightens its own steps, and a mixture has no spare parameters.
  const family = families[settings.kind];
  const mayCurve = !(
    fit.segment.likelihood.concave ||
    'derived' in family ||
    'members' in family ||
    plan.classes
  );
  const ridge = mayCurve ? tamingRidge({ ...fit, ridge: least }, random) : least;
  const people = casesByPerson(data, fit.segment.sets);
  const header = plan.model([]);
  const refits = unlessRefused(() =>
    drawParameters({ ...fit, ridge }, people, REFITS / 2, random).map((point) =>
      write(point).map((segment) => parametersOf(header, segment)),
    ),
  );
  if (!refits) return undefined;
  const packed = refits[0].map((_, place) => pack(refits.map((own) => own[place])));

  const options = data.items.length;
  const isPlainMnl = !!families[settings.kind].toMnl && !plan.classes;
  if (!isPlainMnl || constants.length < options || options > MOST_OPTIONS_TESTED) return { packed };
  const test = { options, person: data.person, random };
  return { packed, context: scoreContext(plan.segments[index], fit.maximum.parameters, test) };
}

export function keptEvidenceOf(
  model: ChoiceModel,
  gathered: readonly (SegmentEvidence | undefined)[],
): { evidence?: KeptEvidence } {
  if (!gathered.every((each) => each !== undefined)) return {};
  const segments = gathered
    .flatMap(({ packed }) => packed)
    .map((packed, at) => ({ checksum: checksumOf(model, model.segments[at]).checksum, packed }));
  const scores = gathered.flatMap(({ context }) => context ?? []);
  const tested = scores.length > 0 && { contextPValue: contextPValue(scores) };
  return { evidence: { refits: REFITS, segments, ...tested } };
}
