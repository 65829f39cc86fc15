import { describe, expect, test } from 'vitest';
import { choicesOf, questionOf, read } from '../../support/tables.ts';

const trips = ['bus < bus car', 'car < bus car rail', 'rail < car rail'];
const codesOf = (text: string, options = {}) =>
  read(text, options).profile.warnings.map(({ code }) => code);

describe('the same three trips', () => {
  test.each([
    [
      'long',
      'long, rows far apart',
      'alt,case,chosen\ncar,1,0\ncar,2,1\ncar,3,0\nbus,2,0\nbus,1,1\nrail,3,1\nrail,2,0',
    ],
    [
      'long',
      'long, a key of two columns',
      'id,task,mode,y\n1,1,car,no\n1,1,bus,YES\n1,2,car,Yes\n1,2,bus,No\n1,2,rail,no\n2,1,car,no\n2,1,rail,yes',
    ],
    [
      'long',
      'long, marked with a cross',
      'a,b,c\n1,car,\n1,bus,x\n2,car,x\n2,bus,\n2,rail,\n3,car,\n3,rail,x',
    ],
    [
      'long',
      'long, marked with a word',
      'visit,product,event\n1,car,view\n1,bus,purchase\n2,car,purchase\n2,bus,view\n2,rail,view\n3,car,view\n3,rail,purchase',
      { chosen: 'event' },
    ],
    [
      'long',
      'long, with availability',
      'case,alt,av,choice\n1,car,1,0\n1,bus,1,1\n1,rail,0,0\n2,car,1,1\n2,bus,1,0\n2,rail,1,0\n3,car,1,0\n3,bus,0,0\n3,rail,1,1',
    ],
    [
      'long',
      'long, with a stock',
      'case,alt,stock,choice\n1,car,4,0\n1,bus,2,1\n1,rail,0,0\n2,car,3,1\n2,bus,1,0\n2,rail,9,0\n3,car,2,0\n3,bus,0,0\n3,rail,8,1',
    ],
    [
      'long',
      'long, the choice named on each row',
      'trip,option,picked\n1,car,bus\n1,bus,bus\n2,car,car\n2,bus,car\n2,rail,car\n3,car,rail\n3,rail,rail',
    ],
    ['wide', 'wide, by name', 'choice,AV_Car,AV_Bus,AV_Rail\nbus,1,1,0\ncar,1,1,1\nrail,1,0,1'],
    [
      'wide',
      'wide, names run together',
      'avcar,avbus,avrail,mode\n1,1,0,bus\n1,1,1,car\n1,0,1,rail',
    ],
    ['wide', 'wide, from 1', 'choice,car,bus,rail\n2,1,1,0\n1,1,1,1\n3,1,0,1'],
    ['wide', 'wide, from 0', 'choice,av_car,av_bus,av_rail\n1,1,1,0\n0,1,1,1\n2,1,0,1'],
    ['wide', 'wide, codes in tens', 'choice,av_car,av_bus,av_rail\n20,1,1,0\n10,1,1,1\n30,1,0,1'],
    [
      'wide',
      'wide, gaps in an attribute',
      'mode,cost.car,cost.bus,cost.rail\nbus,3,2,NA\ncar,4,2,5\nrail,6,NA,5',
    ],
    [
      'slots',
      'slots, by name',
      'item1,item2,item3,chosen\ncar,bus,,bus\nrail,car,bus,car\ncar,rail,,rail',
    ],
    ['slots', 'slots, from 0', 'a,b,c,choice\ncar,bus,,1\ncar,rail,bus,0\ncar,rail,,1'],
    [
      'slots',
      'slots, by letter',
      'option_a,option_b,option_c,answer\ncar,bus,,B\nrail,bus,car,C\nrail,car,,A',
    ],
    ['list', 'list', 'menu,choice\ncar|bus,bus\ncar|bus|rail,car\nrail|car,rail'],
    [
      'list',
      'list, as Python writes it',
      `s,c\n"['car', 'bus']",bus\n"['car', 'bus', 'rail']",car\n"['rail', 'car']",rail`,
    ],
    [
      'rankings',
      'rankings, first choices',
      'order\nbus > car\ncar > rail > bus\nrail > car',
      { ranks: 'first', unranked: 'hidden' },
    ],
  ] as const)('%s: %s', (layout, _, text, options = {}) => {
    expect(read(text, options).profile.layout).toBe(layout);
    expect(choicesOf(text, options)).toEqual(trips);
  });
});

