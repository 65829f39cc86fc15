// What takes further searches to say about a result. Whatever solver gave it, these use `auto`.
import { findItems } from '../models/items.ts';
import { expertiseOf, type ChoiceModel } from '../families/index.ts';
import { goalOf } from '../goals/index.ts';
import { evaluate } from '../optimization/instance.ts';
import { createInstance, extrasAfter } from './pose.ts';
import type { Problem, SolverSettings } from '../optimization/problem.ts';
import type { Result } from '../optimization/result.ts';
import { Search, SECONDS_BETWEEN_REPORTS, type SolveHooks } from '../optimization/search.ts';
import { findFrontier, type FrontierPoint } from '../optimization/inquiries/frontier.ts';
import { findReach, type SegmentReach } from './reach.ts';
import { findRunnersUp, type RunnerUp } from '../optimization/inquiries/runners-up.ts';
import type { Inquiry } from '../optimization/inquiries/subproblems.ts';
import { findTradeOff, type TradeOffCoverage, type TradeOffPoint } from './trade-off.ts';

export type { FrontierPoint, RunnerUp, SegmentReach, TradeOffPoint };

/** In the order in which they are found: the quickest first, as each leaves its spare time to the rest. */
export const insightNames = ['reach', 'frontier', 'tradeOff', 'runnersUp'] as const;
export type InsightName = (typeof insightNames)[number];

/** Each is absent unless wanted. `reach` is empty without a target, the others without an allowed set. */
export interface Insights {
  frontier?: FrontierPoint[];
  runnersUp?: RunnerUp[];
  reach?: SegmentReach[];
  /** Only for a goal with prices. */
  tradeOff?: TradeOffPoint[];
  tradeOffCovers?: TradeOffCoverage;
}

export interface InsightOptions extends SolveHooks {
  /** All of them by default. Together they keep to the time limit of the settings. */
  wanted?: readonly InsightName[];
  runnerUpCount?: number;
  /** Receives all that is known so far. */
  onProgress?: (insights: Insights) => void;
}

export function findInsights(
  model: ChoiceModel,
  problem: Problem,
  settings: SolverSettings,
  result: Result,
  { wanted = insightNames, runnerUpCount = 5, onProgress, ...hooks }: InsightOptions = {},
): Insights {
  const instance = createInstance(model, problem);
  const clock = new Search(instance, settings, hooks);
  const expertise = expertiseOf(model, instance);
  const advisedNames = extrasAfter(problem, result);
  const extras = advisedNames && findItems(model.items, advisedNames, 'the advised options');
  const advised = extras && evaluate(instance, extras).allowed ? extras : null;

  const hasPrices = goalOf(problem).takes.includes('prices');
  const names = insightNames.filter(
    (name) => wanted.includes(name) && (name !== 'tradeOff' || hasPrices),
  );
  let insights: Insights = Object.fromEntries(names.map((name) => [name, []]));
  let [reported, lastReport] = [insights, -Infinity];
  const secondsSpent = (): number => {
    const seconds = clock.seconds();
    if (insights !== reported && seconds - lastReport >= SECONDS_BETWEEN_REPORTS) {
      [reported, lastReport] = [insights, seconds];
      onProgress?.(insights);
    }
    return seconds;
  };
  const update = (found: Insights): void => {
    insights = { ...insights, ...found };
    secondsSpent();
  };
  // A robust set's proof says nothing of the fitted model.
  const known: Result = result.robust ? { ...result, status: 'feasible' } : result;
  const finders: Record<InsightName, (inquiry: Inquiry) => void> = {
    reach: (inquiry) => findReach(model, inquiry, (reach) => update({ reach })),
    frontier: (inquiry) => findFrontier(inquiry, known, (frontier) => update({ frontier })),
    tradeOff: (inquiry) =>
      findTradeOff(model, inquiry, (tradeOff, tradeOffCovers) =>
        update({ tradeOff, tradeOffCovers }),
      ),
    runnersUp: (inquiry) =>
      findRunnersUp(inquiry, runnerUpCount, (runnersUp) => update({ runnersUp })),
  };

  const toFind = names.filter((name) => name !== 'reach' || problem.target !== null);
  for (const [index, name] of toFind.entries()) {
    const start = secondsSpent();
    const deadline = start + (settings.timeLimit - start) / (toFind.length - index);
    const secondsLeft = (): number => deadline - secondsSpent();
    finders[name]({ instance, expertise, settings, hooks, advised, secondsLeft });
  }
  return insights;
}
