// The fits that the likelihood-ratio tests compare. None has a penalty.
import { hasRepeats, type ChoiceData } from '../../data/choices.ts';
import { specificationOf } from '../../specification/specification.ts';
import { InputError, type Warning } from '../../support/errors.ts';
import { canTestFullCdm } from '../../families/cdm/fitting/estimator.ts';
import type { MnlModel } from '../../families/mnl/model.ts';
import { range, sum } from '../../support/numbers.ts';
import { seededRandom } from '../../support/random.ts';
import { countOf } from '../../support/text.ts';
import { createRefitter, type Refitter } from '#shared/fitting/refit.ts';
import type { Units } from '../../estimation/units.ts';
import type { ComparisonSettings } from './comparison.ts';
import { designEffectOf } from './design-effect.ts';
import { isSparse, TESTED, type NestedFit, type RatioFit } from './likelihood-ratio.ts';
import { redrawChoices } from './redraw.ts';

/** How many datasets without context effects are simulated where the data is sparse. */
const NULL_DRAWS = 4;

export function ratioSteps(
  data: ChoiceData,
  units: Units,
  settings: ComparisonSettings,
): (() => Promise<RatioFit>)[] {
  const { attributes, seed } = settings;
  const refitterOf = (choices: ChoiceData, tested: NestedFit['tested']): Promise<Refitter> =>
    createRefitter(choices, { ...TESTED[tested], ridge: 0, ...specificationOf(settings) });
  let mnl: MnlModel | undefined;
  const fittedMnl = async (): Promise<MnlModel> =>
    (mnl ??= (await refitterOf(data, 'plain')).refit().model as MnlModel);

  const nested = (tested: NestedFit['tested'], pooled: boolean) => async (): Promise<RatioFit> => {
    const refitter = await refitterOf(pooled ? pool(data) : data, tested);
    try {
      // An MNL's upper limit is its rank wherever the sets link all items. A CDM's is not.
      const parameters = refitter.identifiedParameters({ exact: tested === 'context' });
      return {
        role: 'nested',
        tested,
        pooled,
        parameters,
        logLikelihood: refitter.refit().logLikelihood,
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { role: 'skipped', reason: error.message };
    }
  };
  const nullDraw = (draw: number) => async (): Promise<RatioFit> => {
    // Stream 0 deals the folds.
    const drawn = redrawChoices(data, await fittedMnl(), seededRandom(seed, 1 + draw));
    const heightOf = async (tested: NestedFit['tested']): Promise<number> =>
      (await refitterOf(drawn, tested)).refit().logLikelihood;
    return {
      role: 'null',
      statistic: 2 * ((await heightOf('context')) - (await heightOf('plain'))),
    };
  };

  const items = data.items.length;
  const poolings = data.segments.length > 1 ? [false, true] : [false];
  const steps = [
    async (): Promise<RatioFit> => ({
      role: 'design',
      designEffect: designEffectOf(data, units, await fittedMnl()),
    }),
    ...poolings.map((pooled) => nested('plain', pooled)),
  ];
  // A pull is from one named option on another.
  const hasPulls = settings.constants !== false && !hasRepeats(data);
  if (!hasPulls || !canTestFullCdm(items, attributes)) return steps;
  const mostPulls = data.segments.length * items * (items - 2);
  return isSparse(mostPulls, sum(data.count))
    ? [...steps, nested('context', false), ...range(NULL_DRAWS).map(nullDraw)]
    : [...steps, ...poolings.map((pooled) => nested('context', pooled))];
}

export function sizeWarnings(
  { attributes, constants }: ComparisonSettings,
  items: number,
): Warning[] {
  if (constants === false || canTestFullCdm(items, attributes)) return [];
  const message = `With ${countOf(items, 'option')} a full CDM is too large to test for context effects, and is compared only if the models are named.`;
  return [{ code: 'too-many-items', message }];
}

function pool(data: ChoiceData): ChoiceData {
  return { ...data, segments: ['Everyone'], segment: data.segment.map(() => 0) };
}
