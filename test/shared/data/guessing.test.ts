// Simulated files in the shapes that other tools and shops' logs write. Each is read with no options.
import { describe, expect, test } from 'vitest';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled } from '#shared/support/random.ts';
import { pick } from '../../support/random-choices.ts';
import { csvOf, questionOf, read, type Cell } from '../../support/tables.ts';

const random = seededRandom(1);
const modes = ['car', 'bus', 'rail', 'air'];
const brands = ['Acme', 'Bolt', 'Crest', 'Dune', 'Echo', 'Flux'];
const below = (most: number) => randomIndex(random, most);
const price = () => (1 + 50 * random()).toFixed(2);
const some = <Value>(values: Value[], size = 2 + below(values.length - 1)) =>
  shuffled(random, values).slice(0, size);

interface Drawn {
  index: number;
  set: string[];
  chosen: string;
}

/** 120 cases, each a set of the items and a choice from it. */
function fileOf(
  header: string,
  items: string[],
  rowsOf: (drawn: Drawn) => Cell[][],
  size?: number,
) {
  const rows = range(120).flatMap((index) => {
    const set = some(items, size);
    return rowsOf({ index, set, chosen: pick(random, set) });
  });
  return csvOf([header.split(','), ...rows]);
}

const longOf = (
  header: string,
  items: string[],
  cellsOf: (item: string, drawn: Drawn) => Cell[],
  size?: number,
) => fileOf(header, items, (drawn) => drawn.set.map((item) => cellsOf(item, drawn)), size);
const wideOf = (
  header: string,
  items: string[],
  cellsOf: (drawn: Drawn) => Cell[],
  size?: number,
) => fileOf(header, items, (drawn) => [cellsOf(drawn)], size);

