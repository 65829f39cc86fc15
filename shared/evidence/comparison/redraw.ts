import { choiceDataOf, type ChoiceCase, type ChoiceData } from '../../data/choices.ts';
import { utilityValue } from '../../models/family.ts';
import type { MnlModel } from '../../families/mnl/model.ts';
import { termsOf } from '../../specification/terms.ts';
import { logSoftmax } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { randomMultinomial } from '../../estimation/binomial.ts';

/** The same sets and attribute values, with independent, unweighted choices drawn from an MNL. */
export function redrawChoices(data: ChoiceData, model: MnlModel, random: Random): ChoiceData {
  const cases: ChoiceCase[] = [];
  /** By offered item of the new data, its place in the old. */
  const entries: number[] = [];
  const probabilitiesOf = mnlProbabilities(data, model);
  data.segment.forEach((segment, index) => {
    const first = data.offsets[index];
    const offered = [...data.offered.subarray(first, data.offsets[index + 1])];
    const chances = probabilitiesOf(index);
    randomMultinomial(random, Math.ceil(data.count[index]), chances).forEach((count, place) => {
      if (count === 0) return;
      cases.push({ offered, chosen: offered[place], segment, count });
      // The chosen entry must come first among those of its item.
      const lead = offered.indexOf(offered[place]);
      offered.forEach((_, at) =>
        entries.push(first + (at === lead ? place : at === place ? lead : at)),
      );
    });
  });
  const attributes = data.attributes.map(({ values, ...rest }) => ({
    ...rest,
    values: Float64Array.from(entries, (entry) => values[entry]),
  }));
  return { ...data, ...choiceDataOf(data.items, data.segments, cases), attributes };
}

/** For a case: the probabilities of its offered items, at its own attribute values. */
export function mnlProbabilities(
  data: ChoiceData,
  model: MnlModel,
): (index: number) => Float64Array {
  const terms = termsOf(data, model.utility);
  return (index) => {
    const { utilities, attributes = [] } = model.segments[data.segment[index]];
    const first = data.offsets[index];
    const offered = data.offered.subarray(first, data.offsets[index + 1]);
    const own = Float64Array.from(offered, (item) => utilityValue(utilities[item]));
    terms.forEach((term, at) => {
      const { coefficient, values: usual } = attributes[at];
      offered.forEach(
        (item, place) => (own[place] += coefficient * (term.at(first + place) - usual[item])),
      );
    });
    return logSoftmax(own).map(Math.exp);
  };
}
