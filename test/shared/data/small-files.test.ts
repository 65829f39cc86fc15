// Files of a few cases, as people type them to try the product. Rows are separated by " / ".
import { describe, expect, test } from 'vitest';
import type { DataOptions } from '#shared/data/options.ts';
import { range } from '#shared/support/numbers.ts';
import { choicesIn, csvOf, questionOf, read } from '../../support/tables.ts';

function outcomeOf(rows: string, options: DataOptions = {}, attributes: string[] = []) {
  const { data, profile } = read(rows.replaceAll(' / ', '\n'), options, attributes);
  const warnings = profile.warnings.map(({ code }) => code);
  return {
    choices: choicesIn(data).join('; '),
    warnings: warnings.filter((code) => code !== 'never-chosen'),
  };
}

const long = { case: ['case'], item: ['item'], chosen: 'chosen' };

describe.each([
  ['guessed', {}],
  ['spelled out', long],
])('a long file whose roles are %s', (_, options) => {
  test.each([
    [
      'keeps to its availability column though half the cases break it',
      'case,item,avail,chosen / 1,a,1,1 / 1,b,1,0 / 2,a,0,1 / 2,b,1,0 / 2,c,1,0',
      'a < a b',
      ['not-offered'],
    ],
    [
      'holds counts where 0, 1 and 2 occur',
      'case,item,chosen / 1,a,2 / 1,b,0 / 2,a,1 / 2,b,1 / 3,a,0 / 3,b,1',
      'a < a b; a < a b; a < a b; b < a b; b < a b',
      [],
    ],
    [
      'says so when numbers that could be counts are taken for ranks',
      'case,item,chosen / 1,a,3 / 1,b,1 / 1,c,2 / 2,a,1 / 2,b,2',
      'a < a b; b < a b c; c < a c',
      ['ranks-guessed'],
    ],
    [
      "has the answer on a case's first row, and a case without one inherits none",
      'case,item,chosen / 1,a,b / 1,b, / 2,a, / 2,b, / 3,a,c / 3,b, / 3,c, / 4,b,b / 4,c,',
      'b < a b; b < b c; c < a b c',
      ['no-choice'],
    ],
    [
      'is not doubted because an attribute happens to mark one row too',
      'case,item,x,chosen / 1,a,1,1 / 1,b,0,0 / 2,a,1,0 / 2,b,0,1 / 3,a,0,0 / 3,b,1,1',
      'a < a b; b < a b; b < a b',
      [],
    ],
    [
      'is not grouped by a trait that hides a case without a choice',
      'case,item,chosen,area / 1,a,1,u / 1,b,0,u / 2,a,0,u / 2,b,0,u / 3,a,0,v / 3,b,1,v / 4,a,1,w / 4,b,0,w',
      'a < a b; a < a b; b < a b',
      ['no-choice'],
    ],
    [
      'says yes and no in Czech',
      'case,item,chosen / 1,a,ano / 1,b,ne / 2,a,ne / 2,b,ano',
      'a < a b; b < a b',
      [],
    ],
  ])('%s', (_, rows, choices, warnings) => {
    expect(outcomeOf(rows, options)).toEqual({ choices, warnings });
  });
});

describe('a column that may be the availability', () => {
  const rows = 'case,item,ok,chosen / 1,a,1,1 / 1,b,1,0 / 1,c,0,0 / 2,a,0,0 / 2,b,1,1 / 2,c,1,0';
  const all = 'a < a b c; b < a b c';

  test('is pointed out where too few cases speak for it', () => {
    expect(outcomeOf(rows)).toEqual({ choices: all, warnings: ['availability-unread'] });
  });

  test('is taken with a warning where the other roles are given', () => {
    expect(outcomeOf(rows, long)).toEqual({
      choices: 'a < a b; b < b c',
      warnings: ['availability-guessed'],
    });
  });

  test('is not lost over one choice that was not offered', () => {
    const sound = range(12).flatMap((id) =>
      range(4).map((item) => [id, 'abcd'[item], +((id + item) % 4 < 2), +((id + item) % 4 === 0)]),
    );
    const faulty = range(4).map((item) => [12, 'abcd'[item], +(item < 2), +(item === 3)]);
    const text = csvOf([['case', 'item', 'ok', 'chosen'], ...sound, ...faulty]);
    expect(outcomeOf(text, long).warnings).toEqual(['availability-guessed', 'not-offered']);
    expect(questionOf(text).choices.map(({ flags }) => flags)).toContain('--available ok');
  });

  test('is left alone when it is asked for as an attribute', () => {
    expect(outcomeOf(rows, long, ['ok'])).toEqual({ choices: all, warnings: [] });
  });
});

