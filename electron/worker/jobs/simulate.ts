import type { ChoiceData } from '#shared/data/choices.ts';
import { simulate, type SimulationSettings } from '#shared/evidence/simulation/simulate.ts';
import type { ChoiceModel } from '#shared/families/index.ts';

export function run(input: { model: ChoiceModel; settings: SimulationSettings }): ChoiceData {
  return simulate(input.model, input.settings);
}
