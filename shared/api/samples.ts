// The simulated samples that an empty workspace offers. scripts/make-samples.ts draws their files.
import type { DataOptions } from '../data/options.ts';
import { fitSettingsSchema, type FitSettings } from '../fitting/settings.ts';
import type { Aspects } from '../models/structure.ts';
import type { ShapeNode } from '../models/tree.ts';
import { problemSchema, type Problem } from '../optimization/problem.ts';
import type { Combinations } from '../population/combinations.ts';

export interface Sample {
  id: string;
  title: string;
  /** What the data is about, and that it is simulated. */
  story: string;
  /** `problem` in the analyst's words. */
  question: string;
  /** In resources/samples. */
  file: string;
  data: DataOptions;
  fit: FitSettings;
  /** New products to put in the fitted model. They bring `problem` their margins and groups. */
  products?: Combinations;
  problem: Problem;
}

function longLayout(occasion: string, item: string, segment: string): DataOptions {
  return {
    layout: 'long',
    case: [occasion],
    item: [item],
    chosen: 'chosen',
    segments: [{ column: segment }],
  };
}

function nest(name: string, ...items: string[]): ShapeNode {
  return { nest: name, children: items.map((item) => ({ item })) };
}

const menuAspects: Aspects = {
  Steak: ['meat', 'grilled', 'hearty'],
  Risotto: ['meat-free', 'Italian', 'hearty'],
  'Sea bass': ['fish', 'grilled', 'light'],
  Burger: ['meat', 'grilled', 'cheap'],
  Lasagne: ['meat', 'Italian', 'hearty'],
  Margherita: ['meat-free', 'Italian', 'cheap'],
  'Greek salad': ['meat-free', 'light'],
  'Fish and chips': ['fish', 'hearty', 'cheap'],
  'Chicken curry': ['meat', 'spicy'],
  Dal: ['meat-free', 'spicy', 'cheap'],
};

const cafeMargins = {
  Filter: 0.5,
  Tea: 0.9,
  Espresso: 1.2,
  Mocha: 2.2,
  'Cold brew': 3,
  'Latte at 3.50': 1.6,
  'Latte at 4.50': 2.6,
  'Latte at 5.50': 3.6,
};

export const samples: Sample[] = [
  {
    id: 'commuters',
    title: 'Commuters',
    story:
      'Simulated travel diaries from the city and its suburbs, with the cost and minutes of every trip. The suburbs drive and the city takes the bus.',
    question: 'Which two new ways to travel bring city and suburbs closest on car, bus and bike?',
    file: 'commuters.csv',
    data: { ...longLayout('trip', 'mode', 'home'), person: 'person' },
    fit: fitSettingsSchema.parse({
      kind: 'nl',
      attributes: ['cost', 'minutes'],
      tree: [
        nest('By road', 'Car', 'Carpool', 'Taxi'),
        nest('Transit', 'Bus', 'Tram', 'Train'),
        nest('Active', 'Bike', 'E-bike', 'Walk'),
      ],
    }),
    problem: problemSchema.parse({
      base: ['Car', 'Bus', 'Bike'],
      objective: 'agreement',
      constraints: { maxAdd: 2 },
    }),
  },
  {
    id: 'subscriptions',
    title: 'Subscription plans',
    story:
      'Simulated visits to a pricing page that tried 24 plans on three kinds of customer. Some plans hardly sell, but make another look like a bargain.',
    question: 'Which plans, shown beside Basic, Plus and Premium, make Premium the favourite?',
    file: 'subscriptions.csv',
    data: longLayout('visit', 'plan', 'customer'),
    fit: fitSettingsSchema.parse({ kind: 'cdm', rank: 1 }),
    problem: problemSchema.parse({
      base: ['Basic', 'Plus', 'Premium'],
      objective: 'promotion',
      target: 'Premium',
      constraints: { maxAdd: 2 },
    }),
  },
  {
    id: 'budget',
    title: 'Town budget vote',
    story:
      'A simulated poll in five districts. Each resident saw a short list of projects and picked the one to fund.',
    question:
      'Which three projects, added to a ballot of roads, library and park, divide the districts least?',
    file: 'budget.csv',
    data: longLayout('ballot', 'project', 'district'),
    fit: fitSettingsSchema.parse({ kind: 'mnl' }),
    problem: problemSchema.parse({
      base: ['Road repairs', 'Library', 'Park'],
      objective: 'agreement',
      constraints: { maxAdd: 3 },
    }),
  },
  {
    id: 'restaurant',
    title: 'Restaurant menu',
    story:
      'Simulated orders from a menu that changes daily. Guests narrow it down by what they feel like: meat, something light, something cheap.',
    question:
      'Which two dishes, beside steak, risotto and sea bass, bring out the difference between lunch and dinner most?',
    file: 'restaurant.csv',
    data: longLayout('order', 'dish', 'sitting'),
    fit: fitSettingsSchema.parse({ kind: 'eba', aspects: menuAspects }),
    problem: problemSchema.parse({
      base: ['Steak', 'Risotto', 'Sea bass'],
      objective: 'disagreement',
      constraints: { maxAdd: 2 },
    }),
  },
  {
    id: 'cafe',
    title: 'Coffee cart',
    story:
      'Simulated passers-by at a cart that tried many menus and three prices for its latte. They can also go to the chain or the bakery, or buy nothing.',
    question: 'Which four changes to today’s menu bring the most profit?',
    file: 'cafe.csv',
    data: longLayout('visit', 'drink', 'crowd'),
    fit: fitSettingsSchema.parse({ kind: 'mnl' }),
    problem: problemSchema.parse({
      base: ['None', 'Chain', 'Bakery'],
      current: ['Filter', 'Mocha', 'Latte at 3.50'],
      objective: 'revenue',
      prices: Object.entries(cafeMargins).map(([item, price]) => ({ item, price })),
      constraints: { maxChange: 4, oneOf: [['Latte at 3.50', 'Latte at 4.50', 'Latte at 5.50']] },
    }),
  },
  {
    id: 'headphones',
    title: 'Headphones',
    story:
      'A simulated conjoint study. Each person saw ten cards of three made-up headphones, and picked one or none.',
    question: 'Which line of three products, and at which prices, brings Duet the most profit?',
    file: 'headphones.csv',
    data: {},
    fit: fitSettingsSchema.parse({
      kind: 'mnl',
      attributes: ['brand', 'style', 'noise', 'battery', 'price'],
      constants: false,
      price: 'price',
    }),
    products: {
      levels: [
        { attribute: 'brand', values: ['Duet'] },
        { attribute: 'battery', values: [10, 40] },
        { attribute: 'price', values: [120, 160, 200] },
      ],
      forbidden: [
        [
          { attribute: 'style', value: 'In-ear' },
          { attribute: 'battery', value: 40 },
        ],
      ],
      unitCost: 40,
      levelCosts: [
        { attribute: 'noise', value: 'Adaptive', cost: 15 },
        { attribute: 'battery', value: 40, cost: 15 },
      ],
    },
    problem: problemSchema.parse({
      base: ['None'],
      objective: 'revenue',
      constraints: { maxAdd: 3 },
    }),
  },
];
