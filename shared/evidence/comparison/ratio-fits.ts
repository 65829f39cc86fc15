// The fits that the likelihood-ratio tests compare. None has a penalty.
import type { ChoiceData } from '../../data/choices.ts';
import { InputError } from '../../support/errors.ts';
import type { MnlModel } from '../../families/mnl/model.ts';
import { range, sum } from '../../support/numbers.ts';
import { seededRandom } from '../../support/random.ts';
import { createRefitter, type Refitter } from '#shared/fitting/refit.ts';
import type { Units } from '../../estimation/units.ts';
import { canTestFullCdm } from './candidates.ts';
import type { ComparisonSettings } from './comparison.ts';
import { designEffectOf } from './design-effect.ts';
import { isSparse } from './likelihood-ratio.ts';
import { redrawChoices } from './redraw.ts';

/** How many datasets without context effects are simulated where the data is sparse. */
const NULL_DRAWS = 4;

export interface NestedFit {
  role: 'nested';
  kind: 'mnl' | 'cdm';
  /** One model for everyone, instead of one for each segment. */
  pooled: boolean;
  logLikelihood: number;
  /** The rank that the data identifies. */
  parameters: number;
}

export type RatioFit =
  | NestedFit
  | { role: 'skipped'; reason: string }
  | { role: 'design'; designEffect: number }
  /** The statistic for context effects on data that has none. */
  | { role: 'null'; statistic: number };

export function ratioSteps(
  data: ChoiceData,
  units: Units,
  settings: ComparisonSettings,
): (() => RatioFit)[] {
  const { attributes, seed } = settings;
  const refitterOf = (choices: ChoiceData, kind: NestedFit['kind']): Refitter =>
    createRefitter(choices, { kind, rank: 'full', ridge: 0, attributes });
  let mnl: MnlModel | undefined;
  const fittedMnl = (): MnlModel => (mnl ??= refitterOf(data, 'mnl').refit().model as MnlModel);

  const nested = (kind: NestedFit['kind'], pooled: boolean) => (): RatioFit => {
    const refitter = refitterOf(pooled ? pool(data) : data, kind);
    try {
      // An MNL's upper limit is its rank wherever the sets link all items. A CDM's is not.
      const parameters = refitter.identifiedParameters({ exact: kind === 'cdm' });
      return {
        role: 'nested',
        kind,
        pooled,
        parameters,
        logLikelihood: refitter.refit().logLikelihood,
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { role: 'skipped', reason: error.message };
    }
  };
  const nullDraw = (draw: number) => (): RatioFit => {
    // Stream 0 deals the folds.
    const drawn = redrawChoices(data, fittedMnl(), seededRandom(seed, 1 + draw));
    const heightOf = (kind: NestedFit['kind']): number =>
      refitterOf(drawn, kind).refit().logLikelihood;
    return { role: 'null', statistic: 2 * (heightOf('cdm') - heightOf('mnl')) };
  };

  const items = data.items.length;
  const poolings = data.segments.length > 1 ? [false, true] : [false];
  const steps = [
    (): RatioFit => ({ role: 'design', designEffect: designEffectOf(data, units, fittedMnl()) }),
    ...poolings.map((pooled) => nested('mnl', pooled)),
  ];
  if (!canTestFullCdm(settings, items)) return steps;
  const mostPulls = data.segments.length * items * (items - 2);
  return isSparse(mostPulls, sum(data.count))
    ? [...steps, nested('cdm', false), ...range(NULL_DRAWS).map(nullDraw)]
    : [...steps, ...poolings.map((pooled) => nested('cdm', pooled))];
}

function pool(data: ChoiceData): ChoiceData {
  return { ...data, segments: ['Everyone'], segment: data.segment.map(() => 0) };
}