test.each<[string, string, DataOptions, string, string[]]>([
  [
    'availability under bare names survives choices that were not offered',
    'a,b,c,choice / 1,1,0,a / 1,1,0,c / 0,1,1,a / 0,1,1,b / 1,1,1,c',
    {},
    'a < a b; b < b c; c < a b c',
    ['not-offered'],
  ],
  [
    'a choice may be spread over yes/no columns',
    'av_a,av_b,av_c,chose_a,chose_b,chose_c / 1,1,0,1,0,0 / 1,1,1,0,0,1 / 0,1,1,0,1,0 / 1,1,1,0,0,0 / 1,1,1,1,1,0',
    {},
    'a < a b; b < b c; c < a b c',
    ['no-choice', 'several-chosen'],
  ],
  [
    'such columns are given by what their names share',
    'av_a,av_b,out_a,out_b / 1,1,1,0 / 1,1,0,1',
    { chosen: 'out' },
    'a < a b; b < a b',
    [],
  ],
  [
    'coded items take their letters from their columns',
    'av_A,av_B,choice / 1,1,1',
    { available: ['av_B', 'av_A'].map((column, index) => ({ code: `${index + 1}`, column })) },
    'B < A B',
    [],
  ],
  [
    '--case does not make a file with a row for each case long',
    'id,menu,choice / 1,a|b,a / 2,a|c,c',
    { case: ['id'], chosen: 'choice' },
    'a < a b; c < a c',
    ['option-ignored'],
  ],
  [
    'a choice from an ascending list of codes is a code',
    'menu,choice / 1|2,2 / 1|2|3,3 / 2|3,2',
    {},
    '2 < 1 2; 2 < 2 3; 3 < 1 2 3',
    [],
  ],
  [
    'a title with a comma is not the header of two columns',
    'Cafe survey, spring 2024 /  / menu,choice / a|b,a / b|c,b',
    {},
    'a < a b; b < b c',
    ['lines-skipped'],
  ],
  [
    'texts that hash alike stay apart',
    'case,item,chosen / 1,costarring,1 / 1,liquid,0 / 2,costarring,0 / 2,liquid,1',
    {},
    'costarring < costarring liquid; liquid < costarring liquid',
    [],
  ],
  [
    'an item called y is not taken for the choice',
    'x,y,z,took / 1,1,0,y / 1,0,1,x / 1,1,1,z / 1,1,1,x',
    {},
    'x < x y z; x < x z; y < x y; z < x y z',
    [],
  ],
  [
    'the items of a matrix may be numbers',
    'item,1,2,3 / 1,0,1,0 / 2,0,0,1 / 3,1,2,0',
    { layout: 'pairs' },
    '1 < 1 2; 2 < 2 3; 3 < 1 3; 3 < 2 3; 3 < 2 3',
    [],
  ],
])('%s', (_, rows, options, choices, warnings) => {
  expect(outcomeOf(rows, options)).toEqual({ choices, warnings });
});

describe('under headers that only number the columns', () => {
  const repeated = (header: string, rows: string[]) =>
    csvOf([header, ...range(20).flatMap(() => rows)].map((row) => row.split(',')));

  test('a code is a position among the yes/no columns, and not the number of a column', () => {
    const text = repeated('v1,v2,v3,v4', ['1,1,1,0', '2,0,1,1', '3,1,0,1']);
    expect(read(text).options.available?.map(({ code, column }) => code + column)).toEqual([
      '1v2',
      '2v3',
      '3v4',
    ]);
  });

  test('a slot that always holds the same item is still a slot', () => {
    const text = repeated('v1,v2,v3,v4,v5,v6', [
      '7,a,d,b,c,3',
      '7,a,d,c,,0',
      '8,a,d,b,,1',
      '8,a,d,c,b,2',
      '9,a,d,c,b,3',
    ]);
    expect(read(text, { chosen: 'v6' }).options).toMatchObject({
      slots: ['v2', 'v3', 'v4', 'v5'],
      chosenAs: 'position0',
    });
  });
});
