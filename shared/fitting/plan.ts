// The data and settings made ready to fit, and the way back from parameters to a model file.
import { hasRepeats, type ChoiceData } from '../data/choices.ts';
import { InputError } from '../support/errors.ts';
import { MAX_UTILITY, MODEL_FORMAT, MODEL_VERSION } from '../models/family.ts';
import { findItems } from '../models/items.ts';
import { families, takes, type ChoiceModel, type ModelSegment } from '../families/index.ts';
import { sum } from '../support/numbers.ts';
import { formatCount, listQuoted } from '../support/text.ts';
import { validate } from '../support/validation.ts';
import { penaltyScalesOf, weakRidge, type PenaltyScales } from './penalty.ts';
import type { ClassesLikelihood } from './classes/likelihood.ts';
import { planClasses } from './classes/plan.ts';
import {
  fitSettingsSchema,
  kindOf,
  type GivenFitSettings,
  type SettledFitSettings,
} from './settings.ts';
import type { Estimator, SegmentTask } from '../estimation/estimator.ts';
import { sampleOf, type SegmentProblem } from '../estimation/likelihood.ts';
import { defaultReference, winGraphOf, type WinGraph } from '../estimation/statistics/win-graph.ts';
import type { Formula } from '../models/formula.ts';
import { formulaOf } from '../specification/formula.ts';
import { columnsOf } from '../specification/specification.ts';
import { designOf } from '../specification/design.ts';
import { casesBySegment, collapse } from '../specification/sets.ts';
import { termsOf } from '../specification/terms.ts';

interface PlannedSegment extends SegmentProblem {
  /** What its likelihood was built on. */
  task: SegmentTask;
}

export interface FitPlan {
  data: ChoiceData;
  settings: SettledFitSettings;
  segments: PlannedSegment[];
  /** By segment, where the settings ask for latent classes. Each then is a segment of the model. */
  classes?: ClassesLikelihood[];
  /** By segment. */
  wins: WinGraph[];
  /** The item that estimates are stated against. */
  reference: number;
  formula: Formula;
  /** The items that have a constant. */
  constants: number[];
  penaltyScales: PenaltyScales;
  /** The model with these segments. */
  model(segments: ModelSegment[]): ChoiceModel;
}

export async function planFit(data: ChoiceData, given: GivenFitSettings): Promise<FitPlan> {
  const settings = validate(fitSettingsSchema, given, 'The settings of the fit');
  const { items, person, count } = data;
  const kind = (settings.kind = kindOf(settings));
  const estimator: Estimator = await families[kind].loadEstimator();
  if (!count.some((times, choice) => times * data.weight[choice] > 0))
    throw new InputError('bad-setting', 'There are no choices to fit.');
  const isPlain = columnsOf(settings).length === 0 && settings.constants !== false;
  if (!takes(kind, 'attributes') && !isPlain)
    throw new InputError(
      'bad-setting',
      `${families[kind].label} has no utility for attributes to enter.`,
    );
  // The paper's method holds a set as one cell for each item.
  if (!(estimator.takesRepeats && settings.method !== 'paper') && hasRepeats(data)) {
    throw new InputError(
      'repeated-option',
      `Some sets offer an option twice, which ${estimator.takesRepeats ? "the paper's method" : families[kind].label} cannot fit.`,
      { remedies: [{ setting: 'repeats', value: 'merge', when: 'To count it once' }] },
    );
  }
  if (settings.method === 'paper' && settings.constants === false)
    throw new InputError('bad-setting', "The paper's method gives every option a constant.");

  const bySegment = casesBySegment(data);
  const wins = bySegment.map((cases) => {
    const sets = collapse(data, cases, []);
    return winGraphOf(items.length, sets, sampleOf(data, sets, data.count).chosen);
  });
  const reference =
    settings.reference === undefined
      ? defaultReference(wins)
      : findItems(items, [settings.reference], 'the reference')[0];
  const formula = formulaOf(data, settings, reference);
  const terms = termsOf(data, formula);
  const named = new Set(formula.constants);
  const constants = items.flatMap((name, item) => (named.has(name) ? item : []));
  const penaltyScales = penaltyScalesOf(data, terms);
  const fields = estimator.modelFields?.(settings, items, data.segments);

  const segments = bySegment.map((cases, index): PlannedSegment => {
    const name = data.segments[index];
    const design = designOf(data, cases, terms, estimator.termEffect ?? 'differences');
    const sample = sampleOf(data, design.sets, data.count);
    const isChosen = (slot: number): boolean => sample.chosen[slot] > 0;
    const task = { ...design, settings, items, person, count, segment: name, constants, isChosen };
    return { name, sets: design.sets, sample, task, likelihood: estimator.likelihood(task) };
  });
  const header = {
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    kind,
    items,
    ...fields,
    ...(!isPlain && { utility: formula }),
  };
  return {
    data,
    settings: { ...settings, ridge: settings.ridge ?? weakRidge(penaltyScales) },
    segments,
    classes: planClasses(data, settings, segments),
    wins,
    reference,
    formula,
    constants,
    penaltyScales,
    // The segments come from this kind's own estimator.
    model: (fitted) => ({ ...header, segments: fitted }) as ChoiceModel,
  };
}

/** A fitted segment, at the attribute values of `like` where it has them and else at the means. */
export function writeSegment(
  { items }: ChoiceData,
  { name, likelihood: { form, columns }, sample }: SegmentProblem,
  parameters: Float64Array,
  reference: number,
  like?: ModelSegment,
): ModelSegment {
  const attributes = columns.map((column, index) => ({
    name: column.name,
    coefficient: parameters[form.size + index] / column.scale,
    values: like?.attributes?.find((other) => other.name === column.name)?.values ?? column.means,
  }));
  const terms = attributeTerms(items, attributes);
  // A little room is left for the items' own utilities.
  if (terms.some((term) => Math.abs(term) > 0.999 * MAX_UTILITY)) {
    throw new InputError(
      'bad-setting',
      `The values of ${listQuoted(attributes.map((each) => each.name))} lie so far from 0 that a utility would pass ` +
        `±${formatCount(MAX_UTILITY)}. Subtract a constant from the column.`,
    );
  }
  return {
    name,
    weight: like?.weight ?? sum(sample.chosen),
    ...form.write(parameters, terms, reference),
    ...(attributes.length > 0 && { attributes }),
  } as ModelSegment;
}

/** The parameters that give a model's segment, or null where it has another form. */
export function readSegment(
  { items }: ChoiceData,
  { likelihood: { form, columns } }: SegmentProblem,
  segment: ModelSegment,
): Float64Array | null {
  const { attributes = [] } = segment;
  const own = form.read(segment, attributeTerms(items, attributes));
  const coefficients = columns.map(
    ({ name, scale }) =>
      scale * (attributes.find((other) => other.name === name)?.coefficient ?? 0),
  );
  return own && Float64Array.from([...own, ...coefficients]);
}

function attributeTerms(
  items: string[],
  attributes: NonNullable<ModelSegment['attributes']>,
): number[] {
  return items.map((_, item) =>
    sum(attributes.map(({ coefficient, values }) => coefficient * values[item])),
  );
}
