// A first question for a model: one in which some option makes a difference.
import type { ChoiceModel } from '../families/index.ts';
import { evaluate } from '../optimization/instance.ts';
import { problemSchema, type Problem } from '../optimization/problem.ts';
import { productQuestion } from '../population/product-line.ts';
import { InputError } from '../support/errors.ts';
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
  const ideas = optOut === undefined ? pairQuestions(model) : [];
  return (
    ideas.find((idea) => hasGain(model, idea)) ?? shareAgainst(model, optOut ?? model.items[0])
  );
}

function pairQuestions({ items, segments }: ChoiceModel): Problem[] {
  const few = items.slice(0, MOST_IN_PAIRS);
  const pairs = few.flatMap((second, place) => few.slice(0, place).map((first) => [first, second]));
  return pairs
    .flatMap((base) => [
      ...(segments.length > 1 ? [{ base, objective: 'agreement' }] : []),
      ...base.toReversed().map((target) => ({ base, objective: 'promotion', target })),
    ])
    .map((fields) => withFloor(problemSchema.parse(fields)));
}

/** Under every model, some pair of the others wins more than offering none of them. */
function shareAgainst({ items }: ChoiceModel, rival: string): Problem {
  const targets = items.filter((item) => item !== rival);
  const constraints = { maxAdd: 2 };
  return problemSchema.parse({ base: [rival], objective: 'share', targets, constraints });
}

function hasGain(model: ChoiceModel, problem: Problem): boolean {
  try {
    const instance = createInstance(model, problem);
    const { loss } = evaluate(instance, []);
    return instance.candidates
      .slice(0, MOST_ADDITIONS)
      .map((item) => evaluate(instance, [item]))
      .some((added) => added.allowed && added.loss < loss - GAIN_WORTH_SHOWING);
  } catch (error) {
    // Some segment can choose nothing from this base.
    if (error instanceof InputError) return false;
    throw error;
  }
}
