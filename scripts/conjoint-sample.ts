// A made-up conjoint study of headphones: people of three hidden kinds each answer ten tasks of
// three unlabelled products and "None".
import { drawPlace } from '#shared/evidence/simulation/draws.ts';
import { logSoftmax, range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';

const PEOPLE = 240;
const TASKS = 10;
const PRODUCTS = 3;

const levels = {
  brand: ['Aria', 'Brio', 'Coda', 'Duet'],
  style: ['In-ear', 'Over-ear'],
  noise: ['Adaptive', 'Basic', 'Off'],
  battery: [10, 20, 40],
  price: [60, 90, 120, 160, 200],
};
const AGES = ['18-29', '30-49', '50+'];

/** Text has a part-worth for each level, in the order of `levels`, and numbers one for each unit. */
export const kinds = [
  {
    name: 'Savers',
    share: 0.45,
    ages: [0.6, 0.25, 0.15],
    worths: { brand: [0, 0.1, 0.2, 0], style: [0, -0.8], noise: [0, -0.1, -0.4] },
    perHour: 0.015,
    perDollar: -0.03,
    none: -3.6,
  },
  {
    name: 'Travellers',
    share: 0.35,
    ages: [0.2, 0.6, 0.2],
    worths: { brand: [0, 0.2, -0.1, 0.1], style: [0, 0.4], noise: [0, -1.2, -2.6] },
    perHour: 0.055,
    perDollar: -0.012,
    none: -1.2,
  },
  {
    name: 'Listeners',
    share: 0.2,
    ages: [0.15, 0.3, 0.55],
    worths: { brand: [0, -2, -2.4, -0.8], style: [0, 1.8], noise: [0, 0, -0.3] },
    perHour: 0.005,
    perDollar: -0.008,
    none: -0.8,
  },
];

export function conjointCsv(): string {
  const random = seededRandom(5);
  const drawOne = (chances: number[]): number =>
    drawPlace(random, Float64Array.from(chances, Math.log));
  const rows: (string | number)[][] = [
    ['person', 'age', 'task', 'card', ...Object.keys(levels), 'chosen'],
  ];
  for (const person of range(PEOPLE)) {
    const { ages, worths, perHour, perDollar, none } =
      kinds[drawOne(kinds.map(({ share }) => share))];
    const age = AGES[drawOne(ages)];
    for (const task of range(TASKS)) {
      const products = range(PRODUCTS).map(() =>
        Object.values(levels).map(({ length }) => randomIndex(random, length)),
      );
      const utilities = products.map(
        ([brand, style, noise, battery, price]) =>
          worths.brand[brand] +
          worths.style[style] +
          worths.noise[noise] +
          perHour * levels.battery[battery] +
          perDollar * levels.price[price],
      );
      const chosen = drawPlace(random, logSoftmax(Float64Array.from([...utilities, none])));
      for (const card of range(PRODUCTS + 1)) {
        const cells = Object.values(levels).map(
          (own, at) => own[products.at(card)?.[at] ?? -1] ?? '',
        );
        const lead = [
          person + 1,
          age,
          person * TASKS + task + 1,
          card < PRODUCTS ? card + 1 : 'None',
        ];
        rows.push([...lead, ...cells, Number(card === chosen)]);
      }
    }
  }
  return rows.map((row) => `${row.join()}\n`).join('');
}
