// Draws each sample from a made-up model.
import type { ChoiceData } from '#shared/data/choices.ts';
import { MODEL_FORMAT, MODEL_VERSION } from '#shared/models/family.ts';
import { predictorsOf, type ChoiceModel } from '#shared/families/index.ts';
import type { ShapeNode, TreeNode } from '#shared/models/tree.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled } from '#shared/support/random.ts';
import type { Sample } from '#shared/api/samples.ts';
import { formatLongCsv, LONG_COLUMNS } from '#shared/evidence/simulation/long-csv.ts';
import { drawPlace } from '#shared/evidence/simulation/draws.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { conjointCsv } from './conjoint-sample.ts';

const header = { format: MODEL_FORMAT, version: MODEL_VERSION } as const;

const draws: Record<string, (sample: Sample) => ChoiceData> = {
  commuters,
  subscriptions,
  budget,
  restaurant,
  cafe,
};

export function sampleCsv(sample: Sample): string {
  if (sample.products) return conjointCsv();
  const { data } = sample;
  return formatLongCsv(draws[sample.id](sample), {
    ...LONG_COLUMNS,
    case: data.case?.[0] ?? LONG_COLUMNS.case,
    item: data.item?.[0] ?? LONG_COLUMNS.item,
    segment: data.segments?.[0].column ?? LONG_COLUMNS.segment,
  });
}

/** Menus that hold each item of a group with the group's chance, and up to so many other items. */
function menus(items: string[], usual: [string[], number][], others: number): string[][] {
  const random = seededRandom(1);
  const rest = items.filter((item) => usual.every(([group]) => !group.includes(item)));
  return range(2000).map(() => {
    const held = usual.flatMap(([group, chance]) => group.filter(() => random() < chance));
    const count = Math.max(2 - held.length, randomIndex(random, others + 1));
    return [...held, ...shuffled(random, rest).slice(0, count)];
  });
}

function commuters({ fit, problem }: Sample): ChoiceData {
  // A mode's usual cost and minutes, then its appeal in the city and in the suburbs.
  const modes: Record<string, number[]> = {
    Car: [6, 25, 0, 0],
    Carpool: [3, 35, -1.6, 0.6],
    Taxi: [14, 25, 1.6, -0.4],
    Bus: [2, 45, 0, 0],
    Tram: [3, 35, -0.5, -2],
    Train: [5, 30, -1.6, 0.4],
    Bike: [0, 40, 0, 0],
    'E-bike': [2, 30, -0.2, -0.4],
    Walk: [0, 70, 0.4, -1],
  };
  const nests: Record<string, number[]> = {
    'By road': [-0.5, 0.9],
    Transit: [0.5, -0.1],
    Active: [0, -0.5],
  };
  const [PER_COST, PER_MINUTE] = [-0.25, -0.04];
  const items = Object.keys(modes);
  const shape = Array.isArray(fit.tree) ? fit.tree : [];
  const modelAt = (burdenOf: (item: string) => number): ChoiceModel => ({
    ...header,
    kind: 'nl',
    items,
    segments: ['City', 'Suburbs'].map((name, home) => {
      const grow = (node: ShapeNode): TreeNode =>
        'item' in node
          ? { ...node, utility: modes[node.item][2 + home] + burdenOf(node.item) }
          : { ...node, utility: nests[node.nest][home], children: node.children.map(grow) };
      return { name, tree: shape.map(grow) };
    }),
  });

  const data = simulate(
    modelAt(() => 0),
    { choices: 3000, choicesPerPerson: 5, sets: menus(items, [[problem.base, 0.85]], 3) },
  );
  const random = seededRandom(2);
  const vary = (column: number, steps: number): Float64Array =>
    Float64Array.from(
      data.offered,
      (item) => Math.round(modes[items[item]][column] * (0.5 + random()) * steps) / steps,
    );
  const [costs, minutes] = [vary(0, 10), vary(1, 1)];
  const chosen = data.chosen.map((_, trip) => {
    const set = [...data.offered.subarray(data.offsets[trip], data.offsets[trip + 1])];
    const model = modelAt((item) => {
      const place = set.indexOf(items.indexOf(item));
      const entry = data.offsets[trip] + place;
      return place < 0 ? 0 : PER_COST * costs[entry] + PER_MINUTE * minutes[entry];
    });
    return set[drawPlace(random, predictorsOf(model)[data.segment[trip]](set))];
  });
  const attributes = [
    { name: 'cost', values: costs },
    { name: 'minutes', values: minutes },
  ];
  return { ...data, chosen, attributes };
}

