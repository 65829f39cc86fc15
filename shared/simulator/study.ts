// All that a report says of a model's scenarios.
import type { Forecast } from './forecast.ts';
import type { ScenarioSet } from './schema.ts';
import {
  attempt,
  type Compared,
  type Sensitivity,
  type Simulator,
  type Steps,
} from './simulator.ts';

export interface Study extends ScenarioSet {
  compared: Compared[];
  /** By scenario. */
  sensitivities: (Sensitivity | null)[];
}

export function* studyOf(simulator: Simulator, set: ScenarioSet): Steps<Study> {
  const compared = yield* simulator.compare(set, true);
  const sensitivities: Study['sensitivities'] = [];
  for (const scenario of set.scenarios) {
    const { variation } = scenario;
    const found = variation && (yield* attempt(simulator.sensitivity(scenario, variation, true)));
    sensitivities.push(found && !('failure' in found) ? found : null);
  }
  return { ...set, compared, sensitivities };
}

export function forecastsIn(compared: readonly Compared[]): Forecast[] {
  return compared.flatMap((each) => ('failure' in each ? [] : each));
}
