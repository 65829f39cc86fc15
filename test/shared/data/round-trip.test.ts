import { describe, expect, test } from 'vitest';
import { interpret } from '#shared/data/interpret.ts';
import { InputError } from '#shared/support/errors.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, type Random } from '#shared/support/random.ts';
import { pick, randomChoices, writers } from '../../support/random-choices.ts';
import { choicesIn, csvOf, everyReadingOf, read, tableOf } from '../../support/tables.ts';

const seeds = range(Number(process.env.SEEDS ?? 12));

/** Takes away every name that says what a column is for. */
const disguised = (name: string) =>
  name
    .replace(/^(av|rank)_|^option/, 'k_')
    .replace(/\.offered$/, '.k')
    .replace(
      /^(respondent|task|case|item|chosen|available|choice|menu|count|ranking)$/,
      (word) => `z${[...word].reverse().join('')}`,
    );

describe.each(Object.entries(writers))('%s', (_, write) => {
  test('random choices are read back, and the options found read them again', () => {
    for (const seed of seeds) {
      const random = seededRandom(seed);
      const { rows, expected } = write(random, randomChoices(random));
      const table = tableOf(csvOf(rows));
      const { data, options, profile } = interpret(table);
      expect(choicesIn(data), `seed ${seed}`).toEqual(expected);
      expect(profile.observations).toBe(expected.length);
      expect(profile.choiceSets).toBe(new Set(expected.map((text) => text.split(' < ')[1])).size);
      expect(interpret(table, options).data, `seed ${seed}`).toEqual(data);
    }
  });

  test('with meaningless column names, they are read back or an answer to a question does it', () => {
    for (const seed of seeds) {
      const random = seededRandom(seed, 1);
      const { rows, expected } = write(random, randomChoices(random));
      const text = csvOf([rows[0].map((name) => disguised(String(name))), ...rows.slice(1)]);
      expect(everyReadingOf(text).map(String).includes(String(expected)), `seed ${seed}`).toBe(
        true,
      );
    }
  });

  test('a damaged file gives sound choices with every row accounted for, or a refusal', () => {
    for (const seed of range(2 * seeds.length)) {
      const random = seededRandom(seed, 2);
      const { rows } = write(random, randomChoices(random, 1 + randomIndex(random, 8)));
      expectSoundOrRefused(damaged(random, csvOf(rows)), seed);
    }
  });
});

test('a damaged PrefLib file gives sound choices or a refusal', () => {
  const files = [
    '# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 6\n# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n# ALTERNATIVE NAME 3: C\n3: 1,2,3\n2: 2,{1,3}\n1: 3',
    '3\n1,A\n2,B\n3,C\n6,6,3\n3,1,2,3\n2,2,{1,3}\n1,3',
  ];
  const outcomes = range(30 * seeds.length).map((seed) =>
    expectSoundOrRefused(damaged(seededRandom(seed), files[seed % 2]), seed),
  );
  expect(new Set(outcomes)).toEqual(new Set(['read', 'refused']));
});

const debris = [
  '',
  ',',
  '\n',
  '"',
  '0',
  '-1',
  '2',
  '1e400',
  '99999999999',
  'NA',
  ' ',
  '{',
  '}',
  '[',
  ':',
  '#',
  '>',
  '|',
  'yes',
  '0.5',
  '__proto__',
];

function damaged(random: Random, text: string) {
  const parts = text.split(/([,\n])/);
  for (let left = 1 + randomIndex(random, 4); left > 0; left--) {
    const at = randomIndex(random, parts.length);
    parts[random() < 0.8 ? at - (at % 2) : at] =
      random() < 0.3 ? pick(random, parts) : pick(random, debris);
  }
  return parts.slice(0, random() < 0.2 ? randomIndex(random, parts.length) : undefined).join('');
}

function expectSoundOrRefused(text: string, seed: number) {
  let result;
  try {
    result = read(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw new Error(`Seed ${seed}:\n${text}`, { cause: error });
    expect(error.message).not.toMatch(/undefined|\[object/);
    return 'refused';
  }
  const { data, profile } = result;
  expect(sum(profile.account.map(({ rows }) => rows))).toBe(profile.rows);
  expect(new Set(data.items).size).toBe(data.items.length);
  const unsound = Array.from(data.chosen).filter((item, index) => {
    const set = [...data.offered.subarray(data.offsets[index], data.offsets[index + 1])];
    const isAscending = set.every(
      (each, place) => each <= (set[place + 1] ?? data.items.length - 1),
    );
    return !(set.length > 1 && isAscending && set.includes(item) && data.count[index] > 0);
  });
  expect(unsound, `seed ${seed}`).toEqual([]);
  return 'read';
}
