// Draws a dataset from a model: who chose, from which set, and what they chose.
import { z } from 'zod';
import { doubled } from '../../data/arrays.ts';
import type { ChoiceData } from '../../data/choices.ts';
import { InputError } from '../../support/errors.ts';
import type { Predictor } from '../../models/family.ts';
import { findItems } from '../../models/items.ts';
import { familyOf, predictorsOf, type ChoiceModel } from '../../families/index.ts';
import { requireChoosable } from '../../models/predict.ts';
import { range, sum } from '../../support/numbers.ts';
import { randomIndex, seededRandom, type Random } from '../../support/random.ts';
import { countOf, quote } from '../../support/text.ts';
import { caseValuesOf } from '../../population/case-values.ts';
import { withoutCases } from '../../population/cases.ts';
import { whoIsPredicted } from '../../population/caveats.ts';
import { tastesOf } from '../../population/members.ts';
import { drawPlace, nothingToChoose, requireFewRows, weightedDraw } from './draws.ts';
import { drawOverCases } from './over-cases.ts';

const MAX_SIMULATED_CHOICES = 10_000_000;
const DEFAULT_LARGEST_SET = 6;
/** How many random sets are tried for one that a segment can choose from. */
const MAX_SET_DRAWS = 1000;

export const simulationSettingsSchema = z.object({
  choices: z.int().positive().max(MAX_SIMULATED_CHOICES).default(1000),
  /** Each is as likely as the others. By default the seen sets where the model has them, or random ones. */
  sets: z.union([z.enum(['seen', 'random']), z.array(z.array(z.string())).min(1)]).optional(),
  /** The sizes of random sets. Giving either asks for random sets. */
  minSize: z.int().min(2).optional(),
  maxSize: z.int().min(2).optional(),
  /** Numbers the people. Each keeps their segment, and their draw of any random coefficients. */
  choicesPerPerson: z.int().positive().optional(),
  seed: z.int().default(1),
});
export type SimulationSettings = z.infer<typeof simulationSettingsSchema>;

type DrawSet = (random: Random) => readonly number[];

export function simulate(
  model: ChoiceModel,
  given: z.input<typeof simulationSettingsSchema> = {},
): ChoiceData {
  const settings = simulationSettingsSchema.parse(given);
  const random = seededRandom(settings.seed);
  const data = whoChooses(model, settings);
  const cases = drawsOnCases(model, settings) ? caseValuesOf(model) : null;
  if (cases) return drawOverCases(model, cases, data, random);

  const atMeans = withoutCases(model);
  const drawPredictor = predictorDrawers(atMeans);
  const drawSets = setDrawers(atMeans, settings);
  const sources = data.segments.map((name) => model.segments.findIndex((own) => own.name === name));
  let predictor: Predictor;
  data.segment.forEach((segment, drawn) => {
    if (!data.person || data.person[drawn] !== data.person[drawn - 1])
      predictor = drawPredictor[sources[segment]](random);
    const found = drawChoice(random, drawSets[sources[segment]], predictor);
    if (!found) throw nothingToChoose(data.segments[segment]);
    appendSet(data, drawn, found.set);
    data.chosen[drawn] = found.chosen;
  });
  return { ...data, offered: data.offered.slice(0, data.offsets[settings.choices]) };
}

/** By segment: how a new person of it chooses. Only a mixture has anything to draw. */
function predictorDrawers(model: ChoiceModel): ((random: Random) => Predictor)[] {
  const { family, mixture } = tastesOf(familyOf(model), model);
  if (mixture.segments.flat().some(({ isAvailable }) => isAvailable))
    return predictorsOf(model).map((predictor) => () => predictor);
  const predictors = family.predictors(mixture.model);
  return mixture.segments.map((members) => {
    const draw = weightedDraw(members.map(({ weight }) => weight));
    return (random) => predictors[members[members.length > 1 ? draw(random) : 0].index];
  });
}

/** A case has values only for its own set, so any other sets are drawn at the segments' means. */
export function drawsOnCases(
  model: ChoiceModel,
  { sets = 'seen', minSize, maxSize }: SimulationSettings,
): boolean {
  const isSized = minSize !== undefined || maxSize !== undefined;
  return sets === 'seen' && !isSized && whoIsPredicted(model).population === 'cases';
}