describe('read without a question', () => {
  test.each([
    [
      "a shop's log, in which most visits buy nothing",
      longOf(
        'session_id,user_id,position,sku,price,clicked,purchased',
        brands,
        (item, { index, set, chosen }) => {
          const isBought = item === chosen && index % 4 === 0;
          return [
            `s${index}`,
            `u${index % 37}`,
            set.indexOf(item) + 1,
            item,
            price(),
            +(isBought || random() < 0.3),
            +isBought,
          ];
        },
      ),
      {
        layout: 'long',
        case: ['session_id'],
        item: ['sku'],
        chosen: 'purchased',
        offered: null,
        person: 'user_id',
      },
      30,
    ],
    [
      'a conjoint study with numbered concepts',
      longOf(
        'sys_RespNum,Task,Concept,Brand,Price,Response',
        ['1', '2', '3'],
        (item, { index, chosen }) => [
          index >> 3,
          index % 8,
          item,
          below(4),
          below(5),
          +(item === chosen),
        ],
        3,
      ),
      {
        case: ['sys_RespNum', 'Task'],
        item: ['Concept'],
        chosen: 'Response',
        person: 'sys_RespNum',
      },
      120,
    ],
    [
      'a key of three columns, availability, and no names to go by',
      fileOf('v1,v2,v3,v4,v5,v6', modes, ({ index, set, chosen }) =>
        modes.map((mode) => [
          Math.floor(index / 6),
          index % 2,
          index % 3,
          mode,
          +set.includes(mode),
          +(mode === chosen),
        ]),
      ),
      { case: ['v1', 'v2', 'v3'], item: ['v4'], offered: 'v5', chosen: 'v6' },
      120,
    ],
    [
      'a column called choice that is not the choice',
      longOf('id,alt,choice,z', modes, (item, { index, chosen }) => [
        index,
        item,
        below(2),
        +(item === chosen),
      ]),
      { chosen: 'z' },
      120,
    ],
    [
      'items in a column called choice',
      longOf('id,choice,selected', modes, (item, { index, chosen }) => [
        index,
        item,
        +(item === chosen),
      ]),
      { item: ['choice'], chosen: 'selected' },
      120,
    ],
    [
      'two items coded 0 and 1',
      longOf('q,alt,choice', ['0', '1'], (item, { index, chosen }) => [
        index,
        item,
        +(item === chosen),
      ]),
      { item: ['alt'], chosen: 'choice' },
      120,
    ],
    [
      'a choice coded 1 and 2',
      longOf(
        'id,alt,chosen',
        modes,
        (item, { index, chosen }) => [index, item, item === chosen ? 1 : 2],
        4,
      ),
      { chosenAs: 'mark', mark: '1' },
      120,
    ],
    [
      "mlogit's numbered columns",
      wideOf(
        'id,choice,price1,change1,price2,change2',
        ['choice1', 'choice2'],
        ({ index, chosen }) => [index >> 3, chosen, price(), below(3), price(), below(3)],
      ),
      { layout: 'wide', available: [{ code: 'choice1' }, { code: 'choice2' }], person: 'id' },
      120,
    ],
    [
      'availability for the one item that is not always there',
      wideOf('TRAIN_TT,BUS_TT,CAR_TT,CAR_AV,CHOICE', modes, ({ index }) => [
        price(),
        price(),
        price(),
        index % 2,
        1 + below(2 + (index % 2)),
      ]),
      { available: [{ item: 'TRAIN' }, { item: 'BUS' }, { item: 'CAR', column: 'CAR_AV' }] },
      120,
    ],
    [
      'codes in an order that only availability shows',
      wideOf('car_av,bus_av,rail_av,air_av,choice', modes, ({ set, chosen }) => [
        ...modes.map((mode) => +set.includes(mode)),
        [3, 1, 4, 2][modes.indexOf(chosen)],
      ]),
      { available: [{ item: 'bus' }, { item: 'air' }, { item: 'car' }, { item: 'rail' }] },
      120,
    ],
    [
      'a trait beside the yes/no columns',
      wideOf('female,car,bus,rail,air,choice', modes, ({ set, chosen }) => [
        below(2),
        ...modes.map((mode) => +set.includes(mode)),
        modes.indexOf(chosen) + 1,
      ]),
      { available: modes.map((item) => ({ item })) },
      120,
    ],
    [
      'slots with their prices',
      wideOf(
        'product_1,price_1,product_2,price_2,product_3,price_3,choice',
        brands,
        ({ set, chosen }) => [...set.flatMap((item) => [item, price()]), set.indexOf(chosen) + 1],
        3,
      ),
      { layout: 'slots', slots: ['product_1', 'product_2', 'product_3'], chosenAs: 'position1' },
      120,
    ],
    [
      'ballots with a column for each place',
      wideOf(
        'voter,1st choice,2nd choice,3rd choice',
        brands,
        ({ index, set }) => [index, ...set],
        3,
      ),
      { layout: 'rankings', ranks: 'successive', unranked: 'hidden' },
      240,
    ],
  ])('%s', (_, text, options, observations) => {
    expect(read(text)).toMatchObject({ options, profile: { observations } });
  });

  test.each([
    ['a stock', (isOffered: boolean) => (isOffered ? 1 + below(9) : 0)],
    ['1 and 2', (isOffered: boolean) => (isOffered ? 1 : 2)],
  ])('availability as %s', (_, cellOf) => {
    const text = wideOf(
      'av_car,av_bus,av_rail,av_air,choice',
      modes,
      ({ set, chosen }) => [...modes.map((mode) => cellOf(set.includes(mode))), chosen],
      3,
    );
    expect(read(text).profile.setSizes).toEqual([{ size: 3, observations: 120 }]);
  });
});

test.each([
  [
    '--item brand,size',
    longOf(
      'case,brand,size,chosen',
      range(12).map(String),
      (item, { index, chosen }) => [
        index,
        brands[+item % 6],
        +item < 6 ? 'S' : 'L',
        +(item === chosen),
      ],
      2,
    ),
  ],
  [
    '--chosen sold',
    longOf('menu,dish,special,sold', brands, (item, { index, chosen }) => [
      index,
      item,
      +(item === chosen),
      below(40),
    ]),
  ],
  ['--slots right,left', wideOf('left,right,left_won', brands, ({ set }) => [...set, below(2)], 2)],
])('a question offers %s', (flags, text) => {
  expect(questionOf(text).choices.map((choice) => choice.flags)).toContain(flags);
});

test.each([
  [
    'a column of sold-out items',
    fileOf('visit,product,sold_out,bought', modes, ({ index, set, chosen }) =>
      modes.map((mode) => [index, mode, +!set.includes(mode), +(mode === chosen)]),
    ),
  ],
  [
    'a price of 0',
    wideOf('price_car,price_bus,price_rail,price_air,choice', modes, ({ set, chosen }) => [
      ...modes.map((mode) => (set.includes(mode) ? price() : 0)),
      chosen,
    ]),
  ],
])('%s is pointed out', (_, text) => {
  expect(read(text).profile.warnings).toMatchObject([{ code: 'availability-unread' }]);
});