function subscriptions({ problem }: Sample): ChoiceData {
  const variants = ['yearly', 'with ads', 'for two', 'web only', 'mobile', 'trial', 'with print'];
  const items = problem.base.flatMap((tier) => [tier, ...variants.map((v) => `${tier} ${v}`)]);
  // A decoy draws its customers up the tiers; the cheap plans draw everyone down.
  const everyone = { 'Basic with ads': -0.6, 'Basic trial': -0.5, 'Plus with ads': -0.3 };
  const customers: { name: string; tiers: number[]; sway: Record<string, number> }[] = [
    { name: 'Students', tiers: [0.7, 0.2, -0.4], sway: { 'Premium mobile': 1.8 } },
    { name: 'Families', tiers: [0, 0.7, 0], sway: { 'Premium web only': 1.8 } },
    {
      name: 'Businesses',
      tiers: [-0.6, 0.7, 0.1],
      sway: { 'Premium web only': 1.5, 'Premium mobile': 0.5 },
    },
  ];
  const random = seededRandom(3);
  const tierOf = (item: number): number => Math.floor(item / (variants.length + 1));
  const towardPremium = [-0.5, -0.2, 0.7];
  const model: ChoiceModel = {
    ...header,
    kind: 'cdm',
    items,
    segments: customers.map(({ name, tiers, sway }) => {
      const sways: Record<string, number | undefined> = { ...everyone, ...sway };
      return {
        name,
        utilities: items.map((plan, item) => {
          if (problem.base.includes(plan)) return tiers[tierOf(item)];
          return plan in sway ? -1.5 : tiers[tierOf(item)] - 0.2 - random();
        }),
        pulls: items.map((source, z) =>
          items.map((_, x) => (x === z ? 0 : (sways[source] ?? 0) * towardPremium[tierOf(x)])),
        ),
      };
    }),
  };
  const decoys = ['Premium mobile', 'Premium web only'];
  const pages = menus(
    items,
    [
      [problem.base, 0.85],
      [decoys, 0.3],
    ],
    3,
  );
  return simulate(model, { choices: 6000, sets: pages });
}

function budget({ problem }: Sample): ChoiceData {
  const districts = ['Old Town', 'Harbour', 'Hillside', 'Campus', 'Farmland'];
  const projects: Record<string, number[]> = {
    'Road repairs': [0, 0.1, 0, 0, 1.6],
    Library: [0.1, -0.1, 0, 1.5, 0],
    Park: [0, 0, 1.4, 0, -0.1],
    'Cycle lanes': [-1.8, -2, -2, 1.4, -2.4],
    Broadband: [-2, -1.8, -1.8, -2, 1.4],
    Playground: [-1.8, -2, 1.3, -2.2, -1.9],
    'Flood wall': [-0.8, 0.5, -1.5, -1.2, -1],
    'Market hall': [0.4, -0.6, -1, -0.8, -0.9],
    'Swimming pool': [-0.8, -0.7, -0.9, -0.8, -1.1],
    'Night buses': [-0.7, -0.6, -1.4, -0.4, -1.7],
    'Street lights': [-0.4, -0.6, -1, -1.2, -1.4],
    Clinic: [-0.5, -0.7, -0.9, -1.4, -0.7],
  };
  const items = Object.keys(projects);
  const local = ['Cycle lanes', 'Broadband', 'Playground'];
  const segments = districts.map((name, district) => ({
    name,
    utilities: items.map((item) => projects[item][district]),
  }));
  return simulate(
    { ...header, kind: 'mnl', items, segments },
    {
      choices: 4000,
      sets: menus(
        items,
        [
          [problem.base, 0.8],
          [local, 0.4],
        ],
        2,
      ),
    },
  );
}

function restaurant({ fit: { aspects = {} }, problem }: Sample): ChoiceData {
  const cravings: Record<string, number[]> = {
    meat: [1, 1.2],
    'meat-free': [1.2, 1],
    fish: [1, 1],
    grilled: [0.6, 0.6],
    hearty: [0.8, 1],
    light: [1, 0.8],
    cheap: [5, 0.2],
    Italian: [0.6, 0.6],
    spicy: [0.3, 1.5],
  };
  const items = Object.keys(aspects);
  const segments = ['Lunch', 'Dinner'].map((name, sitting) => ({
    name,
    aspectUtilities: Object.fromEntries(
      Object.entries(cravings).map(([aspect, weights]) => [aspect, weights[sitting]]),
    ),
  }));
  return simulate(
    { ...header, kind: 'eba', items, aspects, segments },
    { choices: 2400, sets: menus(items, [[problem.base, 0.8]], 3) },
  );
}

function cafe({ problem }: Sample): ChoiceData {
  const drinks: Record<string, number[]> = {
    None: [0, 0],
    Chain: [0.3, -0.4],
    Bakery: [-0.6, -0.2],
    Filter: [0, 0.6],
    Tea: [-1.2, -0.5],
    Espresso: [-0.3, -1],
    Mocha: [-0.7, -0.3],
    'Cold brew': [-0.6, 0],
    'Latte at 3.50': [0.5, 0.4],
    'Latte at 4.50': [0.3, -0.2],
    'Latte at 5.50': [-1.2, -2],
  };
  const items = Object.keys(drinks);
  const segments = ['Commuters', 'Students'].map((name, crowd) => ({
    name,
    utilities: items.map((item) => drinks[item][crowd]),
  }));
  const lattes = problem.constraints.oneOf?.[0] ?? [];
  const others = items.filter((item) => !problem.base.includes(item) && !lattes.includes(item));
  const sets = lattes.flatMap((latte) =>
    others.flatMap((one, place) =>
      others.slice(0, place).map((other) => [...problem.base, latte, one, other]),
    ),
  );
  return simulate({ ...header, kind: 'mnl', items, segments }, { choices: 1200, sets });
}