/** Data with each choice's segment and person, and nothing offered yet. */
function whoChooses(model: ChoiceModel, settings: SimulationSettings): ChoiceData {
  const { choices, choicesPerPerson } = settings;
  const data: ChoiceData = {
    items: model.items,
    segments: [],
    offsets: new Uint32Array(choices + 1),
    offered: new Uint32Array(2 * choices),
    chosen: new Uint32Array(choices),
    segment: new Uint32Array(choices),
    count: new Float64Array(choices).fill(1),
    weight: new Float64Array(choices).fill(1),
    person: choicesPerPerson ? new Uint32Array(choices) : null,
    attributes: [],
  };
  let [drawn, person] = [0, -1];
  choicesBySegment(model, choices).forEach((share, index) => {
    if (share === 0) return;
    const { name } = model.segments[index];
    const segment = data.segments.push(name) - 1;
    for (let choice = 0; choice < share; choice++, drawn++) {
      data.segment[drawn] = segment;
      if (choicesPerPerson && choice % choicesPerPerson === 0) person++;
      if (data.person) data.person[drawn] = person;
    }
  });
  return data;
}

function drawChoice(
  random: Random,
  drawSet: DrawSet,
  predictor: Predictor,
): { set: readonly number[]; chosen: number } | null {
  for (let attempt = 0; attempt < MAX_SET_DRAWS; attempt++) {
    const set = drawSet(random);
    const place = drawPlace(random, predictor(set));
    if (place >= 0) return { set, chosen: set[place] };
  }
  return null;
}

function appendSet(data: ChoiceData, index: number, set: readonly number[]): void {
  const end = data.offsets[index] + set.length;
  requireFewRows(end);
  while (end > data.offered.length) data.offered = doubled(data.offered);
  data.offered.set(set, data.offsets[index]);
  data.offsets[index + 1] = end;
}

/** In proportion to the weights. Rounding the running total keeps the sum exact. */
function choicesBySegment({ segments }: ChoiceModel, choices: number): number[] {
  const weights = segments.map(({ weight }) => weight ?? 1);
  const total = sum(weights);
  if (total === 0)
    throw new InputError('bad-setting', 'Every segment has a weight of 0, so nobody chooses.');
  const upTo = (end: number): number => Math.round(choices * (sum(weights.slice(0, end)) / total));
  return weights.map((_, index) => upTo(index + 1) - upTo(index));
}

function setDrawers(model: ChoiceModel, settings: SimulationSettings): DrawSet[] {
  const { items, segments } = model;
  if (items.length < 2)
    throw new InputError('bad-setting', 'A choice needs two options, and the model has one.');
  const sized = settings.minSize !== undefined || settings.maxSize !== undefined;
  const allSeen = segments.every(({ seenSets }) => seenSets?.some(isChoice));
  const sets = settings.sets ?? (allSeen && !sized ? 'seen' : 'random');
  if (sets === 'random') return segments.map(() => randomSets(items.length, settings));
  if (sized)
    throw new InputError('bad-setting', 'A smallest or largest size applies only to random sets.');
  if (sets === 'seen') {
    return segments.map(({ name, seenSets }) => {
      if (seenSets?.some(isChoice)) return oneOf(seenSets.filter(isChoice));
      throw new InputError(
        'sets-not-recorded',
        `The model does not record the sets that ${quote(name)} faced.`,
      );
    });
  }
  const predictors = predictorsOf(model);
  const drawSet = oneOf(
    sets.map((names, index) => {
      const set = findItems(items, names, `set ${index + 1}`);
      if (!isChoice(set))
        throw new InputError('bad-setting', `Set ${index + 1} needs at least two options.`);
      requireChoosable(model, predictors, set);
      return set;
    }),
  );
  return segments.map(() => drawSet);
}

function isChoice(set: readonly number[]): boolean {
  return set.length >= 2;
}

function oneOf(sets: readonly number[][]): DrawSet {
  const ascending = sets.map((set) => set.toSorted((a, b) => a - b));
  return (random) => ascending[randomIndex(random, ascending.length)];
}

function randomSets(items: number, settings: SimulationSettings): DrawSet {
  const { minSize = 2, maxSize = Math.max(minSize, DEFAULT_LARGEST_SET) } = settings;
  if (minSize > items)
    throw new InputError(
      'bad-setting',
      `No set can hold ${minSize}: the model has ${countOf(items, 'item')}.`,
    );
  if (minSize > maxSize)
    throw new InputError(
      'bad-setting',
      `The smallest size, ${minSize}, is above the largest, ${maxSize}.`,
    );
  const pool = range(items);
  return (random) => {
    const size = minSize + randomIndex(random, Math.min(maxSize, items) - minSize + 1);
    for (let place = 0; place < size; place++) {
      const other = place + randomIndex(random, items - place);
      [pool[place], pool[other]] = [pool[other], pool[place]];
    }
    return pool.slice(0, size).sort((a, b) => a - b);
  };
}
