// Revenue problems for the benchmark, as model files with the outside option for a base.
import { readFileSync } from 'node:fs';
import { range } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { modelOf } from './random-models.ts';
import { problemOf } from './random-problems.ts';
import { referencePath } from './reference-data.ts';

export interface Assortment {
  name: string;
  prices: number[];
  segments: { weight: number; outside: number; weights: number[] }[];
  maxSize: number | null;
  best?: number;
  groups?: number[][];
}

export const assortmentsIn = (file: string): Assortment[] =>
  JSON.parse(readFileSync(referencePath(`assortment-${file}.json`), 'utf8'));

export function poseAssortment({ prices, segments, maxSize, groups }: Assortment) {
  const names = prices.map((_, item) => `p${item}`);
  const model = modelOf('mnl', {
    items: ['none', ...names],
    segments: segments.map(({ weight, outside, weights }, index) => ({
      name: `s${index}`,
      weight,
      utilities: [outside, ...weights].map((value) => (value > 0 ? Math.log(value) : null)),
    })),
  });
  const problem = problemOf({
    base: ['none'],
    objective: 'revenue',
    prices: names.map((item, index) => ({ item, price: prices[index] })),
    constraints: {
      maxAdd: maxSize ?? undefined,
      oneOf: groups?.map((group) => group.map((item) => names[item])),
    },
  });
  return { model, problem };
}

/** 108 simulated products, of four attributes, at four prices each. Five segments value them. */
export function priceLevels(seed: number): Assortment {
  const random = seededRandom(seed);
  const levels = [3, 3, 3, 4];
  const drawByLevel = (draw: () => number) => levels.map((count) => range(count).map(draw));
  const sumOver = (table: number[][], product: number) =>
    table.reduce((total, row, at) => total + row[Math.floor(product / 3 ** at) % levels[at]], 0);
  const costs = drawByLevel(random);
  const offers = range(432).map((item) => ({ product: item >> 2, price: 6 + 2 * (item % 4) }));
  const segments = range(5).map(() => {
    const worths = drawByLevel(() => randomNormal(random));
    const slope = 0.2 + 0.4 * random();
    const weights = offers.map(({ product, price }) =>
      Math.exp(sumOver(worths, product) - slope * (price - 9)),
    );
    return { weight: 0.5 + random(), outside: Math.exp(2 + randomNormal(random)), weights };
  });
  return {
    name: `price-levels-${seed}`,
    prices: offers.map(({ product, price }) => price - sumOver(costs, product)),
    segments,
    maxSize: 5,
    groups: range(108).map((product) => range(4).map((level) => 4 * product + level)),
  };
}
