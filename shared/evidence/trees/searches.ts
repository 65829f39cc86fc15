// The searches behind a suggestion, as steps that any process can take: one on all the data, and one
// without each fold. So the held-out choices judge the search too, and not only its parameters.
import type { ChoiceData } from '../../data/choices.ts';
import { heldOutCounts, unitsOf, type Units } from '../../estimation/units.ts';
import { InputError } from '../../support/errors.ts';
import { seededRandom } from '../../support/random.ts';
import { countOf } from '../../support/text.ts';
import { ALL_THE_WORK, stepsOf, type OnStep, type WorkShare } from '../../support/work-shares.ts';
import { countUnits, scoreHeldOut, type HeldOutScore } from '../comparison/held-out.ts';
import type { Group } from './groups.ts';
import { searchTrees } from './search.ts';
import type { TreeSearchSettings } from './suggestion.ts';

/** A search takes about a step for each option, and each step weighs every pair. */
const MOST_SEARCHED_OPTIONS = 60;

export interface SearchPlan {
  settings: TreeSearchSettings;
  items: string[];
  foldsBy: Units['by'];
  /** How many people or choices there are. */
  units: number;
}

/** The trees that one search passed through. The first search, on all the data, holds nothing out. */
export type Path = { tree: Group; logLikelihood: number; heldOut: HeldOutScore }[];

export async function runTreeSearches(
  data: ChoiceData,
  settings: TreeSearchSettings,
  workShare: WorkShare = ALL_THE_WORK,
  onStep?: OnStep,
): Promise<{ plan: SearchPlan; paths: Path[] }> {
  const { items } = data;
  if (items.length > MOST_SEARCHED_OPTIONS) {
    throw new InputError(
      'too-large',
      `A tree can be suggested for at most ${MOST_SEARCHED_OPTIONS} options, and the data has ` +
        `${countOf(items.length, 'option')}. Merge the rare ones, or arrange the tree yourself.`,
    );
  }
  const units = unitsOf(data);
  const plan = { settings, items, foldsBy: units.by, units: countUnits(units, settings.folds) };
  const heldOut = [
    new Float64Array(data.count.length),
    ...heldOutCounts(data, units, settings.folds, seededRandom(settings.seed)),
  ];
  const paths: Path[] = [];
  for (const search of stepsOf(workShare, heldOut.length)) {
    // Progress allows a search one step for each option. The last waits for its end.
    let stepsLeft = items.length;
    const advance = (): void => {
      stepsLeft--;
      onStep?.(heldOut.length * items.length);
    };
    const counts = data.count.map((count, choice) => count - heldOut[search][choice]);
    const path = await searchTrees(data, settings, counts, () => stepsLeft > 1 && advance());
    while (stepsLeft > 0) advance();
    paths.push(
      path.map(({ tree, logLikelihood, logProbabilities }) => ({
        tree,
        logLikelihood,
        heldOut: scoreHeldOut(data, units, heldOut[search], logProbabilities),
      })),
    );
  }
  return { plan, paths };
}
