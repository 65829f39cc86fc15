// Simulated studies whose truth is known: ten options cut from the paper's Allstate models.
import { createInstance } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import type { ChoiceData } from '#shared/data/choices.ts';
import { lossIn } from '#shared/evidence/expected/refitted.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { problemSchema, solverSettingsSchema, type Problem } from '#shared/optimization/problem.ts';
import { mean, sum } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled, type Random } from '#shared/support/random.ts';
import { modelOf } from '#test/support/random-models.ts';
import { referenceModel } from '#test/support/reference-data.ts';

const SEED = 20_261;
const OPTIONS = 10;
const STARTS = 3;
/** No search is cut short, so no figure depends on the machine. */
export const settings = solverSettingsSchema.parse({ timeLimit: 600 });

let stream = 0;

/** `choices` are for each of the two segments. */
export async function study(fit: GivenFitSettings, choices: number, { identical = false } = {}) {
  const random = seededRandom(SEED, stream++);
  const whole = referenceModel(`allstate-${fit.kind}`);
  const kept = shuffled(random, whole.items.keys()).slice(0, OPTIONS);
  const cut = (values) => kept.map((item) => values[item]);
  const truth = modelOf(fit.kind, {
    items: cut(whole.items),
    segments: whole.segments.map(({ name }, at) => {
      const own = whole.segments[identical ? 0 : at];
      const pulls = 'pulls' in own ? cut(own.pulls).map(cut) : undefined;
      return { name, utilities: 'utilities' in own && cut(own.utilities), pulls };
    }),
  });
  const draw = (count: number, sets: string[][] | 'random') =>
    simulate(truth, { choices: 2 * count, sets, seed: randomIndex(random, 2 ** 31) });
  const data = draw(choices, 'random');
  return { random, truth, data, draw, model: await fitModel(data, fit, { starts: STARTS }) };
}
export type Study = Awaited<ReturnType<typeof study>>;

/** A random pair is the base. Share has three random targets, and revenue prices from 1 to 10. */
export function randomQuestion({ items }: ChoiceModel, objective: string, random: Random) {
  const [first, second, ...others] = shuffled(random, items);
  return problemSchema.parse({
    base: [first, second],
    objective,
    ...(objective === 'share' && { targets: others.slice(0, 3) }),
    ...(objective === 'revenue' && {
      prices: others.map((item) => ({ item, price: 1 + 9 * random() })),
    }),
  });
}

export function trueLoss(truth: ChoiceModel, problem: Problem, added: string[] | null) {
  const extras = added.map((item) => truth.items.indexOf(item));
  return lossIn(createInstance(truth, problem), extras);
}

export async function regretOf(truth: ChoiceModel, problem: Problem, added: string[] | null) {
  const best = await solve(truth, problem, settings);
  return trueLoss(truth, problem, added) - trueLoss(truth, problem, best.added);
}

export function joined(first: ChoiceData, second: ChoiceData): ChoiceData {
  const both = (key: string) => first[key].constructor.from([...first[key], ...second[key]]);
  const lists = ['offered', 'chosen', 'segment', 'count', 'weight'].map((key) => [key, both(key)]);
  const later = [...second.offsets.subarray(1)].map((offset) => offset + first.offered.length);
  const offsets = Uint32Array.from([...first.offsets, ...later]);
  return { ...first, ...Object.fromEntries(lists), offsets };
}

/** Σ part / Σ whole in percent, with a standard error that takes each study as one observation. */
export function percentOf(studies: [part: number, whole: number][]) {
  const wholes = studies.map(([, whole]) => whole);
  const ratio = sum(studies.map(([part]) => part)) / sum(wholes);
  const squares = studies.map(([part, whole]) => (part - ratio * whole) ** 2);
  const error = Math.sqrt(mean(squares) / (studies.length - 1)) / mean(wholes);
  return `${(100 * ratio).toFixed(1)} ± ${(100 * error).toFixed(1)}%`;
}
