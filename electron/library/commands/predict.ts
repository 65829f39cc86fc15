import type { ChoiceModel } from '#shared/families/index.ts';
import { fullPrediction, type FullPrediction } from '#shared/simulator/prediction.ts';
import type { Earner } from '#shared/simulator/schema.ts';
import type { ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { names, text, toggle } from '../settings/kinds.ts';
import { pricesOf, problemSettings } from '../settings/problem.ts';
import { scenarioOf, scenarioSettings, variationOf } from '../settings/scenario.ts';
import { grouped, required, SettingError, type OptionsOf } from '../settings/setting.ts';

const settings = {
  set: required(names('options', 'the options on offer')),
  vary: text(
    'option:attribute=values',
    'also predict at each of these values, as in Bus:cost=1..3, Bus:cost*=0.9,1.1 or Van:engine=Petrol,Diesel',
  ),
  noIntervals: toggle('leave out the intervals, which is quicker'),
  ...grouped('Revenue:', {
    yours: names('options', 'your own options, whose share and revenue are added up', {
      shownDefault: 'those with a listed price, or else your products',
    }),
    prices: problemSettings.prices,
    priceList: problemSettings.priceList,
    pricesFrom: text('attribute', 'the same, from an attribute of your options', {
      conflicts: ['prices', 'priceList'],
    }),
  }),
  ...scenarioSettings,
};
export type PredictOptions = OptionsOf<typeof settings> & Controls;

/**
 * Gives each option's share of a set, in each segment and in the whole market, with intervals.
 *
 * @param model - A model, or a model file's path.
 * @param options - `set` lists the options on offer, `at` changes an attribute first, `vary` runs
 *   one over a range, and `products` adds new ones.
 * @example
 * const { market } = await predict(model, { set: ['Car', 'Bus'], at: ['Bus:cost=1.5'] });
 * console.log(market.probabilities.Bus, market.intervals?.Bus);
 */
export function predict(model: ModelInput, options: PredictOptions): Promise<FullPrediction> {
  return call(predictCommand, model, options);
}

/** @internal */
export const predictCommand = command('predict', settings, (input: ModelInput, given) => {
  const model = scenarioOf(input, given);
  const { set: menu, pricesFrom, vary, noIntervals } = given;
  const variation = vary === undefined ? undefined : variationOf(vary, model);
  const scenario = { menu: [...menu], earners: earnersOf(model, given), pricesFrom, variation };
  return { result: fullPrediction(model, scenario, !noIntervals) };
});

function earnersOf(
  { items, products = [] }: ChoiceModel,
  given: OptionsOf<typeof settings>,
): Earner[] {
  const listed = pricesOf(given, items);
  const own = products.filter(
    ({ name, isCompetitor }) => !isCompetitor && given.set.includes(name),
  );
  const yours = given.yours ?? listed?.map(({ item }) => item) ?? own.map(({ name }) => name);
  if (yours.length === 0 && given.pricesFrom !== undefined) {
    throw new SettingError(
      (spell) => `${spell('pricesFrom')} needs ${spell('yours')}, to say which options earn.`,
    );
  }
  return yours.map((item) => {
    if (listed) return { item, price: listed.findLast((each) => each.item === item)?.price ?? 0 };
    const { price, cost } = products.find(({ name }) => name === item) ?? {};
    return { item, price, cost };
  });
}
