import { describe, expect, test } from 'vitest';
import { chosenEntry } from '#shared/data/choices.ts';
import { interpret } from '#shared/data/interpret.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { range, sum } from '#shared/support/numbers.ts';
import {
  choicesFrom,
  found,
  longOf,
  modes,
  trips,
  wideOf,
  type Trip,
} from '../../support/surveys.ts';
import { choicesOf, choiceText, read, tableOf } from '../../support/tables.ts';

const brandsOf = ({ id }: Trip) =>
  range(3).map((place) => ['Alto', 'Brio', 'Coda'][Math.floor((7 * id) / 3 ** place) % 3]);
const chosenTimes = trips.map((trip) => trip.times[trip.chosen]);

describe('an option that stands twice', () => {
  const expected = trips
    .map((trip) => choiceText(brandsOf(trip)[trip.chosen], brandsOf(trip)))
    .sort();
  const long = longOf('task,brand,price,choice', (trip, place) => [
    trip.id,
    brandsOf(trip)[place],
    trip.times[place],
    +(place === trip.chosen),
  ]);

  test.each([
    ['long', long, { item: ['brand'] }],
    [
      'slots',
      wideOf('brand1,brand2,brand3,price1,price2,price3,choice', (trip) => [
        ...brandsOf(trip),
        ...trip.times,
        trip.chosen + 1,
      ]),
      {},
    ],
    [
      'wide',
      wideOf('type1,type2,type3,price1,price2,price3,choice', (trip) => [
        ...brandsOf(trip),
        ...trip.times,
        trip.chosen + 1,
      ]),
      { item: ['type'] },
    ],
  ])('is two entries with their own attributes in a %s file', (_, text, options) => {
    const { data, choices, values, warning } = found(text, options, ['price']);
    expect(choices).toEqual(expected);
    expect(trips.map((_, index) => values[chosenEntry(data, index)])).toEqual(chosenTimes);
    expect(values.toSorted()).toEqual(trips.flatMap(({ times }) => times).sort());
    expect(warning('repeated-option')).toBeDefined();
  });

  test('is two entries in a list, or one if the analyst says so', () => {
    const text = 'menu,choice\na|a|b,a\na|b|b,a\nb|c,c';
    expect(choicesOf(text)).toEqual(['a < a a b', 'a < a b b', 'c < b c']);
    expect(choicesOf(text, { repeats: 'merge' })).toEqual(['a < a b', 'a < a b', 'c < b c']);
  });

  test('is two chances in the likelihood', async () => {
    // With a twice and b once, P(one a) = w / (2w + 1). Two a and one b make w = 1, and each chance 1/3.
    const { data } = read('menu,choice\na|a|b,a\na|a|b,a\na|a|b,b');
    const { fit } = await fitModel(data, { kind: 'mnl', ridge: 0 });
    expect(fit.logLikelihood).toBeCloseTo(3 * Math.log(1 / 3), 6);
    // The variance of a logit is 1 / (n p (1 − p)).
    expect(fit.segments[0].estimates[1].standardError).toBeCloseTo(Math.sqrt(1.5), 6);
  });

  test('is fitted alike by the families that hold the MNL', async () => {
    const { data } = read(long, { item: ['brand'] }, ['price']);
    const settings = { ridge: 0, attributes: ['price'] };
    const mnl = (await fitModel(data, { ...settings, kind: 'mnl' })).fit;
    const tree = data.items.map((item) => ({ item }));
    const flat = (await fitModel(data, { ...settings, kind: 'nl', tree })).fit;
    const priceIn = ({ segments }: typeof mnl) =>
      segments[0].estimates.find(({ name }) => name === 'price');
    expect(flat.logLikelihood).toBeCloseTo(mnl.logLikelihood, 6);
    expect(priceIn(flat)?.standardError).toBeCloseTo(priceIn(mnl)?.standardError ?? NaN, 6);
  });

  test.each(['full', 2] as const)(
    'pulls twice on others and not on itself, in a CDM of rank %s',
    async (rank) => {
      const { data } = read(long, { item: ['brand'] });
      const { fit, segments } = await fitModel(data, { kind: 'cdm', rank, ridge: 0.1 });
      const [{ utilities, pulls }] = segments;
      const byHand = trips.map((trip) => {
        const set = brandsOf(trip).map((brand) => data.items.indexOf(brand));
        const weights = set.map((item) =>
          Math.exp(utilities[item] + sum(set.map((other) => pulls[other][item]))),
        );
        return Math.log(weights[trip.chosen] / sum(weights));
      });
      expect(fit.logLikelihood).toBeCloseTo(sum(byHand), 6);
      expect(fit.converged).toBe(true);
    },
  );

  test('cannot be given attributes where the choice is only its name', () => {
    const text =
      'brand1,brand2,brand3,price1,price2,price3,choice\na,a,b,1,2,3,a\na,a,b,4,2,3,b\nb,c,a,1,2,5,c';
    expect(read(text).profile.observations).toBe(3);
    expect(read(text, {}, ['price']).profile.account[1]).toMatchObject({
      kind: 'chosen-twice-offered',
      lines: [2],
    });
  });

  test('is not seen in a case that was entered twice', () => {
    const text = 'case,alt,chosen\n1,a,1\n1,b,0\n1,a,1\n1,b,0\n2,a,0\n2,b,1';
    const { choices, warning } = found(text, { case: ['case'], item: ['alt'], chosen: 'chosen' });
    expect([choices, !!warning('repeated-item')]).toEqual([['a < a b', 'b < a b'], true]);
  });
});

