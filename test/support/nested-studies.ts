// Choices among eight options, simulated from known nests, for the search that should find them.
import type { ChoiceData } from '#shared/data/choices.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { runTreeSearches } from '#shared/evidence/trees/searches.ts';
import { treeSearchSettingsSchema } from '#shared/evidence/trees/suggestion.ts';
import { summariseSearches } from '#shared/evidence/trees/summarise.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { modelOf } from './random-models.ts';

const items = [...'ABCDEFGH'];

/** `nests` are as 'ADG'. The others stand alone. The paper's kind gives a nest a utility in place of its λ. */
export function nestedStudy(nests: string[], seed: number, kind: 'nl-iv' | 'nl' = 'nl-iv') {
  const random = seededRandom(seed);
  const utilities = items.map(() => 0.5 * randomNormal(random));
  const leaf = (item: string) => ({ item, utility: utilities[items.indexOf(item)] });
  const tree = [
    ...nests.map((nest) => ({ nest, lambda: 0.5, utility: 0, children: [...nest].map(leaf) })),
    ...items.filter((item) => !nests.join().includes(item)).map(leaf),
  ];
  const truth = modelOf(kind, { items, segments: [{ name: 'all', utilities, tree }] });
  return simulate(truth, { choices: 10_000, seed });
}

export async function suggestionFor(data: ChoiceData, settings: object = {}) {
  const { plan, paths } = await runTreeSearches(data, treeSearchSettingsSchema.parse(settings));
  return summariseSearches(plan, paths);
}

export const nestsOf = ({ nests }: { nests: string[][] }) =>
  nests.map((nest) => nest.toSorted().join('')).sort();
