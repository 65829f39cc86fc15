// A first question for a model: one in which some option makes a difference.
import type { ChoiceModel } from '../families/index.ts';
import { identifiedIn } from '../models/identified.ts';
import { openShares } from '../models/open-shares.ts';
import { evaluate, type Instance } from '../optimization/instance.ts';
import { problemSchema, type Problem } from '../optimization/problem.ts';
import { productQuestion } from '../population/product-line.ts';
import { unlessRefused } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { withFloor } from './base.ts';
import { createInstance } from './pose.ts';

/** The window waits for this, so only the first few options are tried, one addition at a time. */
const MOST_IN_PAIRS = 5;
const MOST_ADDITIONS = 12;
/** A percentage point of disagreement. */
const GAIN_WORTH_SHOWING = 0.01;
const OPT_OUT = /^(none|neither|nothing|no[ _-]?(purchase|choice|buy)|opt[ _-]?out)\b/i;

export function suggestProblem(model: ChoiceModel): Problem {
  if (model.products) return productQuestion(model, model);
  const optOut = model.items.find((item) => OPT_OUT.test(item));
  const ideas = optOut === undefined ? questionsOn(model, basesIn(model)) : [];
  return (
    ideas.find((idea) => hasGain(model, idea)) ?? shareAgainst(model, optOut ?? model.items[0])
  );
}

/** Pairs of options. One whose shares are not identified takes in the options that every set had. */
function basesIn(model: ChoiceModel): string[][] {
  const { items, segments } = model;
  const few = range(Math.min(items.length, MOST_IN_PAIRS));
  const pairs = few.flatMap((second) => range(second).map((first) => [first, second]));
  const isOpen = (base: number[]): boolean => openShares(model, base).some(Boolean);
  const staples = range(items.length).filter((item) =>
    segments.some((_, at) => identifiedIn(model, at).wasAlwaysOffered(item)),
  );
  const widened = (pair: number[]): number[] =>
    isOpen(pair) ? [...new Set([...pair, ...staples])].sort((a, b) => a - b) : pair;
  const known = pairs.map(widened).filter((base) => !isOpen(base));
  return (known.length > 0 ? known : pairs).map((base) => base.map((item) => items[item]));
}

/** Agreement comes first, and first where the segments are furthest apart. */
function questionsOn(model: ChoiceModel, bases: string[][]): Problem[] {
  const ask = (fields: object): Problem => withFloor(problemSchema.parse(fields));
  const agreements = (model.segments.length > 1 ? bases : [])
    .map((base) => ask({ base, objective: 'agreement' }))
    .map((problem) => ({
      problem,
      gap: tried(model, problem, (posed) => evaluate(posed, []).loss) ?? 0,
    }))
    .sort((a, b) => (Math.abs(a.gap - b.gap) < GAIN_WORTH_SHOWING ? 0 : b.gap - a.gap));
  const promotions = bases.flatMap((base) =>
    base
      .slice(0, 2)
      .toReversed()
      .map((target) => ask({ base, objective: 'promotion', target })),
  );
  return [...agreements.map(({ problem }) => problem), ...promotions];
}

/** Under every model, some of the others win more than none of them. The limit leaves a choice. */
function shareAgainst({ items }: ChoiceModel, rival: string): Problem {
  const targets = items.filter((item) => item !== rival);
  const constraints = { maxAdd: targets.length > 2 ? 2 : 1 };
  return problemSchema.parse({ base: [rival], objective: 'share', targets, constraints });
}

function hasGain(model: ChoiceModel, problem: Problem): boolean | undefined {
  return tried(model, problem, (instance) => {
    const { loss } = evaluate(instance, []);
    return instance.candidates
      .slice(0, MOST_ADDITIONS)
      .map((item) => evaluate(instance, [item]))
      .some((added) => added.allowed && added.loss < loss - GAIN_WORTH_SHOWING);
  });
}

/** Undefined where some segment can choose nothing from the base. */
function tried<Found>(
  model: ChoiceModel,
  problem: Problem,
  read: (instance: Instance) => Found,
): Found | undefined {
  return unlessRefused(() => read(createInstance(model, problem)));
}