test('a position is the number in a slot’s name, whatever the order of the columns', () => {
  const text = wideOf('choice,brand3,brand1,brand2', (trip) => [
    trip.chosen + 1,
    'rail',
    'car',
    'bus',
  ]);
  expect(choicesOf(text)).toEqual(choicesFrom());
});

test('places are pointed out, and can be named by several attributes', () => {
  const text = wideOf('choice,type1,type2,fuel1,fuel2', ({ id, below }) => [
    `choice${1 + below(2)}`,
    ...[0, 1].map((bit) => ((id >> bit) % 2 ? 'van' : 'car')),
    ...[2, 3].map((bit) => ((id >> bit) % 2 ? 'gas' : 'cng')),
  ]);
  expect(
    found(text)
      .warning('items-are-positions')
      ?.remedies?.map(({ value }) => value),
  ).toEqual([['type'], ['type', 'fuel']]);
  expect(found(text, { item: ['type', 'fuel'] }).profile.examples[0].offered).toEqual([
    'van / cng',
    'car / cng',
  ]);
});

describe('a long file with no column for the option', () => {
  const text = longOf('resp,task,size,price,income,choice', (trip, place) => [
    trip.id >> 2,
    trip.id % 4,
    ['small', 'large'][trip.below(2)],
    trip.times[place],
    trip.id >> 2,
    +(place === trip.chosen),
  ]);

  test('is an unlabelled conjoint study', () => {
    const { choices, options, profile } = found(text);
    expect(choices).toEqual(choicesFrom(() => ['1', '2', '3'], trips, ['1', '2', '3']));
    expect(options.item).toBeNull();
    expect(profile.study).toMatchObject({ isUnlabelled: true, isConjoint: true });
    expect(profile.terms).toMatchObject([
      { name: 'size', of: 'option', kind: 'text', levels: ['large', 'small'] },
      { name: 'price', of: 'option', kind: 'number' },
      { name: 'income', of: 'person', kind: 'number' },
    ]);
  });

  test("gives levels for text and for numbers that mean them, and a person's columns", () => {
    const wanted = { attributes: ['size', 'price', 'income'], categorical: ['price'] };
    const [size, price, income] = interpret(tableOf(text), {}, wanted).data.attributes;
    expect([size.levels, income.isOfPerson]).toEqual([['large', 'small'], true]);
    expect(Array.from(price.values, (level) => Number(price.levels?.[level]))).toEqual(
      trips.flatMap(({ times }) => times),
    );
  });
});

test('modes that are coded 1, 2 and 3 are not taken for places', () => {
  const text = longOf('trip,alt,time,choice', (trip, mode) => [
    trip.id,
    mode + 1,
    trip.times[mode] + 20 * mode,
    +(mode === trip.chosen),
  ]);
  expect(found(text).profile.study?.isConjoint).toBe(false);
});

describe('a "none" row with blank attributes', () => {
  const priceOf = (trip: Trip, place: number) => (place < 2 ? trip.times[place] : '');
  const textOf = (header: string, labelsOf: (trip: Trip, place: number) => (string | number)[]) =>
    longOf(`task,${header}price,size,choice`, (trip, place) => [
      trip.id,
      ...labelsOf(trip, place),
      priceOf(trip, place),
      place < 2 ? ['S', 'L'][trip.below(2)] : 'NA',
      +(place === trip.chosen),
    ]);

  test.each([
    ['numbered', textOf('alt,', (_, place) => [place + 1]), '3'],
    [
      'named',
      textOf('brand,', (trip, place) => [place < 2 ? modes[(trip.id + place) % 3] : 'Neither']),
      'Neither',
    ],
    [
      'with no name',
      textOf('brand,', (trip, place) => [place < 2 ? modes[(trip.id + place) % 3] : '']),
      'None',
    ],
    ['unlabelled', textOf('', () => []), '3'],
    [
      'in slots',
      wideOf('brand1,brand2,brand3,price1,price2,price3,size1,size2,size3,choice', (trip) => [
        'a',
        'b',
        'none',
        ...range(3).map((place) => priceOf(trip, place)),
        'S',
        'L',
        '',
        trip.chosen + 1,
      ]),
      'none',
    ],
  ])('%s is an opt-out', (_, text, name) => {
    const { data, profile, values } = found(text, {}, ['price', 'size']);
    expect([profile.observations, profile.study?.optOuts]).toEqual([60, [name]]);
    const entry = data.offered.indexOf(data.optOuts?.[0] ?? -1);
    expect([values[entry], data.attributes[1].values[entry]]).toEqual([0, -1]);
  });

  test('is not seen in an option that only lacks one attribute', () => {
    const text = longOf('trip,mode,time,wait,choice', (trip, mode) => [
      trip.id,
      modes[mode],
      trip.times[mode],
      mode ? trip.below(9) : '',
      +(mode === trip.chosen),
    ]);
    expect(found(text).profile.study?.optOuts).toEqual([]);
    expect(() => read(text, {}, ['wait'])).toThrow('Column "wait" is empty on line 2');
  });
});
