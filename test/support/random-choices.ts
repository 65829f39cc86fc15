// Random choices, and the ways in which each layout writes them.
import { range } from '#shared/support/numbers.ts';
import { randomIndex, shuffled, type Random } from '#shared/support/random.ts';
import { choiceText, type Cell } from './tables.ts';

export const pick = <Value>(random: Random, values: readonly Value[]) =>
  values[randomIndex(random, values.length)];

const namePools = [
  ['car', 'bus', 'rail', 'air', 'walk', 'bike', 'taxi'],
  ['Oat Milk', 'Soy Milk', 'Whole Milk', 'Kefir', 'Lassi', 'Ayran', 'Almond Drink'],
  ['Яблоко', 'りんご', 'Äpfel', 'تفاح', 'μήλο', '사과', 'maçã'],
  ['__proto__', 'constructor', 'toString', 'valueOf', 'length', 'prototype', 'hasOwnProperty'],
];

export interface Case {
  person: number;
  task: number;
  region: string;
  /** In the order shown, which is also the order of preference where a ranking is wanted. */
  offered: string[];
  chosen: string;
}

export function randomChoices(random: Random, people = 20 + randomIndex(random, 30)) {
  const items = shuffled(random, pick(random, namePools)).slice(0, 3 + randomIndex(random, 5));
  const tasks = 2 + randomIndex(random, 4);
  const cases = range(people).flatMap((person) => {
    const region = pick(random, ['north', 'south', 'west']);
    return range(tasks).map((task): Case => {
      const offered = shuffled(random, items).slice(0, 2 + randomIndex(random, items.length - 1));
      return {
        person: 101 + person,
        task: task + 1,
        region,
        offered,
        chosen: pick(random, offered),
      };
    });
  });
  return { items, cases };
}

const expectedOf = (cases: Case[]) =>
  cases.map(({ chosen, offered }) => choiceText(chosen, offered)).sort();

export interface Written {
  rows: Cell[][];
  expected: string[];
}

type Writer = (random: Random, data: ReturnType<typeof randomChoices>) => Written;

const yesNo = (random: Random) => {
  const words = pick(random, [
    ['0', '1'],
    ['no', 'yes'],
    ['FALSE', 'TRUE'],
    ['nein', 'ja'],
    ['0.0', '1.0'],
  ]);
  return (isYes: boolean) => words[Number(isYes)];
};

/** The columns that any file might have besides. */
function withTraits(
  random: Random,
  cases: Case[],
  head: string[],
  cellsOf: (each: Case) => Cell[],
): Written {
  const rows = cases.map((each) => [
    each.person,
    each.task,
    each.region,
    ...cellsOf(each),
    20 + ((each.person * 7) % 45),
  ]);
  return {
    rows: [['respondent', 'task', 'region', ...head, 'age'], ...shuffled(random, rows)],
    expected: expectedOf(cases),
  };
}

const successive = (ranking: string[], below: string[] = []) =>
  ranking
    .map((item, place) => [item, ...ranking.slice(place + 1), ...below])
    .filter((set) => set.length > 1)
    .map((set) => choiceText(set[0], set));

