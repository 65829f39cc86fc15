import { expect, test } from 'vitest';
import { describeResult, formatApart } from '#shared/advice/headline.ts';
import type { Result } from '#shared/optimization/result.ts';
import { solve } from '#shared/advice/solve.ts';
import { townModel } from '#test/support/examples.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

const problem = problemOf({ base: ['Car', 'Bus'], objective: 'agreement' });
const proved = await solve(townModel, problem, settingsOf());
const say = (changes: Partial<Result>, context = {}) =>
  describeResult({ ...proved, ...changes }, context);

test.each<[Partial<Result>, string]>([
  [{}, 'Adding Bike and Tram, fast lowers disagreement from 1 to 0.25.'],
  [{ added: [], value: 1 }, 'It is best to add nothing: disagreement is 1.'],
  [{ added: [], value: 1, status: 'feasible' }, 'With nothing added, disagreement is 1.'],
  [{ added: [...'abcde'], value: 1.5 }, 'Adding 5 options raises disagreement from 1 to 1.5.'],
  [
    { objective: 'promotion', target: 'Bus', added: ['Bike'], value: 2 },
    'Adding Bike makes Bus the favourite of 2 segments, up from 1.',
  ],
  [{ status: 'infeasible', added: null, value: null }, 'No set meets the limits.'],
  [{ status: 'unknown', added: null, value: null }, 'No set that meets the limits was found.'],
])('the headline of %j', (changes, headline) => {
  expect(say(changes).headline).toBe(headline);
});

test.each<[Partial<Result>, object, string]>([
  [{}, {}, 'No other set does better.'],
  [{}, { problem: { constraints: { maxAdd: 2 } } }, 'No other set within the limits does better.'],
  [{ bound: 0.2 }, {}, 'No other set does better by more than 0.05.'],
  [{ status: 'feasible', bound: null }, {}, 'This method does not prove that its set is best.'],
  [
    { status: 'feasible', stopReason: 'time-limit', bound: 0.1 },
    {},
    'Time ran out before this set was proved best. No set can go below 0.1.',
  ],
  [
    { status: 'feasible', stopReason: 'cancelled', bound: 0 },
    { running: true },
    'This is the best so far, and the search is still going.',
  ],
  [
    { status: 'approximate', bound: null },
    { settings: settingsOf() },
    'This is within ε = 0.01 of the best set.',
  ],
])('the proof of %j given %j', (changes, context, proof) => {
  expect(say(changes, context).proof).toBe(proof);
});

test('shows just enough digits to tell values apart', () => {
  const values = [0.123456, 0.123478, 1234.5];
  expect(values.map(formatApart(values))).toEqual(['0.12346', '0.12348', '1,234.5']);
});