describe('long', () => {
  test('an item may be several columns', () => {
    const text = 'quote,A,B,bought\n1,0,1,0\n1,0,2,1\n1,1,1,0\n2,1,1,1\n2,0,1,0\n2,1,2,0';
    expect(questionOf(text).choices[0].flags).toBe('--item A,B');
    expect(choicesOf(text, { item: ['A', 'B'] })).toEqual([
      '0 / 2 < 0 / 1 0 / 2 1 / 1',
      '1 / 1 < 0 / 1 1 / 1 1 / 2',
    ]);
  });

  test('counts are so many choices', () => {
    expect(choicesOf('menu,item,n\nA,tea,2\nA,milk,1\nB,tea,0\nB,rum,1')).toEqual([
      'milk < milk tea',
      'rum < rum tea',
      'tea < milk tea',
      'tea < milk tea',
    ]);
  });

  test('ranks are successive choices, not counts', () => {
    expect(choicesOf('id,item,choice\n1,a,2\n1,b,1\n1,c,3\n2,a,1\n2,b,3\n2,c,2')).toEqual([
      'a < a b c',
      'a < a c',
      'b < a b c',
      'c < b c',
    ]);
  });

  test('attributes follow their items, whatever the order of the rows', () => {
    const { data } = read('case,alt,chosen,cost\n1,car,1,5\n1,bus,0,2\n2,bus,1,3\n2,car,0,7', {}, [
      'Cost',
    ]);
    expect(data.items).toEqual(['car', 'bus']);
    expect(data.attributes).toEqual([{ name: 'cost', values: Float64Array.of(5, 2, 7, 3) }]);
  });

  test.each([
    ['', 'Column "cost" is empty on line 3'],
    ['free', 'Column "cost" holds "free" on line 3'],
  ])('an attribute of %j is refused with its place', (cost, message) => {
    expect(() =>
      read(`case,alt,chosen,cost\n1,car,1,5\n1,bus,0,${cost}\n2,bus,1,3\n2,car,0,7`, {}, ['cost']),
    ).toThrow(message);
  });

  test('two columns that each mark one row are asked about', () => {
    const { flag, choices } = questionOf(
      'trip,mode,stated,actual\n1,car,1,0\n1,bus,0,1\n2,car,0,0\n2,bus,1,1\n3,car,1,1\n3,bus,0,0',
    );
    expect([flag, choices.map(({ flags }) => flags)]).toEqual([
      '--chosen COL',
      ['--chosen stated', '--chosen actual'],
    ]);
  });

  test("an item's dummy is not taken for the choice", () => {
    expect(choicesOf('a,b,c,d\n1,car,1,0\n1,bus,0,1\n2,car,1,1\n2,bus,0,0')).toEqual([
      'bus < bus car',
      'car < bus car',
    ]);
  });
});

describe('wide', () => {
  test('codes that are not in column order are asked about', () => {
    const text = `TRAIN_AV,CAR_AV,SM_AV,CHOICE\n${'1,0,1,1\n1,0,1,2\n1,1,1,3\n'.repeat(5)}`;
    const { choices } = questionOf(text);
    expect(choices.map(({ label }) => label)).toEqual([
      '1 is TRAIN, 2 is SM, 3 is CAR',
      '1 is SM, 2 is TRAIN, 3 is CAR',
    ]);
    const available = [
      { code: '1', column: 'train_av' },
      { code: '2', column: 'SM_AV' },
      { code: '3', column: 'CAR_AV' },
    ];
    expect(read(text, { available }).profile).toMatchObject({
      items: ['TRAIN', 'SM', 'CAR'],
      offered: [15, 15, 5],
    });
  });

  test('names that the columns abbreviate are matched by availability', () => {
    const text = `av_da,av_tr,choice\n${'0,1,Transit\n1,0,Drive\n1,1,Transit\n'.repeat(9)}`;
    expect(read(text).options.available).toEqual([
      { code: 'Transit', column: 'av_tr' },
      { code: 'Drive', column: 'av_da' },
    ]);
  });

  test('attributes come from families of columns, and are 0 for an item that has none', () => {
    const { data } = read('choice,price_car,price_bus,wait_bus\ncar,5,2,9\nbus,6,3,8', {}, [
      'price',
      'wait',
    ]);
    expect(data.attributes.map(({ values }) => [...values])).toEqual([
      [5, 2, 6, 3],
      [0, 9, 0, 8],
    ]);
  });

  test('a stray word in one column of an attribute is refused, not taken for 0', () => {
    const text = 'choice,price_car,price_bus\ncar,5,2\nbus,#DIV/0!,3';
    expect(() => read(text, {}, ['price'])).toThrow('Column "price_car" holds "#DIV/0!" on line 3');
  });

  test('a stray number in a column of availability costs only its own row', () => {
    const text = 'choice,av_a,av_b,av_c\na,1,1,0\nb,0,1,1\nc,1,1,1\nb,7,1,1';
    expect(choicesOf(text)).toEqual(['a < a b', 'b < b c', 'c < a b c']);
  });

  test('an address is not taken for a set', () => {
    const text = 'town,choice,price1,price2\n"Austin, TX",1,3,4\n"Boise, ID",2,5,3';
    expect(choicesOf(text)).toEqual(['1 < 1 2', '2 < 1 2']);
  });

  test.each([
    'choice,cost_car,cost_bus,cost_air,cost_total\ncar,5,2,9,16\nbus,6,3,8,17',
    'choice,car,bus,air,cost_car,cost_bus,cost_air\ncar,1,1,1,5,2,9\nbus,1,1,0,6,3,8',
  ])('an item that nobody chose is kept', (text) => {
    expect(read(text).data.items).toEqual(['car', 'bus', 'air']);
  });

  test('with no sign of what was offered, everything was, with a warning', () => {
    const text = 'person,choice\n1,tea\n2,milk';
    expect(choicesOf(text)).toEqual(['milk < milk tea', 'tea < milk tea']);
    expect(codesOf(text)).toEqual(['always-offered']);
  });
});

