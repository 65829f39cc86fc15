// Revenue against share, which is that of the options with a price. (1 − w) revenue + w share is
// the revenue at prices (1 − w) p + w, so each corner of the curve is one more revenue problem.
// Between two corners, the w at which they tie finds another or proves that there is none.
import type { ChoiceModel } from '../families/index.ts';
import { Earnings } from '../goals/revenue/measure.ts';
import { nameChanges, type Changes } from '../optimization/changes.ts';
import { Subproblem, type Inquiry } from '../optimization/inquiries/subproblems.ts';
import { logProbabilitiesOf, type Instance } from '../optimization/instance.ts';
import { countChanges, withinLimits } from '../optimization/limits.ts';
import { setsToTry } from '../optimization/solvers/exhaustive.ts';
import { createInstance } from './pose.ts';

export interface TradeOffPoint extends Changes {
  revenue: number;
  share: number;
  /** `optimal`: no allowed set is better on both counts by more than the tolerance. */
  status: 'optimal' | 'feasible';
}

/** The whole Pareto front, all the corners of its convex hull, or some of those. */
export type TradeOffCoverage = 'every-set' | 'corners' | 'some-corners';

interface Point extends Pick<TradeOffPoint, 'revenue' | 'share'> {
  extras: readonly number[];
  isProved: boolean;
}

const MOST_SETS_TO_TRY = 20_000;
const MOST_SEARCHES = 100;
/** One hard search must leave time for the others. */
const PART_OF_TIME_LEFT = 1 / 4;
/** Values this close, for their scale, are the same value rounded. */
const SAME = 1e-12;

/** Reports the points by rising share, and so by falling revenue. */
export function findTradeOff(
  model: ChoiceModel,
  inquiry: Inquiry,
  report: (points: TradeOffPoint[], coverage: TradeOffCoverage) => void,
): void {
  const { instance, advised } = inquiry;
  if (!advised) return;
  const reportFront = (points: Point[], coverage: TradeOffCoverage): void =>
    report(
      undominated(instance, points).map(({ extras, revenue, share, isProved }) => ({
        ...nameChanges(model.items, instance, extras),
        revenue,
        share,
        status: isProved ? 'optimal' : 'feasible',
      })),
      coverage,
    );
  findCorners(model, inquiry, pointAt(instance, advised), reportFront);
  const all = everyPoint(inquiry);
  if (all) reportFront(all, 'every-set');
}

function findCorners(
  model: ChoiceModel,
  inquiry: Inquiry,
  advised: Point,
  report: (points: Point[], coverage: TradeOffCoverage) => void,
): void {
  const { settings, secondsLeft } = inquiry;
  const ends = [0, 1].map((weight) => bestAt(model, inquiry, weight, [advised]));
  const points = [...ends];
  const gaps = [ends];
  let isProved = ends.every((end) => end.isProved);
  for (let searches = 0; searches < MOST_SEARCHES && secondsLeft() > 0; searches++) {
    report(points, 'some-corners');
    const gap = gaps.shift();
    if (!gap) break;
    const [richer, larger] = gap;
    const [lost, won] = [richer.revenue - larger.revenue, larger.share - richer.share];
    if (lost <= 0 || won <= 0) continue;
    const weight = lost / (lost + won);
    const worth = ({ revenue, share }: Point): number => (1 - weight) * revenue + weight * share;
    const found = bestAt(model, inquiry, weight, gap);
    isProved &&= found.isProved;
    const rise = worth(found) - worth(richer);
    if (rise <= Math.max(settings.tolerance, SAME * Math.abs(worth(richer)))) continue;
    points.push(found);
    gaps.push([richer, found], [found, larger]);
  }
  report(points, isProved && gaps.length === 0 ? 'corners' : 'some-corners');
}

/** The best set when share has this weight. The search starts from the points known. */
function bestAt(model: ChoiceModel, inquiry: Inquiry, weight: number, known: Point[]): Point {
  const { instance, secondsLeft } = inquiry;
  const own = Earnings.of(instance).prices;
  const prices = model.items.map((item, index) => ({
    item,
    price: own[index] === 0 ? 0 : (1 - weight) * own[index] + weight,
  }));
  const blended = createInstance(model, { ...instance.problem, prices, pricesFrom: undefined });
  const subproblem = new Subproblem(blended, inquiry);
  for (const { extras } of known) subproblem.search.offer(extras);
  subproblem.attempt(PART_OF_TIME_LEFT * secondsLeft());
  const extras = subproblem.search.best ?? known[0].extras;
  return { ...pointAt(instance, extras), isProved: subproblem.proved };
}

/** Null where there are too many sets, or too little time. */
function everyPoint({ instance, secondsLeft }: Inquiry): Point[] | null {
  const sets: (readonly number[])[] = [];
  for (const extras of setsToTry(instance)) if (sets.push(extras) > MOST_SETS_TO_TRY) return null;
  const points: Point[] = [];
  for (const extras of sets) {
    if (secondsLeft() <= 0) return null;
    const outcome = logProbabilitiesOf(instance, extras);
    if (withinLimits(instance, extras, outcome))
      points.push({ ...pointAt(instance, extras, outcome), isProved: true });
  }
  return points;
}

function pointAt(
  instance: Instance,
  extras: readonly number[],
  outcome = logProbabilitiesOf(instance, extras),
): Point {
  const measure = Earnings.of(instance);
  const isOwn = measure.watchedPrices.map((price) => Number(price !== 0));
  const [revenue, share] = [measure.value(outcome), measure.average(outcome, isOwn)];
  return { extras, revenue, share, isProved: false };
}

/** Of points that coincide, a proved one stays, and then one with the fewest changes. */
function undominated(instance: Instance, points: readonly Point[]): Point[] {
  const sameRevenue = SAME * Earnings.of(instance).scale;
  const changesOf = ({ extras }: Point): number => countChanges(instance, extras).changes;
  const front: Point[] = [];
  for (const point of points.toSorted((a, b) => b.share - a.share)) {
    const last = front.at(-1);
    const rise = point.revenue - (last?.revenue ?? -Infinity);
    if (!last || last.share - point.share > SAME) {
      if (rise > sameRevenue) front.push(point);
      continue;
    }
    const preference =
      Math.abs(rise) > sameRevenue
        ? rise
        : Number(point.isProved) - Number(last.isProved) || changesOf(last) - changesOf(point);
    if (preference > 0) front[front.length - 1] = point;
  }
  return front.reverse();
}
