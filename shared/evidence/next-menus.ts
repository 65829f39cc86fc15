// Which menus to field next: those that are best in some refit. More choices from them settle which
// is best, where choices from other menus would mostly sharpen what does not matter.
import { findExtras } from '../advice/assessment.ts';
import { createInstance } from '../advice/pose.ts';
import type { ChoiceModel } from '../families/index.ts';
import type { Problem } from '../optimization/problem.ts';
import { formatCsv } from '../presentation/export/csv.ts';
import { range } from '../support/numbers.ts';
import { groupedBy } from '../support/groups.ts';
import { searchRefits } from './expected/optimism.ts';
import { allowedLoss, refitted } from './expected/refitted.ts';

export interface NextMenu {
  /** The whole menu, base included. */
  options: string[];
  /** Its part of the new choices: the share of refits in which it is best. */
  share: number;
  /** How many refits those are. */
  refits: number;
}

/** Most often best first. `names` are the advised extras. Null where the model has no refits. */
export function nextMenus(
  model: ChoiceModel,
  problem: Problem,
  names: readonly string[],
): NextMenu[] | null {
  const instance = createInstance(model, problem);
  const question = refitted(model, instance);
  if (!question) return null;
  // These menus are shown, so a sketch will not do.
  const coarse = { fitted: instance, refits: question.refits, lossOf: allowedLoss(instance) };
  const { best } = searchRefits({ ...question, coarse }, findExtras(instance, names), Infinity);
  const menus = best.map((extras) => [...instance.base, ...extras.toSorted((a, b) => a - b)]);
  return [...groupedBy(menus, (menu) => menu.join()).values()]
    .map((alike) => ({
      options: alike[0].map((item) => model.items[item]),
      share: alike.length / menus.length,
      refits: alike.length,
    }))
    .sort((a, b) => b.share - a.share);
}

/** A CSV with one menu a line, as often as it should be shown. `simulate` reads it as its sets. */
export function formatDesign(menus: readonly NextMenu[]): string {
  const [header, ...rows] = menus.flatMap(({ options, refits }) =>
    range(refits).map(() => options),
  );
  return formatCsv({ header, rows });
}
