// Puts scenarios to one model. It remembers their shares, so an edit costs only the scenario that
// it touches. Long work is a generator, which a caller can pause or drop between its steps.
import { failureOf, type Failure } from '../api/failure.ts';
import type { ChoiceModel } from '../families/index.ts';
import { findItems } from '../models/items.ts';
import { openShares } from '../models/open-shares.ts';
import { predict, type Prediction } from '../models/predict.ts';
import { findColumn, formulaIn } from '../population/formula.ts';
import { partsOf, valueOf } from '../population/market.ts';
import { applyScenario } from '../population/scenario.ts';
import { refitsOf } from '../refits/index.ts';
import { InputError } from '../support/errors.ts';
import { largerThanSeen, unpriced } from './caveats.ts';
import { groupsOf, type Forecast, type Outcome, type Shares } from './forecast.ts';
import { marginsOf, type Margins } from './margins.ts';
import type { NamedScenario, ScenarioSet, Variation } from './schema.ts';

const MOST_REMEMBERED = 200;

export type Steps<Output> = Generator<void, Output>;

/** One scenario's fault does not hide the others. */
export type Compared = Forecast | { name: string; failure: Failure };

export interface Sensitivity extends Omit<Variation, 'values'> {
  points: {
    value: number | string;
    /** What the attribute then is: the option's mean over the market, or a level. */
    reached: number | string | null;
    forecast: Forecast;
  }[];
}

interface Known {
  prediction: Prediction;
  fitted: Shares;
  refits?: Shares[];
  isOpen: boolean[];
  /** Of the earners that `marginsKey` stands for. */
  margins: Margins;
  marginsKey: string;
}

export class Simulator {
  readonly #model: ChoiceModel;
  readonly #known = new Map<string, Known>();

  constructor(model: ChoiceModel) {
    this.#model = model;
  }

  *forecast(scenario: NamedScenario, withIntervals: boolean, before?: Outcome): Steps<Forecast> {
    const outcome = yield* this.#outcome(scenario, withIntervals);
    const names = this.#model.segments.map(({ name }) => name);
    const { population, absent, sample, draws, warnings } = this.#recall(scenario).prediction;
    return {
      ...{ population, absent, sample, draws },
      name: scenario.name,
      menu: scenario.menu,
      ...groupsOf(names, outcome, before),
      isProfit: scenario.earners?.some(({ cost }) => cost) ?? false,
      warnings: [...warnings, ...unpriced(outcome)],
    };
  }

  *compare({ scenarios, reference }: ScenarioSet, withIntervals: boolean): Steps<Compared[]> {
    if (scenarios.length === 0) return [];
    const base = yield* attempt(this.#outcome(scenarios[reference], withIntervals));
    const compared: Compared[] = [];
    for (const [at, scenario] of scenarios.entries()) {
      const before = at === reference || 'failure' in base ? undefined : base;
      const found = yield* attempt(this.forecast(scenario, withIntervals, before));
      if (!('failure' in found)) found.warnings.push(...largerThanSeen(this.#model, found));
      compared.push({ name: scenario.name, ...found });
    }
    return compared;
  }

  *sensitivity(
    scenario: NamedScenario,
    { values, ...varied }: Variation,
    withIntervals: boolean,
  ): Steps<Sensitivity> {
    const column = findColumn(formulaIn(this.#model).columns, varied.attribute);
    const points: Sensitivity['points'] = [];
    for (const value of values) {
      const edited = { ...scenario, edits: [...(scenario.edits ?? []), { ...varied, value }] };
      const model = applyScenario(this.#model, edited);
      const item = model.items.indexOf(varied.item ?? '');
      const mean = item < 0 ? null : (valueOf(model, column, item) ?? null);
      const reached = (varied.operation ?? '=') === '=' ? value : mean;
      points.push({ value, reached, forecast: yield* this.forecast(edited, withIntervals) });
      yield;
    }
    return { ...varied, attribute: column.name, points };
  }

  *#outcome(scenario: NamedScenario, withIntervals: boolean): Steps<Outcome> {
    const known = this.#recall(scenario);
    const applied = (): ChoiceModel => applyScenario(this.#model, scenario);
    if (known.marginsKey !== marginsKeyOf(scenario))
      Object.assign(known, priced(applied(), scenario));
    const { margins, fitted, isOpen } = known;
    const refits = withIntervals
      ? (known.refits ??= yield* refitShares(applied(), scenario.menu))
      : [];
    return { menu: scenario.menu, margins, fitted, refits, isOpen };
  }

  #recall(scenario: NamedScenario): Known {
    const { menu, products, edits, population, absent } = scenario;
    const key = JSON.stringify([menu, products, edits, population, absent]);
    const known = this.#known.get(key) ?? this.#predict(scenario);
    this.#known.delete(key);
    this.#known.set(key, known);
    const [oldest] = this.#known.keys();
    if (this.#known.size > MOST_REMEMBERED) this.#known.delete(oldest);
    return known;
  }

  #predict(scenario: NamedScenario): Known {
    if (scenario.menu.length === 0)
      throw new InputError('bad-setting', 'Nothing is on offer. Offer at least one option.');
    const model = applyScenario(this.#model, scenario);
    const prediction = predict(model, scenario.menu);
    const bySegment = prediction.segments.map(({ probabilities }) =>
      scenario.menu.map((item) => probabilities[item]),
    );
    const isOpen = openShares(model, findItems(model.items, scenario.menu, 'the set')).map(Boolean);
    const fitted = { bySegment, parts: partsOf(model) };
    return { prediction, fitted, isOpen, ...priced(model, scenario) };
  }
}

function marginsKeyOf({ earners, pricesFrom }: NamedScenario): string {
  return JSON.stringify([earners, pricesFrom]);
}

function priced(
  model: ChoiceModel,
  scenario: NamedScenario,
): Pick<Known, 'margins' | 'marginsKey'> {
  return { margins: marginsOf(model, scenario), marginsKey: marginsKeyOf(scenario) };
}

/** Takes all the steps at once. */
export function finished<Output>(steps: Steps<Output>): Output {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function* attempt<Output>(steps: Steps<Output>): Steps<Output | { failure: Failure }> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof InputError) return { failure: failureOf(error) };
    throw error;
  }
}

function* refitShares(model: ChoiceModel, menu: readonly string[]): Steps<Shares[]> {
  const set = findItems(model.items, menu, 'the set');
  const shares: Shares[] = [];
  for (const refit of refitsOf(model, set)?.all ?? []) {
    const bySegment = refit.predictors.map((predictor) => Array.from(predictor(set), Math.exp));
    shares.push({ bySegment, parts: partsOf(refit.model) });
    yield;
  }
  return shares;
}
