// The trial behind the default ridge. Data is drawn from random models of 8 items, fitted at each
// ridge, and judged on sets that were not fitted to.
import { fitModel } from '#shared/fitting/fit.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { predictorsOf, type ChoiceModel } from '#shared/families/index.ts';
import { mean, range, sum } from '#shared/support/numbers.ts';
import {
  randomIndex,
  randomNormal,
  seededRandom,
  shuffled,
  type Random,
} from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { modelOf } from '#test/support/random-models.ts';
import { printTable } from '../measure.ts';

const RIDGES = [0, 0.01, 0.1, 0.3, 1, 3];
const REPEATS = 20;
const items = range(8).map((item) => `i${item}`);

/** Utilities have a standard deviation of 1.5, as the modes of SFWork roughly do. */
function truthOf(random: Random, pullSize: number) {
  const draws = (size: number) => items.map(() => size * randomNormal(random));
  const [context, target] = [draws(pullSize), draws(1)];
  const pulls = context.map((from, z) => target.map((to, x) => (z === x ? 0 : from * to)));
  return modelOf('cdm', { items, segments: [{ name: 'all', utilities: draws(1.5), pulls }] });
}

/** The mean Kullback–Leibler divergence from the truth over random sets. */
function divergence(truth: ChoiceModel, fitted: ChoiceModel, random: Random) {
  const [[real], [guess]] = [truth, fitted].map(predictorsOf);
  const gaps = range(200).map(() => {
    const set = shuffled(random, range(items.length)).slice(0, 2 + randomIndex(random, 7));
    const guessed = guess(set);
    return sum(real(set).map((log, place) => Math.exp(log) * (log - guessed[place])));
  });
  return mean(gaps);
}

const byRidge = (values: number[]) =>
  Object.fromEntries(RIDGES.map((ridge, index) => [`ridge ${ridge}`, values[index]]));

async function predictionErrors(settings: GivenFitSettings, choices: number) {
  const trials: number[][] = [];
  for (const seed of range(REPEATS)) {
    const truth = truthOf(seededRandom(seed), settings.kind === 'mnl' ? 0 : 0.5);
    const data = simulate(truth, { choices, seed });
    const errors = [];
    let from: ChoiceModel | undefined;
    for (const ridge of RIDGES.toReversed()) {
      from = (await createRefitter(data, { ...settings, ridge })).refit({ from }).model;
      errors.unshift(divergence(truth, from, seededRandom(seed, 1)));
    }
    trials.push(errors);
  }
  return RIDGES.map((_, index) => mean(trials.map((trial) => trial[index])));
}

/** The mean over datasets of the furthest that the ridge moves an MNL estimate, in standard errors. */
async function shifts(choices: number) {
  const trials: number[][] = [];
  for (const seed of range(REPEATS)) {
    const data = simulate(truthOf(seededRandom(seed), 0), { choices, seed });
    const fits = await Promise.all(RIDGES.map((ridge) => fitModel(data, { kind: 'mnl', ridge })));
    const tables = fits.map(({ fit }) => fit.segments[0].estimates);
    const shiftOf = (value: number, row: number) => {
      const plain = tables[0][row];
      return plain.standardError ? Math.abs(value - plain.value) / plain.standardError : 0;
    };
    trials.push(
      tables.map((rows) => Math.max(...rows.map(({ value }, row) => shiftOf(value, row)))),
    );
  }
  return RIDGES.map((_, index) => mean(trials.map((trial) => trial[index])));
}

export async function run() {
  const models: Record<string, GivenFitSettings> = {
    MNL: { kind: 'mnl' },
    'rank-2 CDM': { kind: 'cdm' },
    'full CDM': { kind: 'cdm', rank: 'full' },
  };
  const sizes = [200, 2000];
  const errors = [];
  for (const [model, settings] of Object.entries(models))
    for (const choices of sizes)
      errors.push({ model, choices, ...byRidge(await predictionErrors(settings, choices)) });
  printTable('Error of predictions (Kullback–Leibler divergence)', errors);
  const rows = [];
  for (const choices of sizes) rows.push({ choices, ...byRidge(await shifts(choices)) });
  printTable('Largest shift of an MNL estimate, in standard errors', rows);
}
