// Who a prediction is for, and where it goes beyond the data.
import type { BaseModel } from '../models/family.ts';
import type { Formula } from '../models/formula.ts';
import type { Warning } from '../support/errors.ts';
import { sum } from '../support/numbers.ts';
import { formatCount, formatNumber, listNames, listQuoted, quote } from '../support/text.ts';
import { lacksOptions } from './cases.ts';
import { formulaIn, hasOwnParameters, meanOf, optionsInData } from './formula.ts';
import type { Absence, Population } from './schema.ts';

/** All absent for a model with no attributes, which says the same of everyone in a segment. */
export interface Predicted {
  population?: Population;
  /** Where some case was not offered some option. */
  absent?: Absence;
  /** Where the cases are a sample. `standardError` is the most for any segment's share. */
  sample?: { cases: number; of: number; standardError: number };
  /** Of a mixed logit: how many draws of people's coefficients each segment stands for. */
  draws?: number;
}

export function whoIsPredicted(model: BaseModel & Pick<Predicted, 'draws'>): Predicted {
  const whom = casesPredicted(model);
  return whom.population && model.draws ? { ...whom, draws: model.draws } : whom;
}

function casesPredicted(model: BaseModel): Predicted {
  const { cases, population, absent = 'unavailable' } = model;
  if (formulaIn(model).terms.length === 0) return {};
  if (!cases || population === 'means') return { population: 'means' };
  const draws = cases.flatMap(({ sample }) => sample?.draws ?? []);
  const overCases = { population: 'cases' as const, ...(lacksOptions(model) && { absent }) };
  if (draws.length === 0) return overCases;
  const sample = {
    cases: sum(cases.map(({ faced }) => faced.length)),
    of: sum(cases.map(({ faced, sample }) => sample?.of ?? faced.length)),
    // A probability's variance over cases is at most 1/4.
    standardError: 0.5 / Math.sqrt(Math.min(...draws)),
  };
  return { ...overCases, sample };
}

/** In a sentence or two. Empty for a model with no attributes. */
export function describePredicted({ population, absent, sample }: Predicted): string {
  if (!population) return '';
  if (population === 'means')
    return "Shares are for one average case in each segment, with every option at the segment's mean values.";
  const whom = sample ? `a sample of ${formatCount(sample.cases)} cases` : 'the cases in the data';
  if (!absent) return `Shares are means over ${whom}.`;
  const notOffered =
    absent === 'typical' ? "can choose it, at the segment's mean values" : 'cannot choose it';
  return `Shares are means over ${whom}. Someone who was not offered an option ${notOffered}.`;
}

/** For a prediction from this set of items. */
export function caveatsOf(model: BaseModel, set: readonly number[]): Warning[] {
  const formula = formulaIn(model);
  if (formula.terms.length === 0) return [];
  const options = optionsInData(model);
  const described = set.flatMap((item) =>
    item < options.length && !formula.optOuts?.includes(options[item]) ? options[item] : [],
  );
  const casesMatter = described.length > 0 || formula.columns.some(({ isOfPerson }) => isOfPerson);
  return [
    casesMatter && atMeans(model),
    casesMatter && sampled(model),
    formula.isUnlabelled && described.length > 0 && unlabelled(described),
    outsideData(model, formula, set),
    likeNothing(model, set),
  ].filter((warning) => typeof warning === 'object');
}

function atMeans({ cases }: BaseModel): Warning | undefined {
  if (cases) return;
  return {
    code: 'at-means',
    message:
      "The model holds no cases, so each option stands at the segment's mean values, as if everyone " +
      'could choose it. Shares can then be far from what people chose. Fit the model again to predict for its cases.',
  };
}

function sampled(model: BaseModel): Warning | undefined {
  const { sample } = whoIsPredicted(model);
  return (
    sample && {
      code: 'cases-sampled',
      message:
        `Shares and proofs are for a seeded sample of ${formatCount(sample.cases)} of the ` +
        `${formatCount(sample.of)} distinct cases. That gives a share a standard error of at most ` +
        `${formatNumber(100 * sample.standardError, 2)} percentage points.`,
    }
  );
}

function unlabelled(places: string[]): Warning {
  return {
    code: 'unlabelled-options',
    message:
      `${listQuoted(places)} ${places.length > 1 ? 'are places' : 'is a place'} on a card, which ` +
      'showed something else in each task. Such a share is that of whatever stood there, so define new products to ask about.',
  };
}

function outsideData(
  model: BaseModel,
  formula: Formula,
  set: readonly number[],
): Warning | undefined {
  const found = formula.columns.flatMap(({ name, range, isOfPerson }) => {
    if (!range) return [];
    const [least, most] = range;
    const slack = 1e-9 * Math.max(Math.abs(least), Math.abs(most));
    const outside = set.filter((item) => {
      if (!isOfPerson && formula.optOuts?.includes(model.items[item])) return false;
      const values = model.segments.flatMap((segment) => meanOf(model, segment, name, item) ?? []);
      return values.some((value) => value < least - slack || value > most + slack);
    });
    if (outside.length === 0) return [];
    const whose = isOfPerson
      ? ''
      : ` of ${listQuoted(
          outside.map((item) => model.items[item]),
          3,
        )}`;
    return `${quote(name)}${whose} (the data runs from ${formatNumber(least)} to ${formatNumber(most)})`;
  });
  if (found.length === 0) return;
  return {
    code: 'outside-data',
    message: `The model is carried beyond what anyone saw, in ${listNames(found)}.`,
  };
}

function likeNothing(model: BaseModel, set: readonly number[]): Warning | undefined {
  const firstProduct = optionsInData(model).length;
  const strangers = (model.products ?? []).filter(
    ({ like }, at) => like === undefined && set.includes(firstProduct + at),
  );
  if (strangers.length === 0 || !hasOwnParameters(model)) return;
  const names = strangers.map(({ name }) => name);
  return {
    code: 'product-constant',
    message:
      'Each option has a constant or a coefficient of its own, and the data has none for ' +
      `${listQuoted(names, 3)}. The options' average stands in. To use one option's, say which a product is like.`,
  };
}
