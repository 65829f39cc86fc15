// Can the data tell the segments apart? Their probabilities are compared on a few menus that no
// search chose, and the refits show how far apart noise alone would put them.
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import type { Instance } from '../../optimization/instance.ts';
import { mean, range, sum } from '../../support/numbers.ts';
import { optionsOf, type Refitted } from './refitted.ts';

/** Beside today's. */
const MENUS = 5;
const MOST_ADDED = 3;
/** Larger sets of the data cost too much in every refit. */
const LARGEST_FACED = 10;
/** A variance this small is rounding: the probability is 0 or 1 in every refit. */
const NO_VARIANCE = 1e-20;

/** The p-value of "the segments choose alike", by a scaled χ² (Satterthwaite, 1946). */
export function alikePValue({ coarse, fitted, refits }: Refitted): number {
  const faced = facedMenus(fitted);
  const others = faced.length > 0 ? faced : dealtMenus(fitted);
  const menus = [[...fitted.base, ...fitted.current], ...others];
  const observed = departures(fitted, menus);
  const isSketched = coarse.fitted.model !== fitted.model;
  // Over cases every menu is dear, and half the refits do.
  const noises = refits
    .filter((_, at) => !isSketched || at % 2 === 0)
    .map((refit) => departures(refit, menus).map((value, cell) => value - observed[cell]));
  const variances = observed.map((_, cell) => mean(noises.map((noise) => noise[cell] ** 2)));
  const statisticOf = (values: number[]): number =>
    sum(values.map((value, cell) => value ** 2 / Math.max(NO_VARIANCE, variances[cell])));

  const nulls = noises.map(statisticOf);
  const centre = mean(nulls);
  const variance = mean(nulls.map((value) => (value - centre) ** 2));
  if (!(variance > 0)) return statisticOf(observed) > 1 ? 0 : 1;
  const degrees = (2 * centre ** 2) / variance;
  return 1 - chiSquareCdf((degrees * statisticOf(observed)) / centre, degrees);
}

/** Sets that every segment faced. Elsewhere a share may be so unsure that no difference would show. */
function facedMenus(fitted: Instance): number[][] {
  const isAsked = new Set(optionsOf(fitted));
  const [first, ...others] = fitted.model.segments.map(({ seenSets = [] }) => seenSets);
  const keys = others.map((sets) => new Set(sets.map(String)));
  const common = first.filter(
    (set) =>
      set.length > 1 &&
      set.length <= LARGEST_FACED &&
      set.every((item) => isAsked.has(item)) &&
      keys.every((seen) => seen.has(String(set))),
  );
  const count = Math.min(MENUS, common.length);
  return range(count).map((at) => common[Math.floor((at * common.length) / count)]);
}

/** Today's menu with a few of the other options each. */
function dealtMenus({ base, current, candidates, required, isCurrent }: Instance): number[][] {
  const others = [...required, ...candidates].filter((item) => !isCurrent[item]);
  return range(Math.min(MENUS, others.length)).map((menu) => [
    ...base,
    ...current,
    ...others.filter((_, at) => at % MENUS === menu).slice(0, MOST_ADDED),
  ]);
}

/** Each segment's probabilities less the mean of all segments'. */
function departures({ predictors }: Instance, menus: readonly number[][]): number[] {
  const cells: number[] = [];
  for (const menu of menus) {
    const bySegment = predictors.map((predictor) => predictor(menu));
    for (let place = 0; place < menu.length; place++) {
      const shares = bySegment.map((own) => Math.exp(own[place]));
      const centre = mean(shares);
      for (const share of shares) cells.push(share - centre);
    }
  }
  return cells;
}