export const writers: Record<string, Writer> = {
  long(random, { items, cases }) {
    const [mark, listsAll, hasTwoKeys, isCoded] = [
      yesNo(random),
      random() < 0.5,
      random() < 0.5,
      random() < 0.3,
    ];
    const label = (item: string) => (isCoded ? String(10 * items.indexOf(item) + 10) : item);
    const head = [
      'respondent',
      hasTwoKeys ? 'task' : 'case',
      'region',
      'item',
      'chosen',
      'price',
      'promo',
      ...(listsAll ? ['available'] : []),
    ];
    const rows = cases.flatMap(({ person, task, region, offered, chosen }, index) =>
      (listsAll ? items : offered).map((item) => [
        person,
        hasTwoKeys ? task : index,
        region,
        label(item),
        mark(item === chosen),
        (1 + 9 * random()).toFixed(2),
        Number(random() < 0.4),
        mark(offered.includes(item)),
      ]),
    );
    const order = shuffled(random, range(head.length));
    return {
      rows: [head, ...(random() < 0.5 ? rows : shuffled(random, rows))].map((row) =>
        order.map((column) => row[column]),
      ),
      expected: expectedOf(
        cases.map((each) => ({
          ...each,
          chosen: label(each.chosen),
          offered: each.offered.map(label),
        })),
      ),
    };
  },

  'long, with counts'(random, { cases }) {
    const counts = cases.map(({ offered }) =>
      offered.map((_, place) => randomIndex(random, 20) + Number(place === 0)),
    );
    const rows = cases.flatMap(({ offered }, index) =>
      offered.map((item, place) => [`m${index}`, item, counts[index][place]]),
    );
    const expected = cases.flatMap(({ offered }, index) =>
      offered.flatMap((item, place) =>
        Array<string>(counts[index][place]).fill(choiceText(item, offered)),
      ),
    );
    return { rows: [['menu', 'item', 'count'], ...rows], expected: expected.sort() };
  },

  'wide, by name'(random, { items, cases }) {
    const [mark, name] = [
      yesNo(random),
      pick(random, [
        (item: string) => item,
        (item: string) => `av_${item}`,
        (item: string) => `${item}.offered`,
      ]),
    ];
    return withTraits(
      random,
      cases,
      [...items.map(name), ...items.map((item) => `price ${item}`), 'choice'],
      ({ offered, chosen }) => [
        ...items.map((item) => mark(offered.includes(item))),
        ...items.map(() => randomIndex(random, 100)),
        chosen,
      ],
    );
  },

  'wide, by position'(random, { items, cases }) {
    const [base, prefix] = [randomIndex(random, 2), pick(random, ['', 'av_'])];
    return withTraits(
      random,
      cases,
      ['choice', ...items.map((item) => prefix + item)],
      ({ offered, chosen }) => [
        items.indexOf(chosen) + base,
        ...items.map((item) => Number(offered.includes(item))),
      ],
    );
  },

  'wide, with gaps for what was not offered'(random, { items, cases }) {
    return withTraits(
      random,
      cases,
      ['choice', ...items.map((item) => `cost.${item}`)],
      ({ offered, chosen }) => [
        chosen,
        ...items.map((item) => (offered.includes(item) ? (9 * random()).toFixed(1) : 'NA')),
      ],
    );
  },

  slots(random, { items, cases }) {
    const base = pick(random, [null, 0, 1]);
    return withTraits(
      random,
      cases,
      [...items.map((_, slot) => `option${slot + 1}`), 'choice'],
      ({ offered, chosen }) => [
        ...items.map((_, slot) => offered[slot] ?? ''),
        base === null ? chosen : offered.indexOf(chosen) + base,
      ],
    );
  },

  list(random, { cases }) {
    const base = pick(random, [null, null, 0, 1]);
    const join = pick(random, [
      JSON.stringify,
      ...[',', '; ', '|'].map((separator) => (set: string[]) => set.join(separator)),
    ]);
    return withTraits(random, cases, ['menu', 'choice'], ({ offered, chosen }) => [
      join(offered),
      base === null ? chosen : offered.indexOf(chosen) + base,
    ]);
  },

  pairs(random, { items }) {
    const wins = items.map((_, row) =>
      items.map((_, column) => (row === column ? 0 : 1 + randomIndex(random, 9))),
    );
    const diagonal = pick(random, ['0', '', '-', 'NA']);
    const rows = items.map((item, row) => [item, ...wins[row].map((count) => count || diagonal)]);
    const expected = items.flatMap((item, row) =>
      items.flatMap((other, column) =>
        Array<string>(wins[row][column]).fill(choiceText(item, [item, other])),
      ),
    );
    return { rows: [['', ...items], ...shuffled(random, rows)], expected: expected.sort() };
  },

  'rankings, in a cell'(random, { items, cases }) {
    const { rows } = withTraits(random, cases, ['ranking'], ({ offered }) => [offered.join(' > ')]);
    const expected = cases.flatMap(({ offered }) =>
      successive(
        offered,
        items.filter((item) => !offered.includes(item)),
      ),
    );
    return { rows, expected: expected.sort() };
  },

  'rankings, a rank for each item'(random, { items, cases }) {
    const full = cases.map((each) => ({ ...each, offered: shuffled(random, items) }));
    const { rows } = withTraits(
      random,
      full,
      items.map((item) => `rank_${item}`),
      ({ offered }) => items.map((item) => offered.indexOf(item) + 1),
    );
    return { rows, expected: full.flatMap(({ offered }) => successive(offered)).sort() };
  },
};