describe('slots', () => {
  test('positions that fit from 0 and from 1 are asked about', () => {
    const { choices } = questionOf('item1,item2,item3,choice\na,b,c,1\nb,c,a,2\nc,a,b,1');
    expect(choices.map(({ flags }) => flags)).toEqual([
      '--chosen-as position1',
      '--chosen-as position0',
    ]);
  });

  test('a winner beside a loser', () => {
    expect(choicesOf('winner,loser\nAnn,Bo\nBo,Cy')).toEqual(['Ann < Ann Bo', 'Bo < Bo Cy']);
  });

  test('a 0 that fills a short row is no item', () => {
    expect(choicesOf('p1,p2,p3,bought\n17,25,0,25\n31,17,25,31')).toEqual([
      '25 < 17 25',
      '31 < 17 25 31',
    ]);
  });
});

describe('pairs', () => {
  test('a cell counts wins of its row, or of its column, and totals are not items', () => {
    const text = ',a,b,Total\na,-,2,2\nb,1,-,1\nTotal,1,2,3';
    expect(choicesOf(text)).toEqual(['a < a b', 'a < a b', 'b < a b']);
    expect(choicesOf(text, { winner: 'column' })).toEqual(['a < a b', 'b < a b', 'b < a b']);
  });

  test('thousands may be marked either way', () => {
    expect(read('a;b;name\n0;1.200;a\n2,000;0;b').profile.chosen).toEqual([1200, 2000]);
  });

  test('a cell that is no count is refused with its place', () => {
    expect(() => read(',a,b\na,0,-2\nb,1,0')).toThrow('Column "b" holds "-2" on line 2');
  });
});

describe.each([
  [
    'new',
    '# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n# ALTERNATIVE NAME 3: C\n2: 3,1\n1: 2,{1,3}\n1: 1',
  ],
  ['old', '3\n1,A \n2,B \n3,C \n4,4,3\n2,3,1\n1,2,{1,3}\n1,1'],
])("PrefLib's %s format", (_, text) => {
  test.each([
    ['first', 'hidden', ['B < A B C', 'C < A C', 'C < A C']],
    ['first', 'lower', ['A < A B C', 'B < A B C', 'C < A B C', 'C < A B C']],
    [
      'successive',
      'lower',
      ['A < A B', 'A < A B', 'A < A B C', 'B < A B C', 'C < A B C', 'C < A B C'],
    ],
  ] as const)('%s choices, unranked %s', (ranks, unranked, expected) => {
    expect(choicesOf(text, { ranks, unranked })).toEqual(expected);
  });

  test('a guess at what unranked means is pointed out', () => {
    expect(codesOf(text)).toContain('unranked-guessed');
  });

  test('an item that was not declared is refused', () => {
    expect(() => read(`${text},7`)).toThrow(
      /line \d, which ranks something that is not one of the file's options/,
    );
  });
});

test('a table that holds no choices is refused with its columns', () => {
  expect(questionOf('length,width,species\n5.1,3.5,setosa\n7,3.2,virginica').text).toMatch(
    /No column that says what was chosen.*"species"/,
  );
});
