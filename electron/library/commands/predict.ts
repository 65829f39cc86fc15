import { predict as predictShares, type Prediction } from '#shared/models/predict.ts';
import type { ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { names } from '../settings/kinds.ts';
import { scenarioOf, scenarioSettings } from '../settings/scenario.ts';
import { required, type OptionsOf } from '../settings/setting.ts';

const settings = { set: required(names('options', 'the options on offer')), ...scenarioSettings };
export type PredictOptions = OptionsOf<typeof settings> & Controls;

/**
 * Gives each option's share of a set, in each segment and in the whole market.
 *
 * @param model - A model, or a model file's path.
 * @param options - `set` lists the options on offer, `at` changes an attribute first, and
 *   `products` adds new ones.
 * @example
 * const { segments } = await predict(model, { set: ['Car', 'Bus'], at: ['Bus:cost=1.5'] });
 * console.log(segments[0].probabilities.Bus);
 */
export function predict(model: ModelInput, options: PredictOptions): Promise<Prediction> {
  return call(predictCommand, model, options);
}

/** @internal */
export const predictCommand = command('predict', settings, (input: ModelInput, given) => ({
  result: predictShares(scenarioOf(input, given), given.set),
}));
