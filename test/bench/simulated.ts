import type { ChoiceModel } from '#shared/families/index.ts';
import { randomIndex, shuffled, type Random } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';

/** As many distinct sets as the paper's Allstate data has. */
const SETS = 2700;

export function simulateOnManySets(
  model: ChoiceModel,
  random: Random,
  { choices, largestSet }: { choices: number; largestSet: number },
) {
  const sets = new Map<string, string[]>();
  while (sets.size < SETS) {
    const set = shuffled(random, model.items).slice(0, 2 + randomIndex(random, largestSet - 1));
    sets.set(set.sort().join(), set);
  }
  return simulate(model, { choices, sets: [...sets.values()] });
}
